"""The chat page and attachments, between machines that share only the database."""

import pytest

from eoc.people import web_codes
from storage.tables import Attachment, SharedFile
from tests.standby.machines import GROUP
from tests.telegram.process import OPERATIONS, POLICE
from tests.web.drill import text_of
from tests.web.test_channel import PNG
from tests.web.visitor import Visitor

pytestmark = pytest.mark.slow


def code_for(pair, user):
    with pair.centre.writing() as desk:
        return web_codes.issue(desk, desk.directory.by_account[f"telegram:{user}"]).code


def test_the_follower_serves_the_chat_page_and_files_cross_both_ways(pair):
    telegram = pair.telegram
    leader, follower = pair.roles()
    with Visitor(follower.url) as manager:
        manager.signs_in(code_for(pair, OPERATIONS))
        named = {"id": "a-photo-of-it", "file": "store.png"}
        manager.http.put("/chat/file", params=named, content=PNG).raise_for_status()
        manager.says("/report The store", **named)
        manager.sees("M1")
        pair.wait_until(lambda: [post for post in telegram.sent(GROUP) if post.file == PNG])

        news = manager.news().json()
        telegram.send_file(POLICE, "document", b"Roads closed", "/report The list", name="roads.txt")
        while not any("M2" in text_of(line) for line in news["lines"]):
            news = manager.news(after=news["revision"]).json()
        pair.wait_until(lambda: len(pair.rows(Attachment, Attachment.copy_state == "stored")) == 2)

        leader.kill()
        manager.says("/show M2")
        line = pair.wait_until(
            lambda: [line for line in manager.lines() if line.get("file", {}).get("name") == "roads.txt"]
        )[0]
        fetched = manager.http.get("/chat/file", params={"chat": line["chat"], "line": line["id"]})
        assert fetched.content == b"Roads closed"

    # As after a move from SQLite, one machine has the files and the database has none.
    with pair.centre.writing() as desk:
        desk.session.connection().execute(SharedFile.__table__.delete())
    for path in (leader.folder / "attachments").iterdir():
        path.unlink()
    follower.kill()
    follower.start()
    pair.wait_until(lambda: len(pair.rows(SharedFile)) == 2)
    leader.start()
    copies = [
        leader.folder / "attachments" / file.path for file in pair.rows(Attachment, order=Attachment.id)
    ]
    pair.wait_until(lambda: all(copy.exists() for copy in copies))
    assert [copy.read_bytes() for copy in copies] == [PNG, b"Roads closed"]
