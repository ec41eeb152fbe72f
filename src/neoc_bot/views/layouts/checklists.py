"""checklists."""

from neoc_bot.views.layouts.layout import Layout

CHECKLIST = Layout()
