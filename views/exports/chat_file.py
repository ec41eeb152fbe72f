"""The file that `/export` sends."""

from io import BytesIO

from eoc.core.desk import Desk
from eoc.review.exports import Order
from locales.phrase import Phrase
from locales.wording import Wording
from views.core.in_subprocess import apart
from views.core.page import Page, View
from views.core.post import Drawing, Line, Post, snippet
from views.exports import formats as exports
from views.exports.logs.formats import FORMATS

LARGEST_FILE = 50_000_000
"""The most bytes that a bot may send through Telegram."""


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
    """The row count was checked earlier. If the file is still too large, it holds only an error message."""
    out = BytesIO()
    out.write(start := FORMATS[order.format].file_starts)
    exports.write(desk, say, order, out)
    return out.getvalue() if out.tell() <= largest else start + say("export.too-large").encode()


VIEWS: dict[str, View] = {"export": export}
