"""A link as a QR code, for another phone to scan from this one's screen."""

import io
from functools import partial

from views.core.page import Page
from views.core.post import Drawing, Line, Post


def qr_code(page: Page) -> Post:
    drawing = Drawing("sign-in.png", partial(_draw, page.notice.quote))
    return Post([Line(page.say.say(page.notice.says))], drawing=drawing)


def _draw(link: str) -> bytes:
    import segno

    picture = io.BytesIO()
    segno.make_qr(link).save(picture, kind="png", scale=12)
    return picture.getvalue()
