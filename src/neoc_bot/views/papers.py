"""The file that `/export` sends."""

from io import BytesIO

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.exports import Order
from neoc_bot.locales.phrase import Phrase
from neoc_bot.locales.wording import Wording
from neoc_bot.views import exports
from neoc_bot.views.apart import apart
from neoc_bot.views.logs.formats import FORMATS
from neoc_bot.views.page import Page, View
from neoc_bot.views.post import Drawing, Line, Post, snippet

LARGEST_FILE = 50_000_000
"""That a bot may send through Telegram."""


def export(page: Page) -> Post:
    says = page.notice.says
    order, today = Order(**says.values["order"]), page.desk.now.astimezone(page.say.zone)
    stem = "-".join(filter(None, (order.subject, order.incident, f"{today:%Y%m%d-%H%M}")))
    scope = {
        "field.incident": snippet(page.desk.incident_name(order.incident)),
        "paper.since": order.since,
        "paper.until": order.until,
    }
    lines = [Line(page.say.say(says.values["title"]), bold=True)]
    lines += [page.row(Phrase(label), value) for label, value in scope.items() if value]
    draw = apart(page.desk, page.say, _draw, order, LARGEST_FILE)
    return Post(lines, drawing=Drawing(f"{stem}.{FORMATS[order.format].ending}", draw))


def _draw(desk: Desk, say: Wording, order: Order, largest: int) -> bytes:
    """Too many rows were refused at once. If a few long ones are too much, only the file can say so."""
    out = BytesIO()
    out.write(start := FORMATS[order.format].file_starts)
    exports.write(desk, say, order, out)
    return out.getvalue() if out.tell() <= largest else start + say("export.too-large").encode()


VIEWS: dict[str, View] = {"export": export}
