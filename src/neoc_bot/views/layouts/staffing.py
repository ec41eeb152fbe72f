"""staffing."""

from neoc_bot.views.layouts.layout import Layout

HANDOVER = Layout()
CALLOUT = Layout()
DEPLOYMENT = Layout()
