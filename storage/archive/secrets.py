"""What stays out of an archive, because whoever read it could act as somebody else."""

from collections.abc import Callable
from typing import Any

_SECRET: dict[str, Callable[[dict[str, Any]], bool]] = {
    "invitation": lambda row: True,
    "sign_in": lambda row: True,
    "sign_in_code": lambda row: True,
    "fact": lambda row: row["name"].startswith("secret."),
    # Codes and keys are handed out in private answers, which are about no record.
    "outbox": lambda row: not row["ref"] or '"code":' in row["says"],
    "web_line": lambda row: not row["sender"] and not row["chat"].startswith("web:-"),
}


def is_secret(table: str, row: dict[str, Any]) -> bool:
    return table in _SECRET and _SECRET[table](row)
