"""What each kind of record declares, and how its details are stored."""

from collections import Counter
from datetime import UTC, datetime

import pytest

from eoc.core.kinds import all_kinds
from eoc.staffing.kinds import Deployment
from eoc.work.kinds import Outgoing, Report, Request, Task
from locales.catalogue import ENGLISH, shipped
from storage.columns import encode
from storage.tables import Record


def test_only_incoming_and_outgoing_messages_share_a_letter():
    letters = Counter(kind.letter for kind in all_kinds())
    assert {kind for kind in all_kinds() if letters[kind.letter] > 1} == {Report, Outgoing}
    assert all(len(letter) == 1 and letter.isupper() for letter in letters)


@pytest.mark.parametrize("kind", all_kinds())
def test_each_has_wording_for_its_making_and_for_each_status(kind):
    needed = {f"event.new-{kind.key}", *(f"status.{status}" for status in kind.Status)}
    assert needed - shipped(ENGLISH).keys() == set()


def test_details_are_stored_by_name_and_only_if_there_is_something_to_store():
    record = Record(details={"from_a_later_release": 1})
    Request(location="Sopu", contact="", cost=0, allocation=None).write_to(record)
    details = Request.of(record)
    details.status_at, details.offers = datetime(2027, 1, 1, tzinfo=UTC), []
    assert encode(record.details) == (
        '{"from_a_later_release":1,"location":"Sopu","cost":0,'
        '"status_at":{"$time":"2027-01-01T00:00:00+00:00"},"offers":[]}'
    )
    details.location, details.cost, details.status_at, details.offers = "", None, None, ()
    assert record.details == {"from_a_later_release": 1}


def test_a_missing_detail_reads_as_its_default_unless_it_is_required():
    record = Record(details={})
    assert (Task.of(record).order, Task.of(record).updated_at) == ("", None)
    with pytest.raises(KeyError, match="interval"):
        assert Deployment.of(record).interval


def test_a_misspelt_detail_or_column_is_an_error():
    record = Record(details={})
    with pytest.raises(AttributeError, match="oder"):
        Task.of(record).oder = "daily"
    with pytest.raises(AttributeError, match="oder"):
        Task(oder="daily").write_to(record)
    with pytest.raises(TypeError, match="Record has no column stauts"):
        Record(stauts="filed")
    with pytest.raises(ValueError, match="stauts"):
        record.stauts = "filed"
