"""What the shared commands mean for a warning."""

from neoc_bot.eoc.rules import Rules
from neoc_bot.eoc.warnings import all_clear, recipients, relay

RULES = Rules(
    moves={
        "ack": recipients.acknowledge,
        "relay": relay.confirm,
        "withdraw": relay.withdraw,
    },
    after_decision=all_clear.decided,
)
