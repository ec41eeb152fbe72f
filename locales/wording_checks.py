"""Checks on wording, whether it is shipped or comes from a reviewer's sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from locales.catalogue import ENGLISH, listed
from locales.folding import fold, squash
from locales.phrase import Phrase
from locales.templates import has_stray_braces, placeholders

Catalogues = Mapping[str, Mapping[str, str]]
"""By language, and then by key."""

# A group's entries are matched together, so no word may be in two of them. A final dot marks a prefix.
_HEARD_TOGETHER = (
    ("name.",),
    ("words.reply.ack", "words.reply.done", "words.reply.reject", "words.courtesy", "words.precedence."),
    ("words.reply.approve", "words.reply.reject", "words.reply.doubt", "words.reply.done"),
    ("words.reply.approve", "words.reply.ack", "words.reply.reject-because"),
    ("words.reply.approve", "words.courtesy"),
    ("words.form.", "words.precedence.", "words.medium."),
    ("words.answer.",),
    ("words.callout.",),
    ("words.draft-step.",),
    ("words.exercise.",),
    ("words.language.",),
    ("words.offer.",),
    ("words.topic.",),
)
# "Yes" acknowledges a task and approves a request: no card asks for both.
_MAY_SHARE = {"words.reply.approve", "words.reply.ack"}

_MENU_NAME = re.compile("[a-z0-9]{1,32}")  # Telegram also allows _, which here starts a reference.
_MOST_NAMES = 3  # Telegram's menu holds 100 commands, for all languages together.
_LONGEST = 1000
_MENTION = re.compile(r"(?<![^\s(\"“])/([^\W\d_]+)")


class Problem(NamedTuple):
    keys: tuple[str, ...]
    """Changing any one of these entries could fix the problem."""
    cause: Phrase


def problems(catalogues: Catalogues, language: str) -> list[Problem]:
    english, entries = catalogues[ENGLISH], catalogues[language]
    commands = _meanings(catalogues, ("name.",))
    found = [
        Problem((key,), cause)
        for key, text in entries.items()
        for cause in (
            *_in_template(text, english.get(key, "")),
            *_in_names(key, text),
            *_in_mentions(key, text, english.get(key, ""), commands),
        )
    ]
    return [*found, *_clashes(catalogues)]


def _in_template(text: str, english: str) -> Iterator[Phrase]:
    if has_stray_braces(text):
        yield Phrase("translation.braces")
        return
    if lacking := placeholders(english) - placeholders(text):
        yield Phrase("translation.lacks", names=_in_braces(lacking))
    if added := placeholders(text) - placeholders(english):
        yield Phrase("translation.adds", names=_in_braces(added))
    if len(text) > (most := max(_LONGEST, 2 * len(english))):
        yield Phrase("translation.too-long", most=most)


def _in_braces(names: set[str]) -> list[str]:
    return [f"{{{name}}}" for name in sorted(names)]


def _in_names(key: str, text: str) -> Iterator[Phrase]:
    names = listed(text) if key.startswith("name.") else []
    for name in names:
        if not _MENU_NAME.fullmatch(fold(name)):
            yield Phrase("translation.bad-name", word=name)
    if len(names) > _MOST_NAMES:
        yield Phrase("translation.many-names", most=_MOST_NAMES)


def _in_mentions(key: str, text: str, english: str, commands: Mapping[str, set[str]]) -> Iterator[Phrase]:
    """A message must not tell people to type what the bot would not understand."""
    unknown = {squash(word) for word in _MENTION.findall(fold(text))} - commands.keys()
    unknown -= set(_MENTION.findall(fold(english)))  # Such as BotFather's commands.
    yield from (Phrase("translation.no-command", word=word) for word in sorted(unknown))
    if key.startswith("usage.") and not unknown:
        name = key.partition(".")[2]
        starts = (_MENTION.match(fold(example)) for example in text.split(" · "))
        if not all(start and f"name.{name}" in commands.get(start[1], ()) for start in starts):
            yield Phrase("translation.other-command", name=name)


def _clashes(catalogues: Catalogues) -> Iterator[Problem]:
    clashing = {
        (word, tuple(sorted(keys)))
        for group in _HEARD_TOGETHER
        for word, keys in _meanings(catalogues, group).items()
        if len(keys) > 1 and keys != _MAY_SHARE
    }
    for word, keys in sorted(clashing):
        yield Problem(keys, Phrase("translation.clash", word=word, keys=keys))


def _meanings(catalogues: Catalogues, group: tuple[str, ...]) -> dict[str, set[str]]:
    """The entries that each word is in. The words of every language work for everybody."""
    prefixes = tuple(part for part in group if part.endswith("."))
    meanings = defaultdict(set)
    for entries in catalogues.values():
        for key in (key for key in entries if key in group or key.startswith(prefixes)):
            for word in filter(None, map(squash, listed(entries[key]))):
                meanings[word].add(key)
    return dict(meanings)
