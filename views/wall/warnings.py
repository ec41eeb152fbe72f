"""The wall's warnings: what each tells people to do, and what is in force in each area."""

import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from eoc.core.desk import Desk
from eoc.warnings import classifying
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.warnings import card as warning_layout
from views.warnings import level_signs

_PAGE = 200
"""The number of characters that can be read while one page is shown."""
_LONGEST_SENTENCE = 420
# Bulletins wrap their lines and write "..." for a comma, so neither ends a sentence. Nor does "U.S.".
_BETWEEN_SENTENCES = re.compile(r"(?<=[.!?])(?<!\.\.)(?<!\.\w\.)\s+(?![a-z\d])|\n\s*\n")


def band(desk: Desk, say: Wording, warning: Record, screened: Callable[[str], str]) -> dict[str, str]:
    """`text` has a line for each page. Hide phone numbers first: one split across pages would be missed."""
    title = warning_layout.title(desk, warning)
    if desk.exercise and not warning.exercise:
        title = Phrase("wall.warning-real", title=title)
    pages = _pages(_BETWEEN_SENTENCES.split(screened(classifying.instruction_of(warning))), " ")
    if not classifying.is_repeated_whole(warning):
        whole = say("warning.whole-text", ref=warning.ref)
        pages += _pages([*map(screened, _figures(say, warning)), whole], " · ")
    return {
        "title": screened(say.inline(title)),
        "text": "\n".join(pages),
        "until": say("wall.until", until=warning.due_at) if warning.due_at else "",
    }


def areas(desk: Desk, say: Wording, warnings: Sequence[Record]) -> list[dict[str, object]]:
    return [
        {
            "name": say.inline(row.names),
            "grave": [
                {
                    "shape": one.shape,
                    "rank": one.rank,
                    "what": say.inline(one.name),
                    "level": say.inline(one.level) if one.what else "",
                }
                for one in row.grave
            ],
            "lesser": [say.inline(said) for said in row.lesser],
        }
        for row in level_signs.rows(desk.profile, level_signs.by_area(desk, warnings))
    ]


def _figures(say: Wording, warning: Record) -> list[str]:
    """Leave out the tsunami table's advice: on its own page, it would look like the agency's advice."""
    facts = takewhile(
        lambda fact: fact[0] != Phrase("tsunami.table-advises"), OfficialWarning.of(warning).facts
    )
    return [f"{say.inline(name)}: {say.inline(fact)}" for name, fact in facts]


def _pages(sentences: Iterable[str], between: str) -> list[str]:
    """Fill pages with whole sentences. Only a very long sentence is split across pages; no text is lost."""
    pages: list[str] = []
    for sentence in filter(None, (" ".join(each.split()).removeprefix("* ") for each in sentences)):
        if len(sentence) > _LONGEST_SENTENCE:
            pages += " …\n… ".join(textwrap.wrap(sentence, _PAGE, break_on_hyphens=False)).split("\n")
        elif pages and len(pages[-1]) + len(between) + len(sentence) <= _PAGE:
            pages[-1] += between + sentence
        else:
            pages.append(sentence)
    return pages
