"""`init`: set up a new centre in an empty folder, ready for its first Controller."""

import os
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.faults import Stop, file_faults
from bot.cli.opening import open_centre, read_config
from bot.cli.options import DEFAULT_CONFIG, ConfigFile

EXAMPLE = Path(__file__).with_name("config.example.toml")


def init(
    token: Annotated[
        str, typer.Option(help="The bot's token from @BotFather, to write into the config.")
    ] = "",
    config: ConfigFile = None,
) -> None:
    """Write a config, and print the first Controller's invitation."""
    from bot.cli.invitations import for_first_controller

    path = config or DEFAULT_CONFIG
    _write(path, _with_token(EXAMPLE.read_text("utf-8"), token.strip()))
    print(f"Wrote {path}.\n")
    settings = read_config(path)
    with open_centre(settings) as centre, centre.writing() as desk:
        _, invitation = for_first_controller(desk)
    steps = [
        *([] if settings.telegram.token else _getting_a_token(path)),
        f'Start the bot: neoc-bot --config "{config}" run' if config else "Start the bot: neoc-bot run",
        *(["Give the Controller the invitation below."] if invitation else []),
        "File a first report in the chat with the bot: /report Testing the bot",
        "Add the others with /invite in chat, or with: neoc-bot people import staff.csv",
    ]
    print("Next:", *(f"  {number}. {step}" for number, step in enumerate(steps, 1)), sep="\n")
    if invitation:
        print(f"\n{invitation}")


def _getting_a_token(path: Path) -> list[str]:
    return [
        "In Telegram, send /newbot to @BotFather (https://t.me/BotFather). Name the bot to get its token.",
        f'Put the token between the quotes of token = "" in {path}.',
    ]


def _with_token(example: str, token: str) -> str:
    if not token:
        return example
    from bot.channels.telegram.api import TOKEN

    if not TOKEN.fullmatch(token):
        raise Stop("The token is not digits, a colon and then letters: copy the whole of it from @BotFather.")
    return example.replace('\ntoken = ""', f'\ntoken = "{token}"')  # The \n skips sms.inbound_token.


def _write(path: Path, text: str) -> None:
    if path.exists():
        raise Stop(
            f"There is already a {path}, and it is left as it is: edit it, or start with `neoc-bot run`."
        )
    with file_faults(f"write {path}", "choose a folder that you may write to"):
        path.parent.mkdir(parents=True, exist_ok=True)
        # Only the owner may read the file, because it will hold the token.
        with os.fdopen(
            os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w", encoding="utf-8"
        ) as file:
            file.write(text)
