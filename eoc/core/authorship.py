"""Whose words they are, when they are not the sender's own."""

from pydantic import AwareDatetime, BaseModel

from locales.phrase import Phrase


class Author(BaseModel, frozen=True):
    """As the channel gives it. Anyone can take any name, so it is only ever shown."""

    name: str = ""
    written_at: AwareDatetime | None = None

    @property
    def shown_name(self) -> Phrase | str:
        return self.name or Phrase("forward.unnamed")

    @property
    def shown_time(self) -> object:
        return self.written_at or Phrase("forward.undated")
