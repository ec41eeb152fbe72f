"""Converting between Telegram's ids and the bot's addresses."""

NAME = "telegram"


def address(chat_id: int, topic: int | None = None) -> str:
    return f"{NAME}:{int(chat_id)}/{int(topic)}" if topic else f"{NAME}:{int(chat_id)}"


def chat_and_topic(address: str) -> tuple[int, int | None]:
    chat_id, _, topic = address.removeprefix(f"{NAME}:").partition("/")
    return int(chat_id), int(topic) if topic else None
