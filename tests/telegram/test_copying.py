"""The centre's own copies of the files that people send."""

import os

import pytest

from bot.channels.telegram.server_disk import ServerDisk
from eoc.core.desk import Origin
from eoc.work import messages
from storage.tables import Attachment
from tests.telegram.rules import Refused


@pytest.fixture
def line(idle_line, monkeypatch):
    monkeypatch.setattr("bot.channels.telegram.retrying.pause_after", lambda failures: 0.01)
    return idle_line


def attach(line, content=None, kind="photo", **fields):
    """Returns a function that waits until the attachment is no longer wanted, and gives its row."""
    handle = f"{kind}-{len(line.telegram.files)}" if content else "forgotten"
    if content:
        line.telegram.add_file(kind, content)
    with (
        line.centre.writing() as desk,
        desk.attending(desk.directory.people[line.operator], Origin("telegram:102", desk.now)),
    ):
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


def test_a_server_in_local_mode_has_its_file_read_from_disk_whatever_its_size(telegram, line, tmp_path):
    telegram.local_folder = tmp_path / "server"
    settled = attach(line, bytes(21 * 2**20), "video")
    line.start(largest_attachment=30_000_000)
    assert (line.attachments / settled().path).stat().st_size == 21 * 2**20
    assert not telegram.called("download")


def test_the_size_limit_holds_for_a_file_on_disk(telegram, line, tmp_path):
    telegram.local_folder = tmp_path / "server"
    settled = attach(line, bytes(1001))
    line.start(largest_attachment=1000)
    assert settled().copy_state == "too-big"


def test_a_file_outside_the_configured_folder_is_not_read_and_the_log_says_why(
    telegram, line, tmp_path, caplog
):
    telegram.local_folder = tmp_path / "server"
    settled = attach(line, b"roof")
    line.start(server_folder=tmp_path / "elsewhere")
    assert settled().copy_state == "gone"
    assert "telegram.server_folder" in caplog.text


TOKEN = "7000:made-up"
NEAR, FAR = "http://127.0.0.1:8081", "https://bot-api.example"


@pytest.fixture
def photo(tmp_path):
    """In a server's folder, with a file of the centre's own beside that."""
    path = tmp_path / "server" / TOKEN.replace(":", "~") / "photos" / "file_1.jpg"
    path.parent.mkdir(parents=True)
    path.write_bytes(b"roof")
    (tmp_path / "config.toml").write_text("token")
    return path.resolve()


def test_a_server_on_another_machine_names_no_file_here_unless_its_folder_is_set(photo):
    assert ServerDisk(TOKEN, NEAR, None).find(str(photo)) == photo
    assert ServerDisk(TOKEN, FAR, None).find(str(photo)) is None
    assert ServerDisk(TOKEN, FAR, photo.parents[2]).find(str(photo)) == photo


@pytest.mark.parametrize("given", [f"/var/lib/bot-api/{TOKEN}/photos/file_1.jpg", "photos/file_1.jpg"])
def test_the_servers_folder_may_be_mounted_under_another_path(photo, given):
    assert ServerDisk(TOKEN, FAR, photo.parents[2]).find(given) == photo


@pytest.mark.parametrize("is_set", [False, True])
def test_no_path_leads_out_of_the_servers_folder(photo, is_set):
    config, disk = (
        photo.parents[3] / "config.toml",
        ServerDisk(TOKEN, NEAR, photo.parents[2] if is_set else None),
    )
    paths = [config, photo.parent / "../../../config.toml", "../../config.toml", photo.parent, f"{photo}\0"]
    if os.name != "nt":
        paths.append(photo.with_name("link.jpg"))
        paths[-1].symlink_to(config)
    assert [disk.find(str(path)) for path in paths] == [None] * len(paths)
