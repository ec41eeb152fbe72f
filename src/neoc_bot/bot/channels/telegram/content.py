"""What a Telegram message says and carries, as text and files."""

from collections.abc import Iterator

from neoc_bot.bot.channels.telegram.api import Json
from neoc_bot.eoc.files import File

_FILE_KINDS = {
    "voice": "voice",
    "audio": "audio",
    "video": "video",
    "video_note": "video",
    "document": "document",  # An animation comes as a document too.
}
_WORDS_IN = {
    "contact": ("first_name", "last_name", "phone_number"),
    "venue": ("title", "address"),
    "poll": ("question", "description", "options"),
    "checklist": ("title", "tasks"),
    "sticker": ("emoji",),
    "dice": ("emoji",),
}
_WORDY_FIELDS = ("text", "caption", "summary", "credit", "expression", "url")


def text_of(message: Json) -> str:
    typed = [
        _with_links(message.get("text", ""), message.get("entities", [])),
        _with_links(message.get("caption", ""), message.get("caption_entities", [])),
    ]
    return "\n".join(filter(None, [*typed, *_other_words(message)]))


def files_of(message: Json) -> tuple[File, ...]:
    files = [_file(kind, message[field]) for field, kind in _FILE_KINDS.items() if field in message]
    if sizes := message.get("photo") or message.get("live_photo", {}).get("photo"):
        files.append(_file("photo", max(sizes, key=lambda size: size.get("width", 0))))
    if place := message.get("location") or message.get("venue", {}).get("location"):
        files.append(File(kind="location", latitude=place["latitude"], longitude=place["longitude"]))
    return tuple(files)


def words_within(thing: object, wordy: bool = False) -> Iterator[str]:
    """The text in a structure of any shape, in order."""
    if isinstance(thing, dict):
        for name, value in thing.items():
            if name != "reply_to_message":
                yield from words_within(value, name in _WORDY_FIELDS)
    elif isinstance(thing, list):
        for item in thing:
            yield from words_within(item, wordy)
    elif wordy and isinstance(thing, str):
        yield thing


def _other_words(message: Json) -> Iterator[str]:
    for kind, fields in _WORDS_IN.items():
        if kind in message:
            values = [message[kind].get(field) for field in fields]
            yield (" " if kind == "contact" else "\n").join(words_within(values, wordy=True))
    for block in message.get("rich_message", {}).get("blocks", []):
        yield " ".join(word.strip() for word in words_within(block))


def _with_links(text: str, entities: list[Json]) -> str:
    """Writes out the address behind each link, which would otherwise be lost with the formatting."""
    links = [(one["offset"] + one["length"], one["url"]) for one in entities if one["type"] == "text_link"]
    for end, url in sorted(links, reverse=True):
        # Entities count UTF-16 units.
        before = text.encode("utf-16-le", "surrogatepass")[: 2 * end].decode("utf-16-le", "surrogatepass")
        if not before.endswith(url):
            text = f"{before} ({url}){text[len(before) :]}"
    return text


def _file(kind: str, file: Json) -> File:
    name, size = file.get("file_name", ""), file.get("file_size", 0)
    return File.model_validate({"kind": kind, "handle": file["file_id"], "name": name, "size": size})
