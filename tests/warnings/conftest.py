import asyncio

import httpx
import pytest

from bot.feeds import fetching, polling
from tests.centre import Neoc
from tests.warnings.alerts import Agency


@pytest.fixture
def neoc(tmp_path):
    centre = Neoc(f"sqlite:///{tmp_path}/neoc.db")
    centre.met = centre.enrol("Test Met", "liaison@met")
    yield centre
    centre.close()


@pytest.fixture
def agency():
    with Agency() as server:
        server.publishes()
        yield server


@pytest.fixture
def poll(neoc, agency):
    """Each poll starts afresh, as after a restart. Returns every text posted since the last."""

    async def once(also_hosts):
        address = f"{agency.url}/feed"
        async with httpx.AsyncClient(verify=False, trust_env=False) as client:
            await polling.Feed(address, fetching.Fetcher(client, address, also_hosts), neoc).poll()

    def poll(also_hosts=(), **alerts):
        neoc.skip()
        if alerts:
            agency.publishes(**alerts)
        asyncio.run(once(also_hosts))
        neoc.work()
        return neoc.unread()

    return poll
