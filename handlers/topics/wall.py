"""Keys to the wall display."""

from eoc.core.desk import Desk
from eoc.people import wall_keys
from handlers.command.model import Command, leading
from handlers.readers.basic import OneOf


def wall(desk: Desk, step: str = "") -> None:
    if step == "revoke":
        wall_keys.revoke(desk)
    else:
        wall_keys.send(desk)


COMMANDS = (
    Command(
        "wall",
        wall,
        (leading("step", OneOf("wall", ("revoke",)), required=False),),
        needs=wall_keys.PERMISSION,
    ),
)
