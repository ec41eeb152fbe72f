"""Keys to the wall display (manual 3.5.2). A key is not an account: it can only read the wall."""

import hashlib
import hmac
import secrets
from collections.abc import Sequence

from eoc.core import authority, journal, notices
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.people import web_codes
from locales.phrase import Phrase, Refusal

PERMISSION = "wall"

_DIGESTS = "secret.wall-keys"


def issue(desk: Desk, site: str) -> str:
    """The wall's address with a new key. Earlier keys go on working. The caller checks authority."""
    key = secrets.token_hex(16)
    desk.remember(_DIGESTS, [*digests(desk), _digest(key)])
    journal.write(desk, "wall-key-made")
    return f"{site}/board?key={key}"


def revoke_all(desk: Desk) -> Phrase:
    """The caller checks authority."""
    count = len(digests(desk))
    desk.remember(_DIGESTS, None)
    return journal.write(desk, "wall-keys-revoked", count=count)


def digests(desk: Desk) -> list[str]:
    return list(desk.recall(_DIGESTS, ()))


def fits(key: str, known: Sequence[str]) -> bool:
    offered = _digest(key)
    return any(hmac.compare_digest(offered, digest) for digest in known)


def send(desk: Desk) -> None:
    """Whoever reads a key can use it, so it never goes to a group."""
    authority.require(desk, PERMISSION)
    in_group = is_group(desk.origin.chat)
    chat = desk.directory.account_on(desk.origin.channel, desk.actor) if in_group else desk.origin.chat
    if chat is None:
        raise Refusal("wall.ask-privately")
    address = issue(desk, desk.recall(web_codes.ADDRESS, ""))
    notices.post(desk, chat, Notice(Phrase("wall.key"), quote=address, rank=Rank.ANSWER))
    if in_group:
        notices.answer(desk, Phrase("wall.sent-privately"))


def revoke(desk: Desk) -> None:
    authority.require(desk, PERMISSION)
    notices.answer(desk, revoke_all(desk))


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
