"""public_notices."""

from neoc_bot.views.page import View

VIEWS: dict[str, View] = {}
