"""The address of a chat: `channel:id`, and `channel:id/topic` for one topic of a group."""


def channel_of(address: str) -> str:
    return address.partition(":")[0]


def whole_chat(address: str) -> str:
    """The address without its topic. Message numbers and flood limits belong to the whole chat."""
    return address.partition("/")[0]


def is_group(address: str) -> bool:
    """Every channel gives its groups ids that start with a minus sign, as Telegram does."""
    return ":-" in address
