"""What an archive holds: a manifest, a file of JSON lines for each table, and the attachments."""

import base64
import json
from datetime import datetime
from typing import Any

from pydantic import AwareDatetime, BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
ATTACHMENTS = "attachments/"


class Manifest(BaseModel):
    format: int = FORMAT
    schema_version: str
    made_at: AwareDatetime
    rows: dict[str, int] = {}
    """By table."""
    sha256: dict[str, str] = {}
    """Of every other file in the archive."""

    @property
    def attachments(self) -> list[str]:
        return [name for name in self.sha256 if name.startswith(ATTACHMENTS)]


def file_of(table: str) -> str:
    return f"tables/{table}.jsonl"


def line_of(row: dict[str, Any]) -> bytes:
    return json.dumps(row, default=_tagged, ensure_ascii=False).encode() + b"\n"


def row_of(line: bytes) -> dict[str, Any]:
    return {column: _untagged(value) for column, value in json.loads(line).items()}


def _tagged(value: datetime | bytes) -> dict[str, str]:
    if isinstance(value, datetime):
        return {"utc": value.isoformat()}
    return {"base64": base64.b64encode(value).decode()}


def _untagged(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return datetime.fromisoformat(value["utc"]) if "utc" in value else base64.b64decode(value["base64"])
