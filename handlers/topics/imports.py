"""Importing a spreadsheet that was sent in chat."""

from eoc.core import authority
from eoc.core.desk import Desk
from eoc.registry import import_confirmation, importers
from handlers.command.model import BySms, Command, rest
from handlers.readers.basic import YES_OR_NO
from locales.phrase import Refusal


def answer(desk: Desk, words: str = "") -> None:
    """With no file, the command can only be a yes or no to an import that was already shown."""
    if not _decide(desk, words):
        raise Refusal("import.no-file", choices=[importer.key for importer in importers.every(desk.profile)])


def read_file(desk: Desk, content: bytes, words: str | None) -> None:
    if not words:
        import_confirmation.offer(desk, content, asked=words is not None)
    elif not _decide(desk, words):
        import_confirmation.propose(desk, importers.named(desk.profile, words), content)


def _decide(desk: Desk, words: str) -> bool:
    said, number = YES_OR_NO.take(desk, words) or ("", "")
    if number.isdigit():
        (import_confirmation.confirm if said == "yes" else import_confirmation.decline)(desk, number)
    return number.isdigit()


COMMANDS = (
    Command(
        "import",
        answer,
        (rest("words", required=False),),
        needs=authority.ACTING,
        reads_file=read_file,
        file_endings=(".csv", ".tsv", ".xlsx", ".xlsm", ".xls"),
        by_sms=BySms.NEVER,
    ),
)
