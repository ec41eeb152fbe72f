"""The layout of each kind of record."""

from eoc.core.records import Kind
from storage.tables import Record
from views.activation import card as incidents
from views.checklists import card as checklists
from views.core.card_layout import Layout
from views.planning import cards as plans
from views.public_notices import card as public_notices
from views.sitreps import card as sitreps
from views.staffing import cards as staffing
from views.warnings import card as warnings
from views.work import message_card, request_cards, task_card

LAYOUTS: dict[str, Layout] = {
    Kind.MESSAGE: message_card.MESSAGE,
    Kind.TASK: task_card.TASK,
    Kind.REQUEST: request_cards.REQUEST,
    Kind.OFFER: request_cards.OFFER,
    Kind.LOG: message_card.LOG,
    Kind.SITREP: sitreps.SITREP,
    Kind.WARNING: warnings.WARNING,
    Kind.PUBLIC_NOTICE: public_notices.PUBLIC_NOTICE,
    Kind.PLAN: plans.PLAN,
    Kind.HANDOVER: staffing.HANDOVER,
    Kind.CALLOUT: staffing.CALLOUT,
    Kind.INCIDENT: incidents.INCIDENT,
    Kind.CHECKLIST: checklists.CHECKLIST,
    Kind.DEPLOYMENT: staffing.DEPLOYMENT,
    Kind.MEETING: plans.MEETING,
    Kind.UPDATE: message_card.LOG,
}


def layout_of(record: Record) -> Layout:
    return request_cards.OUTGOING if record.details.get("outgoing") else LAYOUTS[record.kind]
