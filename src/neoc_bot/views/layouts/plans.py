"""plans."""

from neoc_bot.views.layouts.layout import Layout

PLAN = Layout()
MEETING = Layout()
