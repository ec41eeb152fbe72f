"""After any steps, every open urgent record is chased, soon, by somebody who can be reached."""

import random
from datetime import timedelta

import pytest
from sqlmodel import select

from eoc.core import chases, notices
from eoc.core.parties import ALL, IMT, Party
from eoc.core.precedence import Precedence
from eoc.registry import chase_audit
from eoc.warnings.kinds import OfficialWarning
from eoc.work import threads
from eoc.work.kinds import Message, Request, Task
from storage.tables import Inbound, Record
from tests.conversations.test_every_kind import MAKING
from tests.properties.effort import ROUNDS

WORKERS = ["police", "logistics", "officer", "operations"]
LEADERS = ["response", "controller", "director"]
NEW = [
    (WORKERS, "/report {level} Roof is off"),
    (WORKERS, "2 people trapped at Sopu"),
    (WORKERS, "/request {level} Hire a boat"),
    (WORKERS, "/request {level} kind:supplies Fuel"),
    (LEADERS, "/task {level} {unit} Clear the road"),
    (LEADERS, "/task {level} {unit} Clear the road by in 3h"),
    (WORKERS, "/send {level} Embassy We need a ship"),
]
STEPS = [
    *((WORKERS + LEADERS, step) for step in ("/ack {ref}", "/done {ref}", "/withdraw {ref}", "/lower {ref}")),
    *((WORKERS, f"/{step} {{ref}} No fuel") for step in ("progress", "blocked", "decline", "note")),
    (WORKERS + LEADERS, "{ref} another man is drowning"),
    (WORKERS + LEADERS, "/raise {ref} {level}"),
    *((LEADERS, f"/{step} {{ref}}") for step in ("ack", "approve", "approve", "reject", "reverse", "file")),
    *((LEADERS, f"/{step} {{ref}} {{unit}}") for step in ("maketask", "maketask", "reassign", "route")),
    (LEADERS, "/close {ref} Over"),
    (LEADERS, "/handon {ref} To the ministry"),
    (LEADERS, "/deadline {ref} in 5h"),
    (WORKERS + LEADERS, "/noduff {ref}"),
]
UPSETS = ["/remove Test Police", "/role Test Logistics observer", "/remove Test Response", "/deactivate Over"]


def open_records(neoc):
    with neoc.centre.reading() as desk:
        return desk.session.exec(
            select(Record).where(Record.open).order_by(Record.filed_at, Record.ref)
        ).all()


def check(neoc, story):
    with neoc.centre.reading() as desk:
        assert chase_audit.unchased(desk) == [], story
        assert chase_audit.restarted(desk) == 0, story
        assert not desk.session.exec(select(Inbound.error).where(Inbound.state != "done")).all(), story
        for record in desk.session.exec(select(Record).where(Record.open, Record.precedence <= 1)):
            running = chases.of_record(desk, record)
            if record.kind not in (Message.letter, Task.letter, Request.letter) or not running:
                assert (
                    running or record.kind == OfficialWarning.letter or threads.has_task_in_hand(desk, record)
                ), story
                continue
            five_periods = 5 * desk.centre.acknowledge_within[Precedence(record.precedence)]
            soonest = min(running, key=lambda chase: chase.due_at)
            assert soonest.due_at <= desk.now + five_periods or desk.is_paused(record), (record.ref, story)
            rungs = [*map(Party, soonest.ladder), IMT, ALL]
            assert any(notices.chats_of(desk, rung) for rung in rungs), (record.ref, story)


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_every_open_urgent_record_is_chased(neoc, seed):
    dice, story = random.Random(seed), []
    mobiles = {who: neoc.mobile_of(getattr(neoc, who)) for who in WORKERS}
    for who, text in MAKING if seed % 4 == 0 else [("director", "/exercise standby Wave")] * (seed % 4 == 1):
        getattr(neoc, who).sets_up(text)
    for _ in range(70):
        luck, held = dice.random(), open_records(neoc)
        if luck < 0.02:
            people, text = ["director"], dice.choice(UPSETS)
        elif luck < 0.04:
            neoc.hear(getattr(neoc, dice.choice(WORKERS + LEADERS[:2])).incoming("", kind="unreachable"))
            continue
        elif luck < 0.06:
            neoc.chat(f"sms:+6768800{dice.randrange(3):03}").sets_up("Help, house on fire")
            continue
        elif luck < 0.1:
            neoc.now += timedelta(minutes=dice.choice([1, 11, 200]))
            neoc.work()
            continue
        else:
            people, text = dice.choice(NEW if luck < 0.22 or not held else STEPS)
        who = dice.choice(people)
        text = text.format(
            ref=dice.choice(held[-4:] if dice.random() < 0.8 else held).ref if held else "",
            level=dice.choice(["flash", "immediate", "priority"]),
            unit=dice.choice(["police", "logistics", "Test Officer", "fire"]),
        )
        story.append(f"{who}: {text}")
        (mobiles[who] if who in mobiles and dice.random() < 0.2 else getattr(neoc, who)).tries(text)
        check(neoc, "\n".join(story))

    # Judged from the phones as well: somebody hears of each within five periods.
    neoc.skip()
    with neoc.centre.reading() as desk:
        owed = [
            record.ref
            for record in desk.session.exec(select(Record).where(Record.open, Record.precedence <= 1))
            if record.kind in (Message.letter, Task.letter, Request.letter)
            if chases.of_record(desk, record) and not desk.is_paused(record)
        ]
    neoc.now += timedelta(minutes=50)
    neoc.work()
    heard = neoc.unread()
    assert [ref for ref in owed if ref not in heard] == [], "\n".join(story)
    neoc.skip()
