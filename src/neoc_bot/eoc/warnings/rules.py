"""What the shared commands mean for a warning."""

from neoc_bot.eoc.rules import Rules
from neoc_bot.eoc.warnings import all_clear, proposal, public_word, recipients, relay

RULES = Rules(
    moves={
        "ack": recipients.acknowledge,
        "relay": proposal.confirm,
        "withdraw": relay.withdraw,
        "decline": public_word.decline,
    },
    guards={"decline": public_word.require_may_decline},
    after_decision=all_clear.decided,
)
