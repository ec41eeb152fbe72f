"""The centre's own copies of the files that people send."""

import os

import pytest

from neoc_bot.eoc import messages
from neoc_bot.eoc.desk import Origin
from neoc_bot.storage.tables import Attachment
from tests.telegram.rules import Refused


@pytest.fixture
def line(idle_line, monkeypatch):
    monkeypatch.setattr("neoc_bot.bot.channels.telegram.retrying.pause_after", lambda failures: 0.01)
    return idle_line


def attach(line, content=None, kind="photo", **fields):
    """Returns a function that waits until the attachment is no longer wanted, and gives its row."""
    handle = f"{kind}-{len(line.telegram.files)}" if content else "forgotten"
    if content:
        line.telegram.add_file(kind, content)
    with line.centre.writing() as desk:
        desk.attend(desk.directory.people[line.operator], Origin("telegram:102", desk.now))
        ref = messages.file(desk, "Roof gone").ref
        desk.session.add(row := Attachment(ref=ref, channel="telegram", kind=kind, handle=handle, **fields))

    def settled():
        with line.centre.reading() as desk:
            now = desk.session.get(Attachment, row.id)
            return now.copy_state != "wanted" and now

    return lambda: line.telegram.wait_until(settled)


def test_a_copy_is_private_and_under_a_name_of_our_own(line):
    settled = attach(line, b"list", "document", name="../../list.csv")
    line.start()
    assert (settled().copy_state, settled().path) == ("stored", "M1-1.bin")
    (copy,) = line.attachments.iterdir()
    assert (copy.name, copy.read_bytes()) == ("M1-1.bin", b"list")
    assert os.name == "nt" or copy.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(("size", "claimed"), [(1001, 1001), (1001, 0), (21 * 2**20, 0)])
def test_a_file_over_the_limit_is_not_kept_whatever_size_it_claims(line, size, claimed):
    over, at_the_limit = attach(line, bytes(size), size=claimed), attach(line, bytes(1000), size=1000)
    line.start(largest_attachment=1000)
    assert (over().copy_state, at_the_limit().copy_state) == ("too-big", "stored")
    assert [path.name for path in line.attachments.iterdir()] == ["M2-2.jpg"]
    assert len(line.notices("file.too-big")) == 1


def test_copying_outlasts_faults(telegram, line):
    telegram.refuse("getFile", Refused(502, "Bad Gateway"), times=10)
    telegram.refuse("download", Refused(404, "Not Found"))
    telegram.swallow_answer("download")
    settled = attach(line, b"roof")
    line.start()
    assert (line.attachments / settled().path).read_bytes() == b"roof"


def test_copying_waits_for_a_folder_that_cannot_be_written(telegram, line):
    line.attachments.write_text("A file in the folder's place")
    settled = attach(line, b"roof")
    line.start()
    telegram.wait_until(lambda: len(telegram.called("getFile")) > 6)
    line.attachments.unlink()
    assert settled().copy_state == "stored"


def test_a_file_that_telegram_has_lost_holds_up_no_other(telegram, line):
    lost, other = attach(line), attach(line, b"roof")
    line.start()
    assert (lost().copy_state, other().copy_state) == ("gone", "stored")
    assert telegram.called("getFile")[1].form["file_id"] == "photo-0"
