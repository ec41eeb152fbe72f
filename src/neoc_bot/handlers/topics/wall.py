"""Keys to the wall display."""

from neoc_bot.eoc import wall_keys
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers.command import Command, leading
from neoc_bot.handlers.readers import OneOf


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
