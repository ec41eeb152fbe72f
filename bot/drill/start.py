"""Starting the drill."""

import shutil
import socket
import threading
import webbrowser
from collections.abc import Awaitable, Callable
from datetime import timedelta
from functools import partial
from pathlib import Path

from bot import running, web_server
from bot.channels.channel import CannotStart, Switchboard
from bot.channels.web.channel import WebChannel
from bot.config.settings import is_loopback
from bot.drill import stage
from bot.drill.plain import plain_scenario
from bot.drill.routes import drill_routes
from bot.drill.scenario import Scenario, load_scenario, shipped_for
from eoc.core.centre import Centre
from eoc.core.precedence import Precedence
from eoc.profile import Profile, load_profile
from storage.database import Database

# Short, so that a player sees a reminder go up the chain of command within a few minutes.
ACKNOWLEDGE_WITHIN = {
    Precedence.FLASH: timedelta(minutes=1),
    Precedence.IMMEDIATE: timedelta(minutes=2),
    Precedence.PRIORITY: timedelta(minutes=4),
    Precedence.ROUTINE: timedelta(minutes=8),
}


def run_drill(
    folder: Path,
    listen: str,
    profile: str,
    language: str,
    fresh: bool,
    open_browser: bool,
    scenario_file: Path | None = None,
    name: str = "drill",
    speed: float = 1,
) -> None:
    """Runs until it is interrupted. Its files are in `folder`, under `name`."""
    structure = load_profile(profile)
    scenario = scenario_for(structure, scenario_file).at_speed(speed)
    attachments = folder / f"{name}-attachments"
    # Open the port first, so that a second start cannot delete the files of a running drill.
    with _listen_locally(listen) as sock:
        database = _open_database(folder / f"{name}.db", attachments, fresh)
        centre = Centre(
            database,
            structure,
            language=language,
            acknowledge_within=ACKNOWLEDGE_WITHIN,
            drill=True,
            attachments=attachments,
        )
        address = f"http://{web_server.address_of(sock)}/"
        with centre.writing() as desk:
            stage.set_up(desk, scenario)
            greeting = desk.wording()("drill.running", address=address)
        print(greeting, flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        channel = WebChannel(attachments)
        running.run(centre, [channel], attachments, services(scenario, channel, sock))
        database.close()


def scenario_for(profile: Profile, file: Path | None = None) -> Scenario:
    return load_scenario(file, profile) if file else shipped_for(profile) or plain_scenario(profile)


def services(
    scenario: Scenario, channel: WebChannel, sock: socket.socket
) -> list[Callable[[Switchboard], Awaitable[None]]]:
    return [web_server.web_service(sock, partial(drill_routes, scenario, channel))]


def _listen_locally(address: str) -> socket.socket:
    host, port = web_server.host_and_port(address)
    if not is_loopback(host):
        raise CannotStart(
            f"The drill lets anyone take any role, so it cannot listen on {address}: use 127.0.0.1:{port}."
        )
    return web_server.listen(address)


def _open_database(file: Path, attachments: Path, fresh: bool) -> Database:
    folder = file.parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if fresh:
            for ending in ("", "-wal", "-shm"):
                Path(f"{file}{ending}").unlink(missing_ok=True)
            shutil.rmtree(attachments, ignore_errors=True)
        return Database(f"sqlite:///{file}")
    except OSError as error:
        raise CannotStart(
            f"Cannot keep the drill's files in {folder} ({error.strerror}): "
            "start it in a folder that you can write to."
        ) from error
