import pytest

from bot.wall import feed
from tests.wall.screens import NeocBesideBrowser, Wall
from tests.web.conftest import browser

__all__ = ["browser"]


@pytest.fixture
def neoc(tmp_path):
    centre = NeocBesideBrowser(f"sqlite:///{tmp_path}/neoc.db")
    yield centre
    centre.close()


@pytest.fixture
def wall(neoc, monkeypatch):
    monkeypatch.setattr(feed, "RESTS_FOR", 0)
    wall = Wall(neoc, telegram={"token": "1:never-used"})
    yield wall
    wall.close()
