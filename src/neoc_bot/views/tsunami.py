"""tsunami."""

from neoc_bot.views.page import View

VIEWS: dict[str, View] = {}
