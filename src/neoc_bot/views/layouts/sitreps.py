"""sitreps."""

from neoc_bot.views.layouts.layout import Layout

SITREP = Layout()
