"""Whatever is typed, the parsers neither fail, lose words nor decide by accident."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.delivery.splitting import split
from handlers import command_table
from handlers.command import grammar
from handlers.hearing import reply_words
from locales.phrase import Refusal
from locales.times import read_duration, read_time
from tests.centre import Neoc
from tests.properties.effort import examples
from views.core.post import Line, Post

ZONE = ZoneInfo("Pacific/Tongatapu")
PIECES = (
    "flash routine to: from: at: via: logistics manager me @1 @99999999999999999999 M1 T-1 #R1 M999999999 "
    "by in until every off 1800 2400 9999 24/12 29/2 31/12/9999 0s 999999d 2h 6pm tomorrow midnight "
    'ʻapongipongi houa ʻe 2 ² ٣ yes no ok ʻio ʻikai reject thanks " “ ” : _ / ? . \u200b \u0304 \u00a0 İ ß'
)
# Random letters alone would hardly ever get past a parser's first word.
TEXTS = st.one_of(
    st.text(),
    st.builds(
        str.join,
        st.sampled_from([" ", " ", "", "\n"]),
        st.lists(st.sampled_from(PIECES.split(" ")) | st.text(max_size=3), max_size=7),
    ),
)
MOMENTS = st.datetimes(datetime(2026, 1, 1), datetime(2040, 1, 1), timezones=st.just(UTC))  # noqa: DTZ001


@pytest.fixture(scope="module")
def neoc(tmp_path_factory):
    neoc = Neoc(f"sqlite:///{tmp_path_factory.mktemp('parsers') / 'neoc.db'}")
    for said in ("/report Road cut", "/task logistics Send water", "/request A barge"):
        neoc.response.sets_up(said)
    yield neoc
    neoc.close()


def read(neoc, command, text):
    with (
        neoc.centre.reading() as desk,
        desk.attending(desk.directory.by_account[neoc.controller.address], None),
    ):
        return grammar.read_line(desk, command, text)


@examples(100)
@given(TEXTS)
def test_every_command_reads_any_words_or_refuses_them(neoc, text):
    with (
        neoc.centre.reading() as desk,
        desk.attending(desk.directory.by_account[neoc.controller.address], None),
    ):
        for command in command_table.COMMANDS.values():
            try:
                reading = grammar.read_line(desk, command, text.strip())
            except Refusal:
                continue
            fields = command.unfold(desk, command, reading.answers).fields
            assert reading.answers.keys() <= {field.name for field in fields}


@examples(150)
@given(TEXTS)
def test_a_report_keeps_all_that_follows_its_first_plain_word(neoc, text):
    name, words = grammar.split_command(f"/report Bridge {text}")
    answers = read(neoc, command_table.named(name), words).answers
    assert answers["text"] == f"Bridge {text}".strip()
    assert answers.keys() <= {"text", "precedence"}


@examples(60)
@given(st.sampled_from(sorted(command_table.COMMANDS.keys() - {"remove", "role", "language"})), TEXTS)
def test_no_command_is_set_aside_or_left_unanswered(neoc, name, text):
    neoc.skip()
    neoc.now += timedelta(seconds=1)
    neoc.controller.says(f"/{name} {text}")
    assert neoc.controller.unread
    assert not re.search("set aside|could not be sent|reminder failed", neoc.unread())


@examples(300)
@given(TEXTS, MOMENTS, st.booleans())
def test_any_text_is_a_time_in_this_century_or_is_no_time(text, now, past):
    moment, wait = read_time(text, now, ZONE, past), read_duration(text)
    assert moment is None or (moment.utcoffset() == timedelta() and 1999 <= moment.year <= 2100)
    assert wait is None or timedelta() < wait <= timedelta(days=366)


@examples(100)
@given(MOMENTS, st.times(), st.sampled_from(["%H%M", "%H:%M", "%I:%M%p"]))
def test_a_time_of_day_is_the_next_such_time(now, clock, layout):
    moment = read_time(clock.strftime(layout), now, ZONE)
    assert now < moment <= now + timedelta(days=1)
    assert moment.astimezone(ZONE).time() == clock.replace(second=0, microsecond=0)


@examples(300)
@given(TEXTS, st.sampled_from(["not", "but", "?", "teʻeki", "half"]), TEXTS)
def test_words_with_a_doubt_among_them_are_never_a_reply_word(before, doubt, after):
    assert reply_words.meaning(f"{before} {doubt} {after}", ref="R1") is None


@examples(30)
@given(st.sampled_from(["yes", "ʻio", "approve", "no", "ok"]), st.sampled_from(["but", "if", "?"]), TEXTS)
def test_a_qualified_answer_decides_nothing(neoc, word, doubt, text):
    neoc.skip()
    neoc.now += timedelta(seconds=1)
    neoc.police.says("/request Keep pending")
    card = neoc.controller.gets("Keep pending", "Test Police")
    neoc.controller.replies(card, f"{word} {doubt} {text}")
    assert neoc.status(reply_words.references_in(card.text)[0]) == "pending"


@examples(200)
@given(st.lists(st.text("ab \n😀", max_size=150), min_size=1, max_size=6), st.integers(8, 100))
def test_splitting_loses_and_adds_no_word(lines, longest):
    post = Post([Line(text) for text in lines])
    parts = split(post, longest)
    assert all(len(part.text) <= longest for part in parts)
    assert "".join("".join(part.text for part in parts).split()) == "".join(post.text.split())
