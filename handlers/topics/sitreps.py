"""The situation report."""

from eoc.core import authority, records
from eoc.core.desk import Desk
from eoc.sitreps import lifecycle
from eoc.sitreps.kinds import SitRep
from handlers.command import draft_grammar
from handlers.command.model import Answers, BySms, Command, leading
from handlers.readers.basic import KindReader
from locales.phrase import Phrase, Refusal

_WITH_WORDS = ("add", "replace")


def sitrep(desk: Desk, ref: str = "", step: str = "", section: str = "", words: str = "") -> None:
    step, named = step or ("add" if section else ""), records.get(desk, ref) if ref else None
    if words and step not in _WITH_WORDS:
        raise Refusal(
            "unread.usage", why=Phrase("unread.words", text=words[:40]), usage=Phrase("usage.sitrep")
        )
    if named and step in ("", "preview"):
        lifecycle.show(desk, named)
        return
    lifecycle.turn_to(desk, named)
    if step == "add":
        lifecycle.add(desk, section, words)
    elif step in ("replace", "clear"):
        lifecycle.rewrite(desk, section, words)
    else:
        alone = {
            "submit": lifecycle.submit,
            "nothing": lifecycle.add_nothing,
            "released": lifecycle.show_released,
        }
        alone.get(step, lifecycle.preview)(desk)


def may_write(desk: Desk, answers: Answers) -> None:
    is_adding = answers.get("step", "add") == "add"
    authority.require(desk, (lifecycle.CONTRIBUTION if is_adding else lifecycle.SITREP).permission)


COMMANDS = (
    Command(
        "sitrep",
        sitrep,
        (
            leading("ref", KindReader(SitRep), required=False),
            *draft_grammar.fields(lifecycle.SITREP, ("preview", "released", "nothing")),
        ),
        check=may_write,
        by_sms=BySms.BELIEVED_ALONE,
    ),
)
