"""The commands that keep running: `run` and `drill`."""

import logging
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot import PACKAGES
from bot.cli.exercise import SCENARIO_HELP, Speed
from bot.cli.faults import Stop, database_faults, file_faults
from bot.cli.opening import open_centre, read_config
from bot.cli.options import DEFAULT_CONFIG, ConfigFile

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

    from bot.channels.channel import Switchboard
    from bot.channels.telegram.channel import TelegramChannel
    from bot.config import Config
    from bot.running import Service
    from bot.web_server import Port

log = logging.getLogger(__name__)


def run(config: ConfigFile = None) -> None:
    """Run the bot until it is stopped, as with Ctrl+C."""
    from bot import running
    from bot.channels.failed_channel import built
    from bot.channels.sms import setup as sms_setup
    from bot.channels.web import site
    from bot.cli.invitations import await_first_controller
    from bot.health import heartbeat
    from bot.health.routes import metrics
    from bot.run_lock import is_only_copy
    from bot.wall import routes as wall
    from bot.web_server import Port
    from eoc.people import invitation_codes
    from eoc.work import standing_orders
    from formats.channels import SMS, TELEGRAM

    settings = read_config(config)
    _start_logging(settings)
    with file_faults(f"make the folder {settings.attachments}", "set `attachments` in the config to another"):
        settings.attachments.mkdir(mode=0o700, parents=True, exist_ok=True)
    with ExitStack() as held:
        port = held.enter_context(closing(Port(settings.web.listen)))
        _require_a_use(settings, port, is_alone=held.enter_context(is_only_copy(settings)))
        centre = held.enter_context(open_centre(settings))
        with centre.writing() as desk:
            standing_orders.schedule(desk)
            invitation_codes.hash_old(desk)
        web = site.channel_for(settings)
        sms = built(SMS, partial(sms_setup.channel_for, settings))
        telegram = built(TELEGRAM, partial(_telegram, settings))

        def routes(switchboard: "Switchboard") -> list["BaseRoute"]:
            texts = sms.routes(switchboard) if sms else ()
            updates = telegram.routes(switchboard) if telegram else ()
            return [
                *site.routes(web, switchboard, settings),
                *wall.routes(switchboard, settings),
                metrics(switchboard, settings),
                *texts,
                *updates,
            ]

        channels = [channel for channel in (telegram, web, sms) if channel]
        running.run(
            centre,
            channels,
            settings.attachments,
            [await_first_controller],
            [*_feeds(settings), *_backups(settings, config), *heartbeat.services(settings.health)],
            site.service(port, routes, settings),
        )


def drill(
    profile: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A built-in profile or the path of your own, if not the config's."),
    ] = None,
    scenario: Annotated[str | None, typer.Option(metavar="NAME|FILE", help=SCENARIO_HELP)] = None,
    speed: Speed = 1,
    listen: Annotated[
        str | None,
        typer.Option(metavar="HOST:PORT", help="Where to serve the page, if not the config's web.listen."),
    ] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Forget the last drill and start again.")] = False,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the page.")] = False,
    config: ConfigFile = None,
) -> None:
    """Practise in a browser, with no token and no config."""
    from bot.drill.scenario import find
    from bot.drill.start import run_drill

    settings = read_config(config, optional=True)
    folder = (config or DEFAULT_CONFIG).absolute().parent
    # English by default: cards in two languages are hard for a beginner, and the page has a switch.
    language = settings.language if "language" in settings.model_fields_set else "en"
    _start_logging(settings)
    address, file = listen or settings.web.listen, find(scenario) if scenario else None
    name = "-".join(["drill", *(Path(chosen).stem for chosen in (profile, scenario) if chosen)])
    with database_faults("of the drill"):
        run_drill(
            folder, address, profile or settings.profile, language, fresh, not no_browser, file, name, speed
        )


def _require_a_use(settings: "Config", port: "Port", *, is_alone: bool) -> None:
    """Before the database is opened: stops a second copy, or a bot with no web server and no other link."""
    from bot.channels.channel import CannotStart
    from bot.channels.configured import links_in
    from bot.channels.web import site

    second_copy = Stop("Another `neoc-bot run` is using this database: stop it first, or leave it running.")
    if not is_alone and settings.database_file:
        raise second_copy
    try:
        site.prepare(port, settings)
    except CannotStart:
        if not is_alone:  # On PostgreSQL, a second copy can be a standby only on its own port.
            raise second_copy from None
        if not links_in(settings):
            raise


def _telegram(settings: "Config") -> "TelegramChannel | None":
    token = settings.telegram.token.get_secret_value().strip()
    if not token:
        log.warning(
            "There is no Telegram token, so nobody can reach the bot there. "
            "Send /newbot to @BotFather, and put its token under [telegram] in the config."
        )
        return None
    from bot.channels.telegram.channel import TelegramChannel

    largest = round(settings.telegram.largest_attachment_mb * 1_000_000)
    url, secret = settings.telegram.webhook_url, settings.telegram.webhook_secret.get_secret_value()
    served = Path(settings.telegram.server_folder) if settings.telegram.server_folder else None
    return TelegramChannel(
        token, settings.telegram.api_url, settings.attachments, largest, url, secret, served
    )


def _feeds(settings: "Config") -> list["Service"]:
    if not settings.warnings.feeds:
        return []
    from bot.feeds.polling import watch

    return [partial(watch, address, settings.warnings) for address in settings.warnings.feeds]


def _backups(settings: "Config", config: Path | None) -> list["Service"]:
    from bot.backups import on_schedule

    return (
        [partial(on_schedule, settings, (config or DEFAULT_CONFIG).absolute())]
        if settings.backup.keep
        else []
    )


def _start_logging(settings: "Config") -> None:
    """Libraries log only warnings and errors. At lower levels httpx logs URLs, which contain the token."""
    from bot.health.log_redaction import DiscreetFormatter

    handler = logging.StreamHandler()
    handler.setFormatter(DiscreetFormatter(settings))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    for package in PACKAGES:
        logging.getLogger(package).setLevel(logging.INFO)
