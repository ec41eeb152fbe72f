"""The Tongan is spelt as Tongan, with one term for one thing. Only a speaker can say whether it is right."""

import re
import unicodedata
from collections import Counter
from pathlib import Path

import pytest

from eoc.profile import load_profile
from eoc.translations.status import names_in
from eoc.warnings.classifying import named_in
from locales.catalogue import ENGLISH, shipped
from locales.folding import fold
from locales.review_order import use_of

PROFILES = Path(__file__).parents[1] / "eoc/profiles"
SYLLABLES = re.compile("(?:(?:ng|[fhklmnpstvʻ])?[aeiouāēīōūáéíóú])+")
# Placeholders, commands, tags' values and references are not prose.
NOT_PROSE = re.compile(r"\{\w+\}|(?<!\w)/\w+|\w*\d\w*")
WORD = re.compile(r"[^\W\d_]+")

TERMS = {
    r"(?<!neoc-)\bbot (?!export)": "mīsin",
    r"\btap\b": "lomi",
    r"\bcluster": "kulupu",
    r"\bchecklist": "lisi sivi",
    r"\bboards?\b": "pap",
    r"\bdeadline": "ngata",
    r"\bhandover": "fetongi",
    r"\bwarning": "fakatokanga",
    r"\backnowledg": "mahino",
    r"\bcheck(s|ed)?[ -]ins?\b": "fetuʻutaki",
    r"\bblocked\b": "taʻofia",
    r"\bbe reached\b": "fetuʻutaki",
    r"(?<!island )\bgroups?\b": "kulupu talano",
    r"(?<!country )(?<!event )\bcodes?\b": "kout",
    r"\bcolumn": "kōlomu",
    r"\blatitude": "latitiute",
    r"\blongitude": "longitiute",
}
# These say it without naming the bot.
IMPERSONAL = {"help.help", "telegram.gap", "translation.unknown"}
GIVEN_UP = re.compile(r"\b(poti|kolomu|senolo|taipe|līpooti|latitute|longitute|siolosia|holoki|fihia)\b")


@pytest.fixture(scope="module")
def pairs():
    """The English and the Tongan of everything shipped, by key or by a profile's English."""
    found = {key: (shipped(ENGLISH)[key], text) for key, text in shipped("to").items()}
    for folder in PROFILES.glob("tonga*"):
        for named in names_in(load_profile(folder.stem)):
            if "to" in named.wording:
                found[f"{folder.stem}: {named.en}"] = named.en, named.wording["to"]
    return found


def foreign_words(english, tongan):
    """A word may stay English if it is an abbreviation, a decision to text, or in the English beside it."""
    kept = {"approve", "reject", *WORD.findall(english.lower())}
    return [
        word
        for word in WORD.findall(NOT_PROSE.sub(" ", tongan))
        if not SYLLABLES.fullmatch(word.lower()) and word.lower() not in kept and not is_abbreviation(word)
    ]


def is_abbreviation(word):
    return word.isascii() and (word.isupper() or word == "SitRep")


def test_the_rule_tells_tongan_from_what_is_not():
    assert foreign_words("Send {ref} by Telegram", "ʻAve ʻa e {ref} ʻi he Telegram, /ack T7 PDF ngāue") == []
    assert foreign_words("", "bot lipoot tranga gaue ʻʻio") == ["bot", "lipoot", "tranga", "gaue", "ʻʻio"]


def test_every_word_is_made_of_tongan_syllables(pairs):
    assert {key: words for key, pair in pairs.items() if (words := foreign_words(*pair))} == {}


def test_the_glottal_stop_and_accents_are_each_written_one_way(pairs):
    assert [key for key, (_, text) in pairs.items() if re.search("['‘’ʼʹ`´]", text)] == []
    assert [key for key, (_, text) in pairs.items() if not unicodedata.is_normalized("NFC", text)] == []


def test_one_thing_has_one_term(pairs):
    prose = {
        key: [NOT_PROSE.sub("", text).lower() for text in pair]
        for key, pair in pairs.items()
        if not key.startswith(("name.", "words.", "usage.")) and key not in IMPERSONAL
    }
    assert [
        (key, term)
        for key, (english, tongan) in prose.items()
        for pattern, term in TERMS.items()
        if re.search(pattern, english) and term not in tongan
    ] == []
    assert [key for key, (_, tongan) in prose.items() if GIVEN_UP.search(tongan)] == []


def without_english(tongan):
    return fold(re.sub(r" \(.*?\)", "", tongan))


def test_no_two_statuses_share_a_rendering(pairs):
    statuses = {(en, without_english(to)) for key, (en, to) in pairs.items() if key.startswith("status.")}
    assert [to for to, count in Counter(to for _, to in statuses).items() if count > 1] == []


def test_no_lower_level_starts_with_the_word_for_warning():
    profile = load_profile("tonga")
    levels = profile.warnings.levels
    warning = without_english(levels["warning"].wording["to"])
    lower = [level for key, level in levels.items() if key != "warning"]
    lower += [product for product in profile.tsunami.products.values() if product.level != "warning"]
    assert [named.en for named in lower if fold(named.wording["to"]).startswith(warning)] == []


@pytest.mark.parametrize(
    ("opening", "level"),
    [
        ("Fakatokanga ke tokateu ki ha saikolone", "alert"),
        ("Fakatokanga tokateu saikolone", "alert"),
        ("Fanongonongo tokateu peau kula", "alert"),
        ("Fakatokanga peau kula: tokateu ke hola", "warning"),
        ("Tokateu! Fakatokanga peau kula", "warning"),
    ],
)
def test_a_bulletin_in_tongan_is_given_its_own_level(opening, level):
    assert named_in(load_profile("tonga").warnings.levels, opening) == level


def test_an_all_clear_always_has_the_english_beside_it(pairs):
    said = {key: to.lower() for key, (_, to) in pairs.items() if "kuo hao" in to.lower()}
    assert said
    assert [key for key, to in said.items() if not key.startswith("words.") and "clear" not in to] == []


def test_nothing_withdrawn_could_be_read_as_reinstated(pairs):
    withdrawn = {key: to for key, (en, to) in pairs.items() if "withdrawn" in en.lower()}
    assert [key for key, to in withdrawn.items() if "kuo fakafoki" in to.lower()] == []


@pytest.mark.parametrize(
    "prefix",
    [
        "button.ack",
        "chase.check-in",
        "chase.acknowledgement",
        "chase.completion",
        "event.warning-cancelled",
        "ptwc.calls-off",
        "ask.tsunami.",
        "words.time.",
    ],
)
def test_the_reviewer_sees_first_what_could_do_harm(prefix):
    uses = [use_of(key, english) for key, english in shipped(ENGLISH).items() if key.startswith(prefix)]
    assert uses and all(use.critical for use in uses)
