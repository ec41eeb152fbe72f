"""Commands that make one step on a record, such as `/ack` or `/done`."""

from eoc.core.desk import Desk
from eoc.registry import steps
from handlers.command.model import Answers, BySms, Check, Command, Field, rest
from handlers.command.several_records import ALSO, taking_several


def step(
    name: str, reference: Field, *, needs_note: bool = False, by_sms: BySms = BySms.NEEDS_CODE
) -> Command:
    def move(desk: Desk, ref: str, note: str = "") -> None:
        steps.make(desk, name, ref, note)

    fields = (reference, rest("note", required=needs_note))
    return taking_several(Command(name, move, fields, by_sms=by_sms, check=may_move(name)))


def may_move(move: str) -> Check:
    def check(desk: Desk, answers: Answers) -> None:
        if "ref" in answers and ALSO not in answers:
            steps.require_may(desk, move, answers["ref"])

    return check
