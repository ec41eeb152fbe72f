"""`healthz`: is the bot on this machine running and healthy? For Docker's health check and similar tools."""

import typer

from bot.cli.faults import Stop
from bot.cli.opening import read_config
from bot.cli.options import ConfigFile
from bot.cli.printing import printable


def healthz(config: ConfigFile = None) -> None:
    """Ask the running bot whether it is well, wherever the config has it listen."""
    import ssl

    import httpx

    from bot.web_address import local_address

    address = local_address(read_config(config).web)
    # The certificate is for the public name, so it is not checked. Nothing secret is sent or fetched.
    unchecked = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    unchecked.check_hostname, unchecked.verify_mode = False, ssl.CERT_NONE
    try:
        answer = httpx.get(f"{address}/healthz", verify=unchecked, trust_env=False, timeout=10)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise Stop(f"Nothing answers at {address} ({type(error).__name__}): read the bot's log.") from None
    lines = answer.text.splitlines()
    is_well = answer.is_success and lines[:1] == ["ok"]
    if not is_well and answer.status_code != httpx.codes.SERVICE_UNAVAILABLE:
        raise Stop(f"Another program answers at {address}: stop it, or choose another port.")
    print(*map(printable, lines), sep="\n")
    raise typer.Exit(0 if is_well else 1)
