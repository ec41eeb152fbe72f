"""Commands that take any reference, tried on each kind of record, by those with and without authority."""

import pytest
from sqlmodel import select

from eoc.core import kinds, notices, records
from storage.tables import Record

MAKING = [
    ("director", "/activate standby TC Test"),
    ("police", "/report immediate The wharf has collapsed"),
    ("operations", "/task logistics Send water"),
    ("logistics", "/request Charter the ferry"),
    ("logistics", "/offer from:Embassy 500 tarpaulins"),
    ("logistics", "/log Generator started"),
    ("planning", "/sitrep add highlights Water is short"),
    ("planning", "/plan add situation Roads are cut"),
    ("logistics", "/handover Test Officer The ferry is late"),
    ("controller", "/warning Tsunami warning for Haʻapai"),
    ("controller", "/callout logistics Come in now"),
    ("comms", "/notice tongan: Nofo ʻi ʻapi english: Stay at home"),
    ("operations", "/deploy Test Police Kolovai every 2h"),
    ("controller", "/meeting"),
    ("police", "/damage Kolovai injured=4"),
]
STEPS = (
    "note {} Seen",
    "route {} logistics",
    "raise {} flash",
    "ack {}",
    "approve {}",
    "done {}",
    "withdraw {}",
)


@pytest.fixture
def refs(neoc):
    for who, text in MAKING:
        getattr(neoc, who).sets_up(text)
    assert {neoc.record(f"{kind}1").kind for kind in kinds.letters()} == set(kinds.letters())
    return [f"{kind}1" for kind in kinds.letters()]


def standing(neoc):
    with neoc.centre.reading() as desk:
        found = desk.session.exec(select(Record))
        return {
            record.ref: (record.status, record.holder, record.precedence, record.text) for record in found
        }


def test_each_gets_an_answer_and_nothing_is_set_aside(neoc, refs):
    for step in ("show {}", *STEPS):
        for ref in refs:
            neoc.controller.says(f"/{step.format(ref)}")
            assert neoc.controller.unread, (step, ref)
            neoc.skip()
            neoc.controller.tries("/cancel")  # Some of them open a form.


def test_an_observer_changes_none_of_them(neoc, refs):
    before = standing(neoc)
    for step in STEPS:
        for ref in refs:
            neoc.observer.tries(f"/{step.format(ref)}")
    assert standing(neoc) == before


def test_each_has_a_card_by_sms(neoc, refs):
    mobile = neoc.mobile_of(neoc.controller)
    for ref in refs:
        with neoc.centre.writing() as desk:
            notices.post(desk, mobile.address, notices.card(records.get(desk, ref)))
        neoc.work()
        assert mobile.unread[0].text.removeprefix("(1/2) ").startswith(f"{ref} ")
        neoc.skip()
