"""Public notices."""

from neoc_bot.views.layouts.layout import Layout

PUBLIC_NOTICE = Layout()
