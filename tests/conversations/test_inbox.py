"""What arrives is handled exactly once, urgent traffic first, whatever else goes wrong."""

import pytest
from sqlalchemy import event, text
from sqlalchemy.exc import OperationalError
from sqlmodel import select, update

from bot.inbox import BATCH
from handlers.readers.basic import PrecedenceReader
from storage.tables import Counter, Inbound, Record
from tests.conversations.faults import backlog, break_filing, bug, full, locked


def filed(neoc):
    with neoc.centre.reading() as desk:
        return desk.session.exec(select(Record.text).order_by(Record.number)).all()


def set_aside(neoc):
    with neoc.centre.reading() as desk:
        return desk.session.exec(select(Inbound.payload).where(Inbound.state == "set-aside")).all()


def test_a_repeat_is_ignored_even_after_a_restart(neoc):
    report = neoc.police.incoming("/report Road cut")
    neoc.hear(report, report)
    neoc.restart()
    neoc.hear(report)
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")
    assert filed(neoc) == ["Road cut"]


def test_what_was_committed_before_a_crash_is_handled_after_it(neoc):
    neoc.inbox.receive([neoc.police.incoming("/report Road cut")])
    neoc.restart(down_for="1m")
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")


def clash_at_commit(desk):
    desk.session.add(Counter(name="twice"))
    desk.session.connection().execute(text("INSERT INTO counter VALUES ('twice', 0)"))


def impossible_statement(desk):
    desk.session.connection().execute(text("SELECT nothing_at_all FROM nowhere"))


@pytest.mark.parametrize("fault", [bug, clash_at_commit, impossible_statement])
def test_a_message_whose_handler_fails_is_set_aside_and_the_rest_go_on(neoc, monkeypatch, caplog, fault):
    break_filing(monkeypatch, "cursed", fault)
    backlog(
        neoc,
        (neoc.officer, "/report First"),
        (neoc.officer, "/approve R9"),
        (neoc.police, "/report A cursed bridge"),
        (neoc.officer, "/report Last"),
    )
    neoc.police.gets("NOT acted on")
    neoc.comms.gets("Test Police", "set aside", "/report A cursed bridge")
    neoc.officer.gets("There is no R9")
    for ref, words in (("M1", "First"), ("M2", "Last")):
        neoc.officer.gets(f"{ref} filed")
        neoc.operations_group.gets(ref, words)
    assert filed(neoc) == ["First", "Last"]
    assert "A cursed bridge" in set_aside(neoc)[0]
    assert "Set aside" in caplog.text
    assert "cursed bridge" not in caplog.text


def test_one_failure_does_not_have_its_batch_run_again_and_again(neoc, monkeypatch, caplog):
    attempts = []
    break_filing(monkeypatch, "cursed", bug)
    break_filing(monkeypatch, "Sound", attempts.append)
    backlog(neoc, *[(neoc.officer, "/report Sound")] * 30, (neoc.police, "/report cursed"))
    neoc.skip()
    assert len(filed(neoc)) == 30
    assert len(attempts) <= 2 * 30


def test_a_message_that_breaks_the_parser_is_still_taken_in(neoc, monkeypatch, caplog):
    take = PrecedenceReader.take
    monkeypatch.setattr(
        PrecedenceReader,
        "take",
        lambda self, desk, said: (bug if "cursed" in said else take)(self, desk, said),
    )
    backlog(neoc, (neoc.police, "/report cursed"), (neoc.officer, "/report Road cut"))
    neoc.police.gets("NOT acted on")
    neoc.comms.gets("set aside", "/report cursed")
    neoc.officer.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")


def test_a_file_name_that_no_database_can_store_stops_nothing(neoc):
    neoc.police.says("/report Plan", files=[{"kind": "document", "handle": "1", "name": "plan\ud83d.pdf"}])
    neoc.police.gets("M1 filed")
    neoc.skip()


def test_an_unreadable_update_is_set_aside_with_its_words(neoc, caplog):
    neoc.police.says("The wharf is gone", kind="unreadable")
    neoc.police.gets("NOT acted on")
    neoc.comms.gets("Test Police", "The wharf is gone")
    assert "The wharf is gone" in set_aside(neoc)[0]


def test_an_update_from_nobody_is_reported_to_the_operator(neoc, caplog):
    neoc.hear(neoc.police.incoming("Help", neoc.chat(""), sender="", kind="unreadable"))
    neoc.comms.gets("set aside", "Help")


def test_a_row_that_cannot_be_read_back_holds_up_no_other(neoc, caplog):
    neoc.inbox.receive([neoc.police.incoming("/report Lost"), neoc.officer.incoming("/report Road cut")])
    with neoc.centre.writing() as desk:
        desk.session.exec(update(Inbound).where(Inbound.id == 1).values(payload="{"))
    neoc.work()
    neoc.comms.gets("could not be read", "number 1")
    neoc.officer.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")


def test_urgent_traffic_goes_first_but_not_before_its_own_senders_earlier_words(neoc):
    backlog(
        neoc,
        (neoc.officer, "/report One"),
        (neoc.police, "/report Two"),
        (neoc.officer, "/report Three"),
        (neoc.police, "/lipooti flash Four"),
        (neoc.police, "/report Five"),
    )
    neoc.skip()
    assert filed(neoc) == ["Two", "Four", "One", "Three", "Five"]


def test_a_flash_does_not_wait_for_the_backlog_of_someone_else_with_a_flash(neoc):
    talker = [neoc.officer.incoming(f"/report Item {number}") for number in range(BATCH + 20)]
    flashes = [neoc.officer.incoming("/report flash Late"), neoc.police.incoming("/report flash Smoke")]
    neoc.inbox.receive([*talker, *flashes])
    neoc.inbox.work()
    assert "Smoke" in filed(neoc)
    neoc.work()
    neoc.skip()
    assert [said for said in filed(neoc) if said != "Smoke"] == [
        *(f"Item {number}" for number in range(BATCH + 20)),
        "Late",
    ]


@pytest.mark.parametrize("trouble", [locked, full])
def test_a_database_in_trouble_takes_nothing_in_and_blames_no_message(neoc, trouble):
    first, second = (neoc.police.incoming(f"/report {word} " + "word " * 3000) for word in ("One", "Two"))
    neoc.inbox.receive([first])
    with trouble(neoc.centre.database):
        with pytest.raises(OperationalError, match=r"lock|full"):
            neoc.inbox.receive([second])
        with pytest.raises(OperationalError, match=r"lock|full"):
            neoc.inbox.work()
    assert filed(neoc) == []

    neoc.hear(second)
    neoc.skip()
    assert [said[:3] for said in filed(neoc)] == ["One", "Two"]
    assert set_aside(neoc) == []


def test_a_backlog_costs_no_statement_for_each_report(neoc):
    neoc.police.sets_up("/report The first")
    neoc.inbox.receive([neoc.police.incoming(f"/report Item {number}") for number in range(100)])
    statements = []

    def count(connection, cursor, statement, *_):
        statements.append(statement)

    event.listen(neoc.centre.database.engine, "before_cursor_execute", count)
    handled = neoc.inbox.work()
    event.remove(neoc.centre.database.engine, "before_cursor_execute", count)
    assert handled == 100
    assert len(statements) < 30, statements[:40]
