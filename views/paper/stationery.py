"""What the centre's forms and printed logs have in common."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.parties import Party
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.exports.logs.cells import for_people
from views.paper.document import Block, Boxes, Document


def headed(
    desk: Desk, say: Wording, title: Phrase, subtitle: str, blocks: Iterable[Block], marks: Mapping[str, bool]
) -> Document:
    """`marks` maps each mark's catalogue key to whether the mark applies."""
    return Document(
        say.inline(title),
        list(blocks),
        issuer=say.inline(desk.profile.centre.phrase),
        subtitle=subtitle,
        footer=f"{say.inline(Phrase('paper.printed'))} {say.inline(desk.now)} ({say.zone})",
        marks=[say.inline(Phrase(key)) for key, applies in marks.items() if applies],
    )


def boxes(say: Wording, *lines: Mapping[str, object]) -> Boxes:
    """Each line maps a label's catalogue key to its value."""
    return Boxes(
        [[(say.inline(Phrase(key)), written(cell, say)) for key, cell in line.items()] for line in lines]
    )


def written(cell: object, say: Wording) -> str:
    """Print a date with the day first, to match how times are printed."""
    return f"{cell:%d/%m/%Y}" if type(cell) is date else for_people(cell, say)


def ticked(say: Wording, choices: Mapping[str, Phrase], chosen: str) -> list[str]:
    return [f"{'☒' if key == chosen else '☐'} {say.inline(name)}" for key, name in choices.items()]


def mode_of(desk: Desk, say: Wording, incident: Record | None) -> str:
    modes = {key: mode.phrase for key, mode in desk.profile.activation.modes.items()}
    return "\n".join(ticked(say, modes, Incident.of(incident).mode if incident else ""))


def holders(desk: Desk, seat: str) -> Sequence[str]:
    return [member.name for member in desk.directory.members_of(Party.seat(seat))]
