"""What is waiting for one person."""

from collections.abc import Sequence
from typing import NamedTuple

from eoc.core import delegation
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.parties import Party
from eoc.staffing import callouts, deployments
from eoc.work import open_records
from eoc.work.open_records import Listing
from storage.tables import Record

_MOST = 15


class Owed(NamedTuple):
    check_ins: Sequence[Record]
    callouts: Sequence[Record]
    work: Listing


def by(desk: Desk, member: Member) -> Owed:
    parties, lent = desk.directory.parties_of(member), delegation.current(desk)
    parties += [delegation.approver(desk)] if lent and lent.to.id == member.id else []
    held = [open_records.held_by(desk, parties, _MOST), open_records.climbed_to(desk, parties, _MOST)]
    if Party.seat(desk.profile.procedure.urgent_to) in parties:
        held.append(open_records.urgent_messages(desk, _MOST))
    missed = deployments.missed(desk, member)
    work = open_records.without(open_records.merged(held, _MOST), missed)
    return Owed(missed, callouts.unanswered_by(desk, member), work)
