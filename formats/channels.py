"""What each channel can do. The rules ask this, and never test for a channel by name."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Abilities:
    buttons: bool = True
    edits: bool = True
    files: bool = True
    forgeable: bool = False
    """Anybody can write under another person's address."""
    costs: bool = False
    """Each message costs money, so the channel is used only for people who have no other."""
    splits_messages: bool = False
    """Its apps send one long message, or an album, as several."""
    needs_internet: bool = False
    by_phone_number: bool = False
    """A person's phone number is their address."""
    on_site: bool = False
    """It works on the centre's own network, for those who are signed in."""


TELEGRAM, SMS, WEB = "telegram", "sms", "web"

CHANNELS = {
    TELEGRAM: Abilities(splits_messages=True, needs_internet=True),
    SMS: Abilities(buttons=False, edits=False, files=False, forgeable=True, costs=True, by_phone_number=True),
    WEB: Abilities(on_site=True),
}
_ANY_OTHER = Abilities()

# The bot falls back from the first of these to the other two, so each must match exactly one channel.
(BY_INTERNET,) = (name for name, can in CHANNELS.items() if can.needs_internet)
(BY_PHONE,) = (name for name, can in CHANNELS.items() if can.by_phone_number)
(ON_SITE,) = (name for name, can in CHANNELS.items() if can.on_site)


def abilities_of(address: str) -> Abilities:
    return CHANNELS.get(address.partition(":")[0], _ANY_OTHER)
