"""Write docs/using/commands.md from the command table and the catalogues."""

from collections.abc import Iterable
from pathlib import Path

from eoc.core import authority
from eoc.profile import Profile, load_profile
from eoc.profile.defaults import PARTIAL_EXPORTS
from handlers.command.model import Command, Field, Place
from handlers.command_table import TOPICS
from handlers.readers.basic import TimeReader
from handlers.readers.parties import ASSIGNEE, DELEGATE, PARTY, UNIT
from locales.catalogue import ENGLISH, catalogue, words

PAGE = Path(__file__).parents[1] / "docs/using/commands.md"
TONGAN = "to"

OPENING = """\
# Chat commands

<!-- Do not edit: scripts/write_command_reference.py writes this. -->

[Reports and tasks](reports-and-tasks.md) explains the procedures.
Every name and word here works for everybody, whatever their language.
The Tongan is model-written, and not yet checked by a speaker.

A part in `[brackets]` may be left out; the bot asks for whatever else it needs. "Only for" gives the roles
in the `tonga` profile. Where it is empty, who may act can still depend on the record.
"""
PARTS = {UNIT: "UNIT", PARTY: "WHO", ASSIGNEE: "WHO", DELEGATE: "WHO"}
OWN_GRAMMAR = {
    "update": ["BOARD NAME FIELD=VALUE ..."],
    "shelter": ["NAME FIELD=VALUE ..."],
    "damage": ["PLACE FIELD=VALUE ..."],
}
REPLY_WORDS = {
    "ack": "Acknowledges a message or a task",
    "done": "Completes a task",
    "approve": "Approves a request",
    "reject": "Rejects a request",
    "reject-because": "Rejects a request, and may be followed by the reason",
}


def reference() -> str:
    profile, english = load_profile("tonga"), catalogue(ENGLISH)
    heads = ("Command", "Also", "Does", "Only for", "Examples")
    parts = [OPENING]
    for topic, commands in TOPICS.items():
        parts.append(_table(english[f"topic.{topic}"], heads, (_row(profile, one) for one in commands)))
    replies = ((does, _code(words(f"words.reply.{name}"))) for name, does in REPLY_WORDS.items())
    return "\n".join([*parts, _table("Reply words", ("As the whole reply to a card", "Words"), replies)])


def _row(profile: Profile, command: Command) -> tuple[str, ...]:
    # A tag is only read before the text, wherever its field is declared.
    fields = sorted(command.fields, key=lambda field: list(Place).index(field.place))
    usages = (catalogue(language)[f"usage.{command.name}"] for language in (ENGLISH, TONGAN))
    return (
        _code([" ".join([f"/{command.name}", *OWN_GRAMMAR.get(command.name, map(_part, fields))])]),
        _code(f"/{name}" for name in words(f"name.{command.name}")[1:]),
        catalogue(ENGLISH)[f"help.{command.name}"],
        _who(profile, command.needs),
        "<br>".join(_code(usage.split(" · ")) for usage in usages),
    )


def _part(field: Field) -> str:
    part = PARTS.get(field.reader, field.name.upper())
    part = "TIME" if isinstance(field.reader, TimeReader) else part
    if field.place in (Place.TAGGED, Place.TRAILING):
        part = words(f"words.tag.{field.name}")[0] + (":" if field.place is Place.TAGGED else " ") + part
    return part if field.required is True else f"[{part}]"


def _who(profile: Profile, permission: str) -> str:
    if permission == authority.ACTING:
        return "All but: " + ", ".join(role.en for role in profile.roles.values() if not role.acts)
    if permission == authority.EXPORTING_ANYTHING:
        parts = (f"{_who(profile, part)}: {part.removeprefix('export-')} only" for part in PARTIAL_EXPORTS)
        return ". ".join((_who(profile, "export"), *parts))
    seats = profile.tasks if permission == authority.TASKING else profile.may.get(permission, ())
    return ", ".join(dict.fromkeys(_seat(profile, seat) for seat in seats))


def _seat(profile: Profile, seat: str) -> str:
    role, _, unit = seat.partition("@")
    article = "an" if unit.startswith(tuple("aeiou")) else "a"
    where = profile.units[unit].en if unit in profile.units else unit and f"of {article} {unit}"
    return profile.roles[role].en + (f" ({where})" if where else "")


def _table(title: str, heads: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (f"| {' | '.join(cells)} |\n" for cells in (heads, ("---",) * len(heads), *rows))
    return f"## {title}\n\n{''.join(lines)}"


def _code(texts: Iterable[str]) -> str:
    return ", ".join(f"`{text}`" for text in texts)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
