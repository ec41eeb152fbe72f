"""The running program: command line, configuration, loops, channels and delivery."""
