"""What each of Telegram's refusals means for a message waiting to go."""

from neoc_bot.bot.channels.channel import Delayed, Moved, Rejected, Unreachable
from neoc_bot.bot.channels.telegram.addresses import address
from neoc_bot.bot.channels.telegram.api import Fault

# These come as 400, like a fault in the message itself. Having no right to send photos is not among
# them, because text still gets through.
_CHAT_IS_SHUT = (
    "chat not found",
    "not enough rights to send text messages",
    "have no rights to send a message",
    "need administrator rights",
    "group chat was deactivated",
    "message thread not found",
    "TOPIC_CLOSED",
    "TOPIC_DELETED",
    "CHAT_RESTRICTED",
    "CHAT_WRITE_FORBIDDEN",
    "PEER_ID_INVALID",
)


def meaning_of(fault: Fault) -> Exception:
    if fault.moved_to:
        return Moved(address(fault.moved_to))
    if fault.code == 403 or (fault.code == 400 and fault.says(*_CHAT_IS_SHUT)):
        return Unreachable(fault.message)
    if fault.code in (400, 413):
        return Rejected(fault.message)
    # A revoked token is here too: the messages wait for the new one.
    return Delayed(fault.message, fault.retry_after)
