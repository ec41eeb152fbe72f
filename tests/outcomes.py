"""Whether the bot carried out what was said, told from what it raised and stored and not from its wording."""

from contextlib import contextmanager
from enum import Enum
from types import SimpleNamespace
from unittest.mock import patch

from sqlmodel import func, select

from locales.phrase import Phrase, Refusal
from storage.tables import Inbound, Outbound

# Catalogue keys, or their beginnings, for the answers that say no or ask again without raising a `Refusal`.
SAYING_NO = (
    "unread.",
    "stranger.",
    "invite.wrong-code",
    "sms.wrong-code",
    "sms.looks-automatic",
    "import.refused",
    "cap.file.not-passed-on",
    "form.none-open",
    "form.not-a-record",
    "form.not-a-step",
    "form.needed",
    "reply.nothing-waiting",
    "errand.not-run",
    "parts.not-added",
)
ASKING = (
    "ask.",
    "confirm.yes",
    "sms.confirm",
    "import.ask",
    "decision.changed",
    "decision.unclear",
    "decision.words-passed-on",
    "reply.which",
    "reply.this-one",
)


class Outcome(Enum):
    DONE = "carried out"
    REFUSED = "refused"
    ASKED = "answered with a question"
    SET_ASIDE = "set aside"
    IGNORED = "ignored"


@contextmanager
def watching(centre, *, is_command):
    """Afterwards, its `outcome` is what came of the message that was said within it."""
    watched = SimpleNamespace(outcome=None)
    with centre.reading() as desk:
        heard, posted = (
            desk.session.exec(select(func.max(table.id))).one() or 0 for table in (Inbound, Outbound)
        )
    with _refusals_raised() as raised:
        yield watched
    with centre.reading() as desk:
        states = desk.session.exec(select(Inbound.state).where(Inbound.id > heard)).all()
        posts = desk.session.exec(select(Outbound).where(Outbound.id > posted)).all()
        watched.outcome = _outcome(states, posts, raised, is_command)


def _outcome(states, posts, raised, is_command):
    answers = [(post.says, post.extras or {}) for post in posts if not post.party]
    keys = set(_keys_in(answers))
    if "set-aside" in states:
        return Outcome.SET_ASIDE
    # The bot also raises refusals only to see what is allowed. Those that count reach an answer.
    if keys & raised or any(key.startswith(SAYING_NO) for key in keys):
        return Outcome.REFUSED
    if any(extras.get("asks") for _, extras in answers) or any(key.startswith(ASKING) for key in keys):
        return Outcome.ASKED
    return Outcome.IGNORED if not states or (is_command and not posts) else Outcome.DONE


@contextmanager
def _refusals_raised():
    keys, make = set(), Refusal.__init__

    def noting(refusal, key, /, **values):
        keys.add(key)
        make(refusal, key, **values)

    with patch.object(Refusal, "__init__", noting):
        yield keys


def _keys_in(value):
    if isinstance(value, Phrase):
        yield value.key
        yield from _keys_in(value.values)
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _keys_in(each)
