"""What a Telegram message says and carries, as text and files."""

import re
from collections.abc import Iterator

from bot.channels.telegram import fields
from bot.channels.telegram.api import Json
from eoc.core.incoming_file import File

_WORDY = (
    *("text", "caption", "summary", "credit", "expression", "alternative_text", "label"),
    *("title", "description", "url", "email_address", "phone_number"),
)
_VCARD_WORDS = re.compile(r"^(?:\w+\.)?(?:TEL|EMAIL|ORG|TITLE|ROLE|ADR|URL|NOTE)\b[^:\n]*:(.*)", re.MULTILINE)


def text_of(message: Json) -> str:
    said = [_part(message, "text"), _part(message, "caption"), *_other_words(message)]
    text = "\n".join(filter(None, said))
    return "\n".join(filter(None, [text, *_links_beside(message, text)]))


def files_of(message: Json) -> tuple[File, ...]:
    """Removes duplicates: Telegram also sends an animation as a document, and a venue as a location."""
    held = [message.get(field) for field in fields.HOLDING_FILES]
    return tuple(dict.fromkeys([*_own_files(message), *_files_within(held)]))


def words_within(thing: object, wordy: bool = False) -> Iterator[str]:
    """The text in a structure of any shape, in order."""
    if isinstance(thing, dict):
        for name, value in thing.items():
            if name in _WORDY and isinstance(value, str):
                yield value
            elif name not in ("reply_to_message", "chat"):
                yield from words_within(value, name in _WORDY)
    elif isinstance(thing, list):
        for item in thing:
            yield from words_within(item, wordy)
    elif wordy and isinstance(thing, str):
        yield thing


def story_link(story: Json) -> str:
    """Telegram gives a bot only the owner and id of a story, not its content."""
    username = story.get("chat", {}).get("username")
    return f"https://t.me/{username}/s/{story['id']}" if username else ""


def _other_words(message: Json) -> Iterator[str]:
    for kind, names in fields.WORDS.items():
        if kind in message:
            parts = (_part(message[kind], name) for name in names)
            yield (" " if kind in ("contact", "dice") else "\n").join(filter(None, parts))
    yield from _vcard_words(message.get("contact", {}))
    yield story_link(message.get("story", {}))
    for block in message.get("rich_message", {}).get("blocks", []):
        yield " ".join(word.strip() for word in words_within(block))
    for name, value in message.items():
        if name not in fields.KNOWN:
            yield from words_within(value)


def _part(whole: Json, name: str) -> str:
    value = whole.get(name, "")
    if isinstance(value, list):
        return "\n".join(_part(item, "text") for item in value)
    entities = whole.get(f"{name}_entities") or (whole.get("entities") if name == "text" else None)
    return _with_links(str(value), entities or [])


def _vcard_words(contact: Json) -> Iterator[str]:
    unfolded = re.sub(r"\r?\n[ \t]", "", contact.get("vcard", ""))
    for value in _VCARD_WORDS.findall(unfolded):
        words = " ".join(re.sub(r"\\n|;", " ", value).replace("\\", "").split())
        if words != contact.get("phone_number"):
            yield words


def _links_beside(message: Json, text: str) -> Iterator[str]:
    """Links that are not in the text: a preview's link, and the link buttons of a forwarded post."""
    preview = message.get("link_preview_options", {}).get("url", "")
    if preview.split("://")[-1].rstrip("/").lower() not in text.lower():
        yield preview
    for row in message.get("reply_markup", {}).get("inline_keyboard", []):
        yield from (f"{button['text']} ({button['url']})" for button in row if "url" in button)


def _with_links(text: str, entities: list[Json]) -> str:
    """Adds each link's URL to the text. Otherwise the URL would be lost with the formatting."""
    links = [(one["offset"] + one["length"], one["url"]) for one in entities if one["type"] == "text_link"]
    for end, url in sorted(links, reverse=True):
        # Entities count UTF-16 units.
        before = text.encode("utf-16-le", "surrogatepass")[: 2 * end].decode("utf-16-le", "surrogatepass")
        if not before.endswith(url):
            text = f"{before} ({url}){text[len(before) :]}"
    return text


def _own_files(holder: Json) -> Iterator[File]:
    yield from (_file(kind, holder[field]) for field, kind in fields.FILES.items() if field in holder)
    if sizes := holder.get("photo"):
        yield _file("photo", max(sizes, key=lambda size: size.get("width", 0)))
    if place := holder.get("location"):
        yield File(kind="location", latitude=place["latitude"], longitude=place["longitude"])


def _files_within(thing: object) -> Iterator[File]:
    if isinstance(thing, dict):
        yield from _own_files(thing)
        yield from _files_within(list(thing.values()))
    elif isinstance(thing, list):
        for item in thing:
            yield from _files_within(item)


def _file(kind: str, file: Json) -> File:
    name = " - ".join(file[part] for part in ("performer", "title", "file_name") if file.get(part))
    size = file.get("file_size", 0)
    return File.model_validate({"kind": kind, "handle": file["file_id"], "name": name, "size": size})
