"""All that people said and saw. It is kept on disk, so that it does not count as the bot's memory."""

import json
import re
from dataclasses import asdict, dataclass, field

REF = re.compile(r"(?<![A-Za-z0-9])[KMRT]\d+\b")
TAG = re.compile(r"\bzq\d{4}\b")


@dataclass(frozen=True)
class Said:
    at: float
    who: str
    chat: str
    text: str
    deed: str
    """What they meant by it, such as `report`, `ack` or `approve`. A `slip` has a misspelt command."""
    about: str = ""
    """The tag written into a new matter, or the reference that they are answering."""
    precedence: str = "routine"
    allowed: bool = True

    @property
    def is_matter(self):
        """It should make a record, even if its command is misspelt."""
        return self.deed in ("report", "task", "request", "slip")


@dataclass(frozen=True)
class Seen:
    at: float
    chat: str
    text: str
    id: str = ""
    buttons: list[str] = field(default_factory=list)
    edit: bool = False
    silent: bool = False

    @property
    def refs(self):
        return set(REF.findall(self.text))

    def filings(self):
        """Each tag, with the reference that heads its line, or else its paragraph."""
        for card in self.text.split("\n\n"):
            for line in card.splitlines():
                for tag in TAG.finditer(line):
                    if ref := REF.search(line[: tag.start()]) or REF.search(card[: card.index(tag[0])]):
                        yield tag[0], ref[0]


class Transcript:
    def __init__(self, path):
        self.path = path
        self._file = path.open("w", encoding="utf-8")

    def add(self, line):
        print(json.dumps(asdict(line), ensure_ascii=False), file=self._file)

    def read(self):
        """What was said, and what was seen, each oldest first."""
        self._file.flush()
        with self.path.open(encoding="utf-8") as file:
            rows = [json.loads(line) for line in file]
        return [Said(**row) for row in rows if "who" in row], [
            Seen(**row) for row in rows if "who" not in row
        ]

    def close(self):
        self._file.close()
