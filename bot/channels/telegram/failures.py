"""What each Telegram error means for a message that is waiting to be sent."""

import re

from bot.channels.channel import Delayed, Moved, Rejected, Unreachable
from bot.channels.telegram.addresses import address
from bot.channels.telegram.api import Fault

# These errors have code 400, the same as an error in the message itself.
_CHAT_IS_SHUT = (
    "chat not found",
    "not enough rights to send text messages",
    "have no rights to send a message",
    "need administrator rights",
    "group chat was deactivated",
    "CHANNEL_PRIVATE",
    "CHAT_ADMIN_REQUIRED",
    "CHAT_RESTRICTED",
    "CHAT_SEND_PLAIN_FORBIDDEN",
    "CHAT_WRITE_FORBIDDEN",
    "PEER_ID_INVALID",
    "USER_BANNED_IN_CHANNEL",
    "USER_IS_BLOCKED",
)
_TOPIC_IS_SHUT = ("message thread not found", "TOPIC_CLOSED", "TOPIC_DELETED", "TOPIC_ID_INVALID")
_REPLY_IS_LOST = ("message to be replied not found", "replied message not found", "REPLY_MESSAGE_ID_INVALID")
# These errors may have code 403, as when a chat blocks the bot, but plain text can still be sent.
_ONE_KIND_IS_BARRED = re.compile(
    r"CHAT_SEND_(?!PLAIN)\w+_FORBIDDEN|VOICE_MESSAGES_FORBIDDEN|restricted receiving|"
    r"not enough rights to send (?!text)",
    re.IGNORECASE,
)


def meaning_of(fault: Fault, *, editing: bool = False) -> Exception:
    if fault.moved_to:
        return Moved(address(fault.moved_to))
    if fault.code == 400 and fault.says(*_TOPIC_IS_SHUT):
        # An edit is addressed to the whole chat, so we cannot tell which topic is closed.
        return Rejected(fault.message) if editing else Unreachable(fault.message, topic_only=True)
    if bars_one_kind(fault):
        return Rejected(fault.message)
    if fault.code == 403 or (fault.code == 400 and fault.says(*_CHAT_IS_SHUT)):
        return Unreachable(fault.message)
    if fault.code in (400, 413):
        return Rejected(fault.message)
    # This includes a revoked token: the messages wait for a new token.
    return Delayed(fault.message, fault.retry_after)


def bars_one_kind(fault: Fault) -> bool:
    return fault.code in (400, 403) and _ONE_KIND_IS_BARRED.search(fault.message) is not None


def blames_the_reply(fault: Fault) -> bool:
    return fault.says(*_REPLY_IS_LOST)


def blames_the_content(fault: Fault) -> bool:
    """If true, the same post may be accepted in another form."""
    return isinstance(meaning_of(fault), Rejected) and not blames_the_reply(fault)
