"""Any sentence, on any channel, is carried out or reaches a person. Each has a word by which it is traced."""

import random
from datetime import timedelta
from itertools import count

import pytest
from sqlmodel import col, select

from eoc.core import kinds
from eoc.people import appointments
from eoc.work.kinds import Message
from handlers.command_table import COMMANDS
from locales.catalogue import words
from storage.tables import Entry, Inbound, Record
from tests.conversations.test_every_kind import MAKING
from tests.properties.effort import ROUNDS

NAMES = [(command, name) for command in COMMANDS for name in words(f"name.{command}")]
WORDS = "the road is cut at Pea we need water 3 12 no yes ok oku e he hala vai mai police 1800 by M1 T1 , . ?"
DANGERS = ["2 people trapped", "oku melemo e tamasii", "a man is not breathing"]
CASES = [str.lower, str.upper, str.capitalize]
# Their words are something to look up, and the answer is all that becomes of them.
LOOKUPS = {"find", "place", "board", "map", "export", "afteraction", "checklist"}
PARTS = 4


class Speaker:
    def __init__(self, neoc, seed):
        self.neoc, self.random, self.numbers = neoc, random.Random(seed), count()

    def sentence(self, opening=""):
        """Its text, its tracer, and whether it tells of danger."""
        tracer, is_danger = (
            f"zq{'bcdfg'[self.random.randrange(5)]}{next(self.numbers)}x",
            self.random.random() < 0.3,
        )
        parts = self.random.choices(WORDS.split(), k=self.random.randint(1, 5))
        ending = f". {self.random.choice(DANGERS)}" if is_danger else ""
        return f"{opening} {' '.join(parts)} {tracer}{ending}".strip(), tracer, is_danger

    def chat(self, channel, who):
        person = getattr(self.neoc, who)
        if channel == "sms":
            return self.neoc.mobile_of(person)
        if channel == "web":
            with self.neoc.centre.writing() as desk:
                appointments.set_account(desk, desk.directory.by_account[person.address].id, f"web:{who}")
            return self.neoc.chat(f"web:{who}")
        return person

    def fall_silent(self):
        """Long enough for any form or code to lapse."""
        self.neoc.now += timedelta(minutes=31)
        self.neoc.work()

    def on_record(self, tracer):
        with self.neoc.centre.reading() as desk:
            refs = select(Entry.ref).where(col(Entry.note).contains(tracer))
            found = desk.session.exec(select(Record).where(col(Record.ref).in_(refs))).all()
            return found or [one for one in desk.session.exec(select(Record)) if tracer in str(one.details)]

    def is_offered(self, chat):
        return any("File my words" in f"{message.text} {message.buttons}" for message in chat.unread)

    def is_read_by_another(self, tracer, *own):
        others = (chat for chat in self.neoc.chats.values() if chat not in own)
        return any(tracer in message.text for chat in others for message in chat.unread)

    def has_failed(self):
        with self.neoc.centre.reading() as desk:
            return desk.session.exec(select(Inbound.error).where(Inbound.state != "done")).all()

    def clear(self):
        """So that earlier sentences' reminders do not slow the later ones."""
        with self.neoc.centre.reading() as desk:
            refs = desk.session.exec(
                select(Record.ref).where(Record.open, Record.kind == Message.letter)
            ).all()
        self.neoc.hear(*(self.neoc.response.incoming(f"/close {ref} Over") for ref in refs))
        self.neoc.skip()


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("part", range(PARTS))
@pytest.mark.parametrize(("channel", "slash"), [("sms", ""), ("sms", "/"), ("telegram", ""), ("web", "/")])
def test_a_sentence_that_starts_with_a_commands_name(neoc, channel, slash, part, seed):
    speaker = Speaker(neoc, f"{channel}{slash}{part}{seed}")
    chats = {who: speaker.chat(channel, who) for who in ("police", "operations", "controller")}
    neoc.gateway.tariff = type(neoc.gateway.tariff)(segments_per_hour=10_000)
    neoc.restart()
    for command, name in NAMES[part::PARTS]:
        who = speaker.random.choice(list(chats))
        text, tracer, is_danger = speaker.sentence(slash + speaker.random.choice(CASES)(name))
        chats[who].says(text)
        assert chats[who].unread, f"{who} got no answer to {text!r}"
        if not speaker.on_record(tracer):
            speaker.fall_silent()
        records, story = speaker.on_record(tracer), f"{who}: {text!r}\n{neoc.unread()}"
        is_a_lookup = command in LOOKUPS and (slash or not is_danger)
        assert records or is_a_lookup or (speaker.is_offered(chats[who]) and not is_danger), story
        if not slash and not is_a_lookup and channel != "sms":
            assert speaker.is_read_by_another(tracer, chats[who]), story
        speaker.clear()
    assert not speaker.has_failed()


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("channel", ["telegram", "sms", "web", "group", "reply"])
def test_a_sentence_about_any_kind_of_record(neoc, channel, seed):
    speaker = Speaker(neoc, f"{channel}{seed}")
    for who, text in MAKING:
        getattr(neoc, who).sets_up(text)
    chats = {who: speaker.chat(channel, who) for who in ("police", "logistics", "controller", "observer")}
    for kind in (*kinds.letters(), *kinds.letters()):
        who = speaker.random.choice(list(chats))
        text, tracer, is_danger = speaker.sentence("" if channel == "reply" else f"{kind}1")
        if channel == "reply":
            chats[who].says(f"/show {kind}1")
            shown = chats[who].unread[0]
            neoc.skip()
            chats[who].replies(shown, text)
        else:
            chats[who].says(text, to=neoc.imt if channel == "group" else None)
        answered = neoc.imt if channel == "group" else chats[who]
        records, story = speaker.on_record(tracer), f"{who}: {kind}1 {text!r}\n{neoc.unread()}"
        assert answered.unread, story
        assert records or speaker.is_offered(answered), story
        assert not is_danger or any(record.precedence <= 1 for record in records), story
        neoc.skip()
    assert not speaker.has_failed()


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_sentence_from_an_unknown_number(neoc, seed):
    speaker, neoc.centre.sms = Speaker(neoc, seed), True
    for number, (_, name) in enumerate(speaker.random.sample(NAMES, 20)):
        text, tracer, is_danger = speaker.sentence(speaker.random.choice(["", "/"]) + name)
        neoc.chat(f"sms:+67688000{number:02}").says(text)
        neoc.comms.gets(tracer, *(["IMMEDIATE"] if is_danger else []))
        neoc.skip()
