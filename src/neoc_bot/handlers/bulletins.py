"""placeholder"""

from neoc_bot.eoc.desk import Desk


def hear(desk: Desk, text: str) -> bool:
    """If the text is a warning centre's bulletin, deal with it and return True."""
    return False
