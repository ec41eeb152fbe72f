"""What the shared commands mean for a warning."""

from neoc_bot.eoc import authority
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.rules import Question, Rules
from neoc_bot.eoc.warnings import all_clear, proposal, public_word, recipients, relay
from neoc_bot.storage.tables import Record


def _require_may_warn(desk: Desk, warning: Record) -> None:
    authority.require(desk, "warn")


RULES = Rules(
    moves={
        "ack": recipients.acknowledge,
        "relay": proposal.confirm,
        "withdraw": relay.withdraw,
        "decline": public_word.decline,
    },
    guards={"decline": public_word.require_may_decline},
    question=Question(relay.UNCONFIRMED, proposal.confirm, relay.withdraw, _require_may_warn),
    decisive=("relay",),
    reopen=relay.reopen,
    after_decision=all_clear.decided,
)
