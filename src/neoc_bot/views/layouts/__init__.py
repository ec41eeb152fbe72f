"""The layout of each kind of record."""

from neoc_bot.eoc.records import Kind
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts import (
    checklists,
    incidents,
    messages,
    plans,
    public_notices,
    requests,
    sitreps,
    staffing,
    tasks,
    warnings,
)
from neoc_bot.views.layouts.layout import Layout

LAYOUTS: dict[str, Layout] = {
    Kind.MESSAGE: messages.MESSAGE,
    Kind.TASK: tasks.TASK,
    Kind.REQUEST: requests.REQUEST,
    Kind.OFFER: requests.OFFER,
    Kind.LOG: messages.LOG,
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
    Kind.UPDATE: messages.LOG,
}


def layout_of(record: Record) -> Layout:
    return requests.OUTGOING if record.details.get("outgoing") else LAYOUTS[record.kind]
