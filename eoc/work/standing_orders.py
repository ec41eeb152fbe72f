"""Standing orders: tasks that the bot gives by itself, each day or when a mode is reached."""

from datetime import datetime

from eoc.core import records, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.schedules import Job
from eoc.work import tasks
from storage.tables import Record

DAILY = "standing-order"


def schedule(desk: Desk) -> None:
    """Make the daily orders' schedules match the profile. Safe to call at any time."""
    for key, order in desk.profile.standing_orders.items():
        rhythm, planned = schedules.daily(order.daily), schedules.get(desk, DAILY, key)
        if order.daily and not (planned and planned.rhythm == rhythm):
            schedules.put(desk, DAILY, rhythm, key)


def give_daily(desk: Desk, occasion: datetime, key: str) -> None:
    """No new task is given while the last one is open, because that one is still being chased."""
    order, last = desk.profile.standing_orders.get(key), desk.recall(f"{DAILY} {key}")
    if not (order and order.daily):
        schedules.cancel(desk, DAILY, key)
    elif not (last and records.get(desk, last).open):
        if desk.exercise:  # Daily orders are real work, even during an exercise.
            desk.file_under(None, desk.centre.drill)
        desk.remember(f"{DAILY} {key}", tasks.give_order(desk, key).ref)


def mode_reached(desk: Desk, incident: Record, mode: str) -> None:
    given = Incident.of(incident).orders
    due = [
        key for key, order in desk.profile.standing_orders.items() if mode in order.modes and key not in given
    ]
    if due:
        Incident.of(incident).orders = [*given, *due]
        for key in due:
            tasks.give_order(desk, key)


JOBS: dict[str, Job] = {DAILY: give_daily}
