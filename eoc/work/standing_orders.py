"""The occasions on which the procedure itself gives a task: each day, and on reaching a mode."""

from datetime import datetime

from eoc.core import records, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.schedules import Job
from eoc.work import tasks
from storage.tables import Record

DAILY = "standing-order"


def schedule(desk: Desk) -> None:
    """Bring the daily orders' schedules into line with the profile. It can be called at any time."""
    for key, order in desk.profile.standing_orders.items():
        rhythm, planned = schedules.daily(order.daily), schedules.get(desk, DAILY, key)
        if order.daily and not (planned and planned.rhythm == rhythm):
            schedules.put(desk, DAILY, rhythm, key)


def give_daily(desk: Desk, occasion: datetime, key: str) -> None:
    """One that is still undone is being chased, and gets no twin."""
    order, last = desk.profile.standing_orders.get(key), desk.recall(f"{DAILY} {key}")
    if not (order and order.daily):
        schedules.cancel(desk, DAILY, key)
    elif not (last and records.get(desk, last).open):
        if desk.exercise:  # The centre's own routine is real work, whatever is being practised.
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
