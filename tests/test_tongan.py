"""The Tongan is spelt as Tongan, with one term for one thing. Only a speaker can say whether it is right."""

import re
import unicodedata
from pathlib import Path

import pytest

import neoc_bot
from neoc_bot.eoc.profile import load_profile
from neoc_bot.eoc.translations import names_in
from neoc_bot.locales.catalogue import ENGLISH, shipped

PROFILES = Path(neoc_bot.__file__).parent / "eoc/profiles"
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
    r"\bcolumn": "kōlomu",
    r"\blatitude": "latitiute",
    r"\blongitude": "longitiute",
}
# These say it without naming the bot.
IMPERSONAL = {"help.help", "telegram.gap", "translation.unknown"}
GIVEN_UP = re.compile(r"\b(poti|kolomu|senolo|taipe|līpooti|latitute|longitute)\b")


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
