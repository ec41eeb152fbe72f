"""Field staff: deployed with an interval, and looked for when they fall silent."""

from datetime import timedelta

import pytest
from sqlalchemy import event

from eoc.core.incoming_file import File
from locales.catalogue import languages
from tests.conversations.examples import try_examples


def pin(latitude=-21.07):
    return (File(kind="location", latitude=latitude, longitude=-175.33),)


def next_due(neoc):
    return f"{neoc.record('D1').due_at.astimezone(neoc.centre.profile.time_zone):%H:%M}"


def test_a_check_in_a_location_and_a_report_all_count(neoc):
    neoc.operations.says("/deploy Test Officer Hihifo wharf every 2h")
    neoc.operations.gets("D1: Test Officer is deployed", "first by 11:00")
    neoc.operations_group.gets("D1", "Hihifo wharf")
    card = neoc.officer.gets("D1 Deployment", "Hihifo wharf")

    neoc.wait("1h")
    neoc.officer.taps(card, "Check in")
    neoc.officer.gets("Next by 12:00")
    neoc.wait("1h")
    neoc.officer.says("/checkin A1 road is cut")
    neoc.officer.gets("Next by 13:00")
    neoc.operations_group.gets("Test Officer checked in", "A1 road is cut")

    neoc.wait("1h")
    live = neoc.officer.says("", files=pin())
    neoc.officer.gets("Next by 14:00")
    neoc.wait("1m")
    neoc.officer.edits(live, "", files=pin(-21.08))
    assert next_due(neoc) == "14:00"
    neoc.wait("59m")
    neoc.officer.edits(live, "", files=pin(-21.09))
    assert next_due(neoc) == "15:00"
    assert "-21.09, -175.33" in card.text
    assert neoc.unread() == ""

    neoc.wait("1h")
    neoc.restart()
    neoc.officer.says("/report The wharf is sound")
    neoc.officer.gets("M1 filed")
    neoc.operations_group.gets("M1")
    neoc.police.says("/field")
    neoc.police.gets("D1 Test Officer · Hihifo wharf", "last heard 14:00, next 16:00")

    neoc.operations.sets_up("/ack M1")
    neoc.officer.taps(card, "Back from the field")
    neoc.officer.gets("is back from the field")
    neoc.operations_group.gets("is back from the field")
    neoc.wait("6h")
    neoc.officer.says("", files=pin())
    neoc.officer.gets("M2 filed")
    neoc.skip()


def test_a_missed_check_in_is_chased_then_raised_and_those_alarmed_hear_when_it_comes(neoc):
    neoc.controller.sets_up("/deploy Test Officer Hihifo every 1h")
    neoc.wait("1h")
    reminder = neoc.officer.gets("Check in now: D1")
    assert neoc.unread() == ""
    neoc.wait("15m")
    neoc.officer.gets("Check in now: D1")
    alarmed = (neoc.operations_group, neoc.operations, neoc.safety)
    for chat in alarmed:
        chat.gets("MISSED CHECK-IN: Test Officer", "was due 10:00", "Hihifo")

    neoc.officer.says("/checkin", sent_at=neoc.now - timedelta(minutes=70))
    neoc.officer.gets("checked in 09:05")
    assert neoc.unread() == "", "a check-in that was held up for longer than the interval ends no alarm"
    neoc.wait("15m")
    neoc.officer.gets("Check in now: D1")
    neoc.response.gets("MISSED CHECK-IN")

    neoc.officer.replies(reminder, "done")
    for chat in (neoc.officer, neoc.response, *alarmed):
        chat.gets("Test Officer checked in 10:30")
    assert neoc.status("D1") == "deployed"

    neoc.wait("30m")
    neoc.comms.says("/checkin D1")
    neoc.comms.gets("Next by 12:00")


def test_a_wrong_step_gets_a_reason_and_changes_nothing(neoc):
    neoc.operations.says("/deploy Test Officer Hihifo")
    neoc.operations.taps(neoc.operations.gets("How often"), "2h")
    assert neoc.status("D1") == "deployed"
    neoc.skip()
    for person, text, reason in [
        (neoc.logistics, "/deploy Test Police Hihifo every 2h", "You cannot do that"),
        (neoc.operations, "/deploy Test Observer Hihifo every 2h", "is an observer"),
        (neoc.operations, "/deploy Test Officer Kolovai every 2h", "already in the field"),
        (neoc.police, "/checkin", "You are not deployed"),
        (neoc.police, "/checkin D1", "You cannot do that"),
        (neoc.police, "/done D1", "You cannot do that"),
    ]:
        person.says(text)
        person.gets(reason)
    assert [entry.event for entry in neoc.history("D1")] == ["new-deployment"]


def test_an_exercise_does_not_stand_in_the_way_of_a_real_deployment(neoc):
    neoc.director.sets_up("/exercise standby Practice")
    neoc.operations.sets_up("/deploy Test Officer Hihifo every 2h")
    assert neoc.record("D1").exercise
    neoc.police.sets_up("/report NO DUFF a boat is missing")
    neoc.operations.sets_up("/deploy Test Officer Kolovai every 1h")
    assert (neoc.status("D1"), neoc.status("D2"), neoc.record("D2").exercise) == (
        "withdrawn",
        "deployed",
        False,
    )


def test_shifts_and_deployments_add_no_query_to_the_report_of_someone_else(neoc):
    def queries():
        neoc.police.sets_up("/report Warming up")
        neoc.inbox.receive([neoc.police.incoming("/report to:planning No fuel", message_id=neoc.next_id())])
        seen, engine = [], neoc.centre.database.engine

        def count(connection, cursor, statement, *rest):
            seen.append(statement)

        event.listen(engine, "before_cursor_execute", count)
        neoc.inbox.work()
        event.remove(engine, "before_cursor_execute", count)
        neoc.work()
        neoc.skip()
        return seen

    before = queries()
    neoc.operations.sets_up("/deploy Test Officer Hihifo every 2h")
    neoc.planning.sets_up("/signin")
    assert before
    assert queries() == before


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "deploy", language, neoc.controller)
    for name in ("checkin", "field"):
        try_examples(neoc, name, language, neoc.officer)
    assert [entry.event for entry in neoc.history("D1")] == ["new-deployment", "checked-in", "checked-in"]
