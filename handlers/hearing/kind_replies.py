"""Replies with a special meaning for one kind of record. Each function returns True if it took the reply."""

from collections.abc import Callable

from eoc.checklists import ticking
from eoc.checklists.kinds import ChecklistCard
from eoc.core import danger, notices, records
from eoc.core.desk import Desk
from eoc.core.drafts import Draft, DraftStatus
from eoc.core.kinds import Kind, kind_of
from eoc.core.notices import Notice
from eoc.planning import meetings
from eoc.planning.kinds import ActionPlan, Meeting
from eoc.sitreps import lifecycle, unit_input
from eoc.sitreps.kinds import SitRep
from eoc.staffing import callouts, deployments
from eoc.staffing.kinds import Callout, Deployment
from eoc.work import notes, offers
from eoc.work.kinds import Offer, Outgoing
from handlers.readers import callout_answers, item_numbers
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def hear(desk: Desk, record: Record, text: str) -> bool:
    own = _BY_KIND.get(kind_of(record))
    return own is not None and own(desk, record, text)


def _to_checklist(desk: Desk, card: Record, text: str) -> bool:
    if chosen := item_numbers.read(text):
        ticking.mark(desk, card, chosen, ticked=True)
    return bool(chosen)


def _to_meeting(desk: Desk, meeting: Record, text: str) -> bool:
    is_present = vocabulary("words.reply", ["present"]).get(text) is not None
    if is_present:
        meetings.attend(desk, meeting)
    return is_present


def _to_draft(desk: Desk, record: Record, text: str) -> bool:
    """Refuse a yes or no to a draft, so that the sender does not think that it was decided."""
    if record.status == DraftStatus.DRAFT and vocabulary("words.reply", ("approve", "reject")).get(text):
        raise Refusal("draft.not-submitted", ref=record.ref, edition=Draft.of(record).edition)
    return False


def _to_sitrep(desk: Desk, sitrep: Record, text: str) -> bool:
    """A reply from a unit that still owes its input is that input, unless it is an "ok" or a question."""
    owed = unit_input.owed_by_actor(desk, sitrep) if sitrep.status in lifecycle.WRITABLE else []
    if not owed or text.rstrip().endswith("?"):
        return _to_draft(desk, sitrep, text)
    lifecycle.turn_to(desk, sitrep)
    if vocabulary("words.draft-step", ["nothing"]).get(text):
        lifecycle.add_nothing(desk)
    elif vocabulary("words", ("reply.ack", "reply.done", "reply.approve", "reply.reject", "courtesy")).get(
        text
    ):
        raise Refusal("sitrep.still-owed", ref=sitrep.ref)
    elif section := desk.profile.sitrep.inputs.get(owed[0]):
        lifecycle.add(desk, section, text.strip())
    else:
        return False
    return True


def _to_callout(desk: Desk, callout: Record, text: str) -> bool:
    if not callouts.is_asked(callout, desk.actor) or callout.status == Callout.Status.WITHDRAWN:
        return False
    earlier = callouts.answers(callout).get(desk.actor.id)
    if earlier and not desk.origin.version and callout_answers.is_polite(text):
        return False  # After answering no, an "ok" to the receipt does not mean yes.
    callouts.answer(desk, callout, callout_answers.read(desk, text, callout.ref))
    return True


def _to_deployment(desk: Desk, deployment: Record, text: str) -> bool:
    """A "done" in reply to a reminder means "checked in", so a reply never ends a deployment."""
    if not deployment.open:
        return False
    word = vocabulary("words", ("reply.ack", "reply.done", "courtesy")).get(text)
    is_safe = word in ("reply.ack", "reply.done") or danger.says_safe(desk.profile, text)
    if records.holder_of(deployment) != desk.actor.party:
        notes.add_and_confirm(desk, deployment, text)
    elif is_safe or not deployments.being_asked(desk):
        deployments.check_in(desk, deployment, "" if word else text.strip())
    elif word:
        notices.answer(desk, Notice(Phrase("field-staff.say-if-safe"), deployment, view="prompt"))
    else:
        deployments.raise_alarm(desk, deployment, text.strip())
    return True


def _to_offer(desk: Desk, offer: Record, text: str) -> bool:
    """For an offer, "received" means that the goods have arrived. It is not an acknowledgement."""
    step = vocabulary("words.offer", ("received", "decline")).get(text)
    if offer.status == Offer.Status.OFFERED and not (step == "received" and desk.origin.version):
        return False
    if step == "received":
        offers.receive(desk, offer, "")
    elif step and desk.origin.version:
        offers.decline(desk, offer, "")
    else:
        notes.add_and_confirm(desk, offer, text)
    return True


def _to_outgoing(desk: Desk, message: Record, text: str) -> bool:
    """After the message is sent, a "yes" or "no" is the recipient's answer and not a decision."""
    if message.status == Outgoing.Status.SENT:
        notes.add_and_confirm(desk, message, text)
    return message.status == Outgoing.Status.SENT


_BY_KIND: dict[Kind, Callable[[Desk, Record, str], bool]] = {
    ChecklistCard: _to_checklist,
    Meeting: _to_meeting,
    ActionPlan: _to_draft,
    SitRep: _to_sitrep,
    Callout: _to_callout,
    Deployment: _to_deployment,
    Offer: _to_offer,
    Outgoing: _to_outgoing,
}
