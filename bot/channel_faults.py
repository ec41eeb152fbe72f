"""What the bot does when Telegram, SMS or the web server cannot work."""

from datetime import timedelta
from urllib.parse import urlsplit

from sqlmodel import select

from bot.config.settings import is_loopback
from eoc.core import channel_status, notices
from eoc.core.desk import Desk
from eoc.people import wall_keys, web_codes, web_sessions
from formats.channels import WEB
from locales.phrase import Phrase
from storage.tables import SignInCode


def count_as_down(desk: Desk, channel: str, seconds: float = 0) -> None:
    """The channel marks itself as up when it works again."""
    if channel != WEB or not desk.centre.database.shared:  # Another machine may be serving the pages.
        channel_status.went_down(desk, channel, desk.now - timedelta(seconds=seconds))


def tell_operator(desk: Desk, channel: str, why: str) -> None:
    with desk.outside_any_exercise():
        notices.alert_operator(
            desk, Phrase("machine.cannot-start", link=Phrase(f"link.{channel}")), quote=why
        )


def are_pages_worth_serving(desk: Desk) -> bool:
    """False at first set-up, when the pages are only on this machine and nobody has access to them."""
    return bool(
        desk.recall("telegram.username")
        or not is_loopback(urlsplit(desk.recall(web_codes.ADDRESS, "")).hostname or "localhost")
        or web_sessions.count(desk)
        or wall_keys.digests(desk)
        or desk.session.exec(select(SignInCode)).first()
    )
