"""Importing a spreadsheet that was sent in chat."""

from neoc_bot.eoc import authority, chat_imports, imports
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers.command import Command, rest
from neoc_bot.handlers.readers import YES_OR_NO
from neoc_bot.locales.phrase import Refusal


def answer(desk: Desk, words: str = "") -> None:
    """With no file, the command can only be a yes or a no to one that was shown."""
    if not _decide(desk, words):
        raise Refusal("import.no-file", choices=[importer.key for importer in imports.every(desk.profile)])


def read_file(desk: Desk, content: bytes, words: str | None) -> None:
    if not words:
        chat_imports.offer(desk, content, asked=words is not None)
    elif not _decide(desk, words):
        chat_imports.propose(desk, imports.named(desk.profile, words), content)


def _decide(desk: Desk, words: str) -> bool:
    said, number = YES_OR_NO.take(desk, words) or ("", "")
    if number.isdigit():
        (chat_imports.confirm if said == "yes" else chat_imports.decline)(desk, number)
    return number.isdigit()


COMMANDS = (
    Command(
        "import",
        answer,
        (rest("words", required=False),),
        needs=authority.ACTING,
        reads_file=read_file,
        file_endings=(".csv", ".tsv", ".xlsx", ".xlsm", ".xls"),
    ),
)
