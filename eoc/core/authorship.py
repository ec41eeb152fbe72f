"""The original author of forwarded words."""

from pydantic import AwareDatetime, BaseModel

from locales.phrase import Phrase


class Author(BaseModel, frozen=True):
    """As the channel reports it. Anyone can use any name, so the name is shown but never trusted."""

    name: str = ""
    written_at: AwareDatetime | None = None

    @property
    def shown_name(self) -> Phrase | str:
        return self.name or Phrase("forward.unnamed")

    @property
    def shown_time(self) -> object:
        return self.written_at or Phrase("forward.undated")
