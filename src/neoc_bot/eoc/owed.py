"""What is waiting for one person."""

from collections.abc import Sequence
from typing import NamedTuple

from neoc_bot.eoc import callouts, delegation, deployments, overview
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member
from neoc_bot.eoc.overview import Listing
from neoc_bot.eoc.parties import Party
from neoc_bot.storage.tables import Record

_MOST = 15


class Owed(NamedTuple):
    check_ins: Sequence[Record]
    callouts: Sequence[Record]
    work: Listing


def by(desk: Desk, member: Member) -> Owed:
    parties, lent = desk.directory.parties_of(member), delegation.current(desk)
    parties += [delegation.approver(desk)] if lent and lent.to.id == member.id else []
    held = [overview.held_by(desk, parties, _MOST), overview.climbed_to(desk, parties, _MOST)]
    if Party.seat(desk.profile.procedure.urgent_to) in parties:
        held.append(overview.urgent_messages(desk, _MOST))
    missed = deployments.missed(desk, member)
    work = overview.without(overview.merged(held, _MOST), missed)
    return Owed(missed, callouts.unanswered_by(desk, member), work)
