"""The running program: command line, configuration, loops, channels and delivery."""

PACKAGES = ("bot", "handlers", "views", "eoc", "storage", "formats", "locales")
