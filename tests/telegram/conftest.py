import pytest

from tests.telegram.standin import Telegram


@pytest.fixture
def telegram():
    """Two people, a basic group, and a forum with two topics."""
    with Telegram() as telegram:
        telegram.add_user(101, "Logistics manager")
        telegram.add_user(102, "Controller")
        telegram.add_group(-100, "Operations", basic=True)
        telegram.add_group(-200, "Centre", topics=[7, 8])
        yield telegram
