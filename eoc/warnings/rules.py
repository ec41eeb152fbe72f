"""What the shared commands mean for a warning."""

from eoc.core import authority
from eoc.core.desk import Desk
from eoc.core.kind_rules import Question, Rules
from eoc.warnings import all_clear, notice_owed, proposal, recipients, relay
from eoc.warnings.kinds import OfficialWarning
from storage.tables import Record


def _require_may_warn(desk: Desk, warning: Record) -> None:
    authority.require(desk, "warn")


RULES = Rules(
    OfficialWarning,
    moves={
        "ack": recipients.acknowledge,
        "relay": proposal.confirm,
        "withdraw": relay.withdraw,
        "decline": notice_owed.decline,
    },
    guards={"decline": notice_owed.require_may_decline},
    question=Question(
        OfficialWarning.Status.UNCONFIRMED, proposal.confirm, relay.withdraw, _require_may_warn
    ),
    decisive=("relay",),
    reopen=relay.reopen,
    after_decision=all_clear.decided,
)
