"""What Windows does differently, done here by hand."""

import asyncio
import mimetypes
from contextlib import closing
from pathlib import Path

import httpx

from bot import backups
from bot.channels.telegram.api import Api
from bot.config import Config
from bot.web_server import listen, web_service
from storage.database import Database
from tests.cli.process import Installed, fetch
from tests.sms.listening import running, until
from tests.telegram.server import Server
from tests.web.test_server import Reader

BOT = Path(__file__).parents[2] / "bot"
TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_WRONG_TABLE = f"""
import mimetypes
for ending in {[*TYPES, ".html"]}:
    mimetypes.add_type("text/plain", ending)
"""


def test_the_pages_do_not_ask_the_machine_what_a_file_is(tmp_path):
    neoc = Installed(tmp_path)
    (tmp_path / "config.toml").touch()
    (tmp_path / "sitecustomize.py").write_text(_WRONG_TABLE)
    neoc.environment["PYTHONPATH"] = str(tmp_path)
    folders = {"/board/static": "wall/static", "": "channels/web/page", "/chat": "channels/web/static"}
    with neoc.running("run"), httpx.Client(base_url=f"http://{neoc.address}", trust_env=False) as browser:
        fetch(f"http://{neoc.address}/healthz")
        for prefix, folder in folders.items():
            for file in (BOT / folder).iterdir():
                answer = browser.get(f"{prefix}/{file.name.removesuffix('index.html')}")
                assert answer.headers["content-type"].startswith(TYPES.get(file.suffix, "text/html")), file


def test_an_upload_to_telegram_does_not_take_the_machines_word_for_its_type(monkeypatch):
    async def upload(server):
        api = Api("1:a", f"http://127.0.0.1:{server.server_port}")
        await api.post(
            "sendDocument", {}, {"document": ("S1.pdf", b"%PDF", mimetypes.guess_type("S1.pdf")[0])}
        )
        await api.close()

    async def note(transport, request):
        bodies.append(await request.aread())
        return await send(transport, request)

    bodies, send = [], httpx.AsyncHTTPTransport.handle_async_request
    monkeypatch.setattr(httpx.AsyncHTTPTransport, "handle_async_request", note)
    monkeypatch.setitem(mimetypes.types_map, ".pdf", "text/plain")
    assert mimetypes.guess_type("S1.pdf")[0] == "text/plain"
    server = Server(lambda *_: (200, {"ok": True, "result": True}))
    asyncio.run(upload(server))
    server.stop()
    assert b"Content-Type: application/pdf" in bodies[0]


def test_a_listener_that_asyncio_closes_is_opened_again_and_open_connections_stay(tmp_path, caplog):
    async def scene(sock):
        loop, port, accepting = asyncio.get_running_loop(), sock.getsockname()[1], []
        create_server = loop.create_server

        def noting(*given, sock, **named):
            accepting.append(sock)
            return create_server(*given, sock=sock, **named)

        async def health(connection):
            connection[1].write(b"GET /healthz HTTP/1.1\r\nHost: neoc\r\n\r\n")
            return await connection[0].readuntil(b"ok\n")

        loop.create_server = noting
        async with asyncio.timeout(30), running(web_service(sock, lambda _: [])(Reader(tmp_path))):
            for losses in (1, 2):
                earlier = await asyncio.open_connection("127.0.0.1", port)
                await health(earlier)
                accepting[-1].close()  # All that the loop of Windows does when an accept fails.
                await until(lambda losses=losses: len(accepting) > losses)
                for connection in (earlier, await asyncio.open_connection("127.0.0.1", port)):
                    assert b"200 OK" in await health(connection)
                    connection[1].close()
            assert sock.fileno() == -1, "Windows cannot accept again on the first socket"

    with listen("127.0.0.1:0") as sock:
        asyncio.run(scene(sock))
    assert [record.levelname for record in caplog.records] == ["WARNING"] * 2


def test_an_old_backup_that_another_program_holds_open_does_not_fail_the_new_one(tmp_path, monkeypatch):
    def held_open(path, **options):
        if path == oldest:
            raise PermissionError
        unlink(path, **options)

    oldest, older = (tmp_path / f"neoc-2020010{day}T000000Z.zip" for day in (1, 2))
    for path in (oldest, older):
        path.touch()
    unlink = Path.unlink
    monkeypatch.setattr(Path, "unlink", held_open)
    with closing(Database(f"sqlite:///{tmp_path}/neoc.db")) as database:
        made = backups.make(database.engine, Config(backup={"folder": tmp_path, "keep": 1}))
    assert sorted(tmp_path.glob("*.zip")) == [oldest, made]


def test_no_command_relies_on_the_machines_encoding_or_its_time_zones(tmp_path):
    neoc = Installed(tmp_path)
    neoc.environment |= {"PYTHONIOENCODING": "cp1252", "PYTHONTZPATH": "", "LC_ALL": "C"}
    neoc.environment |= {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    (tmp_path / "staff.csv").write_text("name,role,unit\nSione ʻAkauʻola 🌀,controller,control\n", "utf-8")
    neoc("init")
    neoc("people", "import", "staff.csv")
    neoc("backup", "copy.zip")
    neoc("restore", "copy.zip", "--force")
    assert "Sione ʻAkauʻola 🌀" in neoc("people", "list")
    assert "ʻAkauʻola" in neoc("export", "operations", "--format", "csv")
