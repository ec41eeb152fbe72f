"""Commands that move a record on by one step."""

from neoc_bot.eoc import moves
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers.command import Command, Field, rest


def step(name: str, reference: Field, *, needs_note: bool = False) -> Command:
    def move(desk: Desk, ref: str, note: str = "") -> None:
        moves.make(desk, name, ref, note)

    return Command(name, move, (reference, rest("note", required=needs_note)))
