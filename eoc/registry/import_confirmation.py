"""An import in chat: shown first, and made only when the one who asked for it says yes."""

import hashlib
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from typing import Any

from eoc.core import authority, confirmations, notices, records
from eoc.core.desk import Desk
from eoc.core.import_plan import Plan, listing
from eoc.registry import importers as imports
from eoc.registry.importers import Importer
from eoc.work import attachments
from formats.sheets.files import grids
from formats.sheets.table import Faults, Limits
from locales.phrase import Phrase, Refusal
from storage.tables import Attachment

# Lower than at the terminal, because the bot handles no other messages while it reads a file.
LIMITS = Limits(rows=300, unpacked_megabytes=2)
GOOD_FOR = timedelta(hours=1)

IMPORT = "import"


def offer(desk: Desk, content: bytes, *, asked: bool) -> None:
    """Offer a button for each import that fits the headings or, if none fits, for each allowed import."""
    allowed = [each for each in imports.every(desk.profile) if authority.may(desk, desk.actor, each.needs)]
    if not allowed:
        return
    document = _document(desk, content)
    try:
        fitting = _fitting(allowed, content) or allowed
    except Faults as faults:
        if asked:
            _refuse(desk, document, faults)
        return
    buttons = [[(importer.title, f"/import {importer.key}")] for importer in fitting]
    says = Phrase("import.offer", file=document.name, example=fitting[0].key)
    notices.answer(desk, notices.Notice(says, records.get(desk, document.ref), buttons=buttons))


def propose(desk: Desk, importer: Importer, content: bytes) -> None:
    document = _document(desk, content)
    if plan := _plan(desk, importer, document, content):
        _ask(desk, importer, document, plan, "import.ask")


def confirm(desk: Desk, number: str) -> None:
    """Plans again, because the data or the sender's authority may have changed since the preview."""
    waiting = _take(desk, number)
    importer = imports.named(desk.profile, waiting["what"])
    document = desk.session.get_one(Attachment, waiting["document"])
    if (content := attachments.content(desk, document)) is None:
        raise Refusal("file.unread", name=document.name, megabytes=LIMITS.megabytes)
    with desk.scope(origin=replace(desk.origin, about=(document.ref,))):
        if not (plan := _plan(desk, importer, document, content)):
            return
        if _fingerprint(desk, plan) != waiting["shown"]:
            _ask(desk, importer, document, plan, "import.ask-again")
            return
        plan.apply()
        notices.answer(
            desk, Phrase("import.done", file=document.name, what=importer.title, totals=plan.totals)
        )


def decline(desk: Desk, number: str) -> None:
    _take(desk, number)
    notices.answer(desk, Phrase("import.declined"))


def _plan(desk: Desk, importer: Importer, document: Attachment, content: bytes) -> Plan | None:
    """If the file has faults or changes nothing, tells the sender and returns None."""
    try:
        plan = importer.plan(desk, content, LIMITS)
    except Faults as faults:
        _refuse(desk, document, faults)
        return None
    if not plan.changes:
        notices.answer(desk, listing(Phrase("import.no-change", file=document.name), plan.notes))
    return plan if plan.changes else None


def _refuse(desk: Desk, document: Attachment, faults: Faults) -> None:
    notices.answer(desk, listing(Phrase("import.refused", file=document.name), faults.reasons))


def _ask(desk: Desk, importer: Importer, document: Attachment, plan: Plan, key: str) -> None:
    waiting = {"what": importer.key, "document": document.id, "shown": _fingerprint(desk, plan)}
    number = confirmations.hold(desk, IMPORT, waiting, good_for=GOOD_FOR).number
    says = Phrase(key, file=document.name, what=importer.title, totals=plan.totals)
    notice = listing(says, plan.changes, plan.notes, [Phrase("import.how", number=number)])
    buttons = [(Phrase(f"import.{word}"), f"/import {word} {number}") for word in ("yes", "no")]
    notices.answer(desk, replace(notice, buttons=[buttons]))


def _take(desk: Desk, number: str) -> dict[str, Any]:
    held = confirmations.take(desk, int(number))
    if held.command != IMPORT:
        raise Refusal("confirm.lapsed")
    return held.answers


def _fingerprint(desk: Desk, plan: Plan) -> str:
    lines = map(desk.wording("en").say, plan.changes)
    return hashlib.sha256(repr((desk.incident, desk.exercise, *lines)).encode()).hexdigest()


def _fitting(importers: list[Importer], content: bytes) -> list[Importer]:
    """The importers that would leave the fewest columns unread."""
    columns = {importer.key: importer.columns() for importer in importers}
    sheets = list(grids(content, LIMITS, lambda cells: max(c.count_in(cells) for c in columns.values())))
    unread = {}
    for key, wanted in columns.items():
        with suppress(Faults):
            unread[key] = len(wanted.find(sheets, LIMITS).ignored)
    return [each for each in importers if unread and unread.get(each.key) == min(unread.values())]


def _document(desk: Desk, content: bytes) -> Attachment:
    held = attachments.of_record(desk, records.get(desk, desk.origin.about[0]))
    return next(each for each in reversed(held) if attachments.content(desk, each) == content)
