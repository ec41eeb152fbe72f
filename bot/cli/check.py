"""`check`: is everything that the bot needs in order?"""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from bot.cli.faults import is_expected
from bot.cli.opening import open_centre, read_config
from bot.cli.options import DEFAULT_CONFIG, ConfigFile

if TYPE_CHECKING:
    from bot.config import Config
    from bot.health.checkup import Checkup
    from bot.health.findings import Finding


def check(config: ConfigFile = None) -> None:
    """Test all that the bot needs, and say how to mend each fault."""
    from bot.config import ConfigError
    from bot.health.log_redaction import Secrets

    try:
        settings = read_config(config)
    except ConfigError as error:
        print(_failed("config", error))
        raise typer.Exit(1) from None
    secrets, verdicts = Secrets(settings), []
    for finding in _findings(settings, (config or DEFAULT_CONFIG).absolute()):
        print(secrets.hidden_in(str(finding)))
        verdicts.append(finding.verdict)
    print(f"\nFaults: {verdicts.count('FAULT')}. Warnings: {verdicts.count('warning')}.")
    raise typer.Exit(1 if "FAULT" in verdicts else 0)


def _findings(settings: "Config", file: Path) -> Iterator["Finding"]:
    from bot.health.checkup import Checkup

    checkup = Checkup(settings, file)
    yield _config(settings, file)
    yield from _centre(settings, checkup)
    yield from checkup.of_the_rest()


def _config(settings: "Config", file: Path) -> "Finding":
    """Finds the settings that would stop `run` from starting."""
    from bot import web_address, web_server
    from bot.health.findings import ok
    from eoc.profile import load_profile

    try:
        load_profile(settings.profile)
        web_server.host_and_port(settings.web.listen)
        web_address.public_address(settings.web)
        web_address.tls_context(settings.web)
    except Exception as error:
        return _failed("config", error)
    return ok("config", f"{file} and its profile can be used")


def _centre(settings: "Config", checkup: "Checkup") -> Iterator["Finding"]:
    from bot.health.findings import skipped
    from eoc.profile import ProfileError

    try:
        with open_centre(settings, migrate=False) as centre, centre.reading() as desk:
            yield from checkup.of_the_centre(desk)
    except ProfileError:
        yield skipped("database, roles and groups", "The profile could not be read")
    except Exception as error:
        yield _failed("database", error)
        yield skipped("roles and groups", "The database could not be read")


def _failed(subject: str, error: Exception) -> "Finding":
    from bot.health.findings import Finding, broken

    return Finding("FAULT", subject, str(error)) if is_expected(error) else broken(subject, error)
