"""The timer: run each chase, schedule and forgotten form that is due."""

import logging
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from typing import Any

from sqlalchemy import inspect

from bot.database_faults import is_outage
from bot.drill import cues
from eoc.chats import sms_resending
from eoc.core import chases, notices, schedules, sms_fallback
from eoc.core.centre import Centre
from eoc.core.desk import Desk
from eoc.registry import chase_audit, jobs
from handlers.command import confirming
from handlers.command import running as commands
from handlers.hearing import documents, injects
from handlers.sms import orders
from locales.phrase import Phrase

log = logging.getLogger(__name__)

_RETRY_FAULT_AFTER = timedelta(minutes=10)

# How to find the rows that are due, and what to do with each. Every such row has a `due_at`.
_TIMED: tuple[tuple[Callable[[Desk], Sequence[Any]], Callable[[Desk, Any], None]], ...] = (
    (chases.due, jobs.remind),
    (sms_fallback.due, sms_fallback.fall_back),
    (sms_resending.due, sms_resending.resend),
    (schedules.due, partial(jobs.run, more=injects.JOBS | cues.JOBS | orders.JOBS | confirming.JOBS)),
    (documents.due, documents.read),
    (commands.lapsed_forms, commands.lapse),
)


def tick(centre: Centre) -> int:
    """Returns how many jobs were due. A job that fails is postponed and reported; the others still run."""
    _audit_chases(centre)
    with centre.reading() as desk:
        if not any(find(desk) for find, _ in _TIMED):
            return 0
    try:
        with centre.writing() as desk:
            return sum(_run(desk, act, row) for find, act in _TIMED for row in find(desk))
    except Exception as error:
        if is_outage(error):
            raise
        return _one_by_one(centre)


def _audit_chases(centre: Centre) -> None:
    try:
        if count := chase_audit.run_if_due(centre):
            log.warning("%d open urgent record(s) had no chase, and now have one", count)
    except Exception as error:
        if is_outage(error):
            raise
        log.exception("The audit of chases failed")


def _run(desk: Desk, act: Callable[[Desk, Any], None], row: Any) -> int:
    with desk.attending(None, None):
        if inspect(row).persistent:  # An earlier job of this tick may have ended it.
            act(desk, row)
        return 1


def _one_by_one(centre: Centre) -> int:
    with centre.reading() as desk:
        due = [(act, type(row), inspect(row).identity) for find, act in _TIMED for row in find(desk)]
    for act, table, key in due:
        try:
            with centre.writing() as desk:
                # An earlier job may have ended or postponed this one.
                if (row := desk.session.get(table, key)) and row.due_at and row.due_at <= desk.now:
                    act(desk, row)
        except Exception as error:
            if is_outage(error):
                raise
            log.exception("The timer for %s %s failed", table.__name__, key)
            with centre.writing() as desk:
                desk.session.get_one(table, key).due_at = desk.now + _RETRY_FAULT_AFTER
                notices.alert_operator(desk, Phrase("fault.timer", what=" ".join(map(str, key))))
    return len(due)
