"""Commands that move a record on by one step."""

from neoc_bot.eoc import moves
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers.command import Answers, Check, Command, Field, rest
from neoc_bot.handlers.several import ALSO, taking_several


def step(name: str, reference: Field, *, needs_note: bool = False) -> Command:
    def move(desk: Desk, ref: str, note: str = "") -> None:
        moves.make(desk, name, ref, note)

    fields = (reference, rest("note", required=needs_note))
    return taking_several(Command(name, move, fields, check=may_move(name)))


def may_move(move: str) -> Check:
    def check(desk: Desk, answers: Answers) -> None:
        if "ref" in answers and ALSO not in answers:
            moves.require_may(desk, move, answers["ref"])

    return check
