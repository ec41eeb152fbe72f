"""The situation report."""

from neoc_bot.eoc import authority, records, sitreps
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers import drafting
from neoc_bot.handlers.command import Answers, Command, leading
from neoc_bot.handlers.readers import Reader, Taken
from neoc_bot.locales.phrase import Phrase, Refusal

_WITH_WORDS = ("add", "replace")


class SitRepReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        found = records.REFERENCE.match(text)
        if found and found["kind"].upper() == Kind.SITREP:
            return records.reference(found), text[found.end() :].lstrip(" :,.")
        return None


def sitrep(desk: Desk, ref: str = "", step: str = "", section: str = "", words: str = "") -> None:
    step, named = step or ("add" if section else ""), records.get(desk, ref) if ref else None
    if words and step not in _WITH_WORDS:
        raise Refusal(
            "unread.usage", why=Phrase("unread.words", text=words[:40]), usage=Phrase("usage.sitrep")
        )
    if named and step in ("", "preview"):
        sitreps.show(desk, named)
        return
    sitreps.turn_to(desk, named)
    if step == "add":
        sitreps.add(desk, section, words)
    elif step in ("replace", "clear"):
        sitreps.rewrite(desk, section, words)
    else:
        alone = {"submit": sitreps.submit, "nothing": sitreps.add_nothing, "released": sitreps.show_released}
        alone.get(step, sitreps.preview)(desk)


def may_write(desk: Desk, answers: Answers) -> None:
    is_adding = answers.get("step", "add") == "add"
    authority.require(desk, (sitreps.CONTRIBUTION if is_adding else sitreps.SITREP).permission)


COMMANDS = (
    Command(
        "sitrep",
        sitrep,
        (
            leading("ref", SitRepReader(), required=False),
            *drafting.fields(sitreps.SITREP, ("preview", "released", "nothing")),
        ),
        check=may_write,
    ),
)
