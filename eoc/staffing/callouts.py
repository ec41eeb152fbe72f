"""Call-outs (manual 4.1): many people are asked at once, and the caller watches one tally."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from sqlmodel import col

from eoc.core import approvals, authority, chases, notices, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import ALL, Party, several
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.staffing.kinds import Callout
from eoc.work import open_records, outgoing
from locales.phrase import Phrase, Refusal
from storage.tables import Record

FIRST_SHIFT, NEXT_SHIFT = Party("shift:first"), Party("shift:next")
ANSWER = "callout"
TIME_UP = "callout-time-up"
YES, NO, REPLIED = "yes", "no", "replied"


class Answer(NamedTuple):
    kind: str
    at: datetime | None = None
    """When they will come."""
    note: str = ""


def call_out(desk: Desk, whom: Sequence[Party], text: str) -> None:
    """Everyone named is asked in private, whether or not they are on shift."""
    authority.require(desk, "callout")
    found = {party: _people(desk, party) for party in whom}
    asked = list(dict.fromkeys(m.id for people in found.values() for m in people if m.id != desk.actor.id))
    if not asked:
        raise Refusal("callout.nobody")
    empty = [desk.directory.name_of(party) for party in whom if not found[party] and party.kind != "shift"]
    vetter = outgoing.general_vetter(desk)
    everyone = {member.id for member in _people(desk, ALL)} - {desk.actor.id}
    is_for_everyone = ALL in whom or (len(whom) > 1 and everyone <= set(asked))
    needs_vetting = is_for_everyone and not authority.is_among(desk, authority.chain(desk, vetter))
    # The caller is the holder, and does not need to acknowledge the call-out.
    callout = records.create(
        desk,
        Callout(asked=asked, answers={}, empty=empty, acknowledged_at=desk.now),
        Callout.Status.PENDING if needs_vetting else Callout.Status.CALLING,
        text,
        vetter if needs_vetting else desk.actor.party,
        Precedence.IMMEDIATE if needs_vetting else Precedence.PRIORITY,
    )
    if needs_vetting:
        says = Phrase("callout.to-be-vetted", ref=callout.ref, holder=desk.directory.name_of(vetter))
        notices.answer(desk, Notice(says, callout))
        approvals.ask(desk, callout, vetter)
    else:
        notices.answer(desk, notices.card(callout))
        _begin(desk, callout)


def _vetted(desk: Desk, callout: Record) -> None:
    if callout.status == Callout.Status.APPROVED:
        callout.holder, callout.precedence = records.author_of(callout), Precedence.PRIORITY
        records.set_status(desk, callout, Callout.Status.CALLING, is_open=True)
        records.log(desk, callout, "callout-vetted")
        notices.tell(desk, [records.author_of(callout)], notices.card(callout))
        _begin(desk, callout)


def _begin(desk: Desk, callout: Record) -> None:
    notices.tell(desk, map(Party.person, Callout.of(callout).asked), question(desk, callout))
    rules = desk.profile.staffing
    chases.start(desk, callout, ANSWER, [_all_of(silent(desk, callout))], period=rules.remind_every)
    schedules.put(desk, TIME_UP, schedules.once(desk.now + rules.callout_waits), callout.ref)


def question(desk: Desk, callout: Record) -> Notice:
    """Not a card, because each answer would then edit everybody's copy."""
    says = Phrase("callout.ask", ref=callout.ref, by=desk.directory.name_of(records.author_of(callout)))
    return Notice(says, callout, callout.text, view="prompt")


def answer(desk: Desk, callout: Record, given: Answer) -> None:
    """An answer can be changed, and one that comes late still counts."""
    if not is_asked(callout, desk.actor):
        raise Refusal("callout.not-asked", ref=callout.ref)
    records.require_status(callout, Callout.Status.CALLING, Callout.Status.CLOSED)
    earlier = answers(callout).get(desk.actor.id)
    if earlier and given.kind == REPLIED:
        given = earlier._replace(note=given.note)
    Callout.of(callout).answers = {**Callout.of(callout).answers, str(desk.actor.id): list(given)}
    says = records.log(desk, callout, "callout-answer", given.note, answer=phrase_of(given))
    notices.answer(desk, Notice(says, callout))
    # Editing the tally alerts nobody, so tell the caller of a written reply or an answer after closing.
    if not callout.open or given.kind == REPLIED or (earlier and given.note):
        notices.tell_others(desk, [records.author_of(callout)], Notice(says, callout, given.note))
    if callout.open and (waiting := silent(desk, callout)):
        for chase in chases.of_record(desk, callout):
            chase.ladder = [_all_of(waiting)]
    elif callout.open:
        _report(desk, callout)


def awaiting(desk: Desk) -> list[Record]:
    """The open call-outs that the actor has not answered. If none, those that the actor has answered."""
    return unanswered_by(desk, desk.actor) or _asking(desk, desk.actor)


def unanswered_by(desk: Desk, member: Member) -> list[Record]:
    return [callout for callout in _asking(desk, member) if member.id not in answers(callout)]


def is_asked(callout: Record, member: Member) -> bool:
    return member.id in Callout.of(callout).asked and callout.status not in (
        Callout.Status.PENDING,
        Callout.Status.REJECTED,
    )


def answers(callout: Record) -> dict[int, Answer]:
    return {int(person_id): Answer(*given) for person_id, given in Callout.of(callout).answers.items()}


def silent(desk: Desk, callout: Record) -> list[Member]:
    answered = answers(callout)
    return [desk.directory.people[one] for one in Callout.of(callout).asked if one not in answered]


def phrase_of(given: Answer) -> Phrase:
    return Phrase("callout.yes-at", at=given.at) if given.at else Phrase(f"callout.{given.kind}")


def close(desk: Desk, callout: Record, note: str) -> None:
    _require_caller(desk, callout)
    records.require_status(callout, Callout.Status.CALLING)
    _stop(desk, callout, Callout.Status.CLOSED)
    records.announce(desk, callout, "closed", note, tell=[records.author_of(callout)])


def withdraw(desk: Desk, callout: Record, reason: str) -> None:
    """Tell everyone who did not say no, because they may be travelling already."""
    if callout.status == Callout.Status.PENDING:
        approvals.withdraw(desk, callout, reason)
        return
    _require_caller(desk, callout)
    records.require_status(callout, Callout.Status.CALLING, Callout.Status.CLOSED)
    _stop(desk, callout, Callout.Status.WITHDRAWN)
    staying = [one for one, given in answers(callout).items() if given.kind == NO]
    told = [Party.person(one) for one in Callout.of(callout).asked if one not in staying]
    records.announce(desk, callout, "withdrawn", reason, tell=[records.author_of(callout), *told])


def time_up(desk: Desk, occasion: datetime, ref: str) -> None:
    callout = records.get(desk, ref)
    if callout.open and desk.is_paused(callout):
        schedules.put(desk, TIME_UP, schedules.once(desk.now + desk.profile.staffing.callout_waits), ref)
    elif callout.open:
        _report(desk, callout)


def _report(desk: Desk, callout: Record) -> None:
    _stop(desk, callout, Callout.Status.CLOSED)
    Callout.of(callout).status_by = ""
    counts, left = Counter(given.kind for given in answers(callout).values()), silent(desk, callout)
    tally = {"yes": counts[YES], "no": counts[NO], "replied": counts[REPLIED], "silent": len(left)}
    says = records.log(desk, callout, "callout-over" if left else "callout-complete", **tally)
    notices.tell(desk, [records.author_of(callout)], Notice(says, callout, view="callout-report"))


def _stop(desk: Desk, callout: Record, status: Callout.Status) -> None:
    chases.stop(desk, callout)
    schedules.cancel(desk, TIME_UP, callout.ref)
    records.set_status(desk, callout, status, is_open=False)


def _people(desk: Desk, party: Party) -> list[Member]:
    if party.kind == "shift":
        shifts = roster.require_shifts(desk)
        numbers = [n for n, span in shifts.items() if party == FIRST_SHIFT or span.starts_at > desk.now]
        crew = roster.crews(desk)[numbers[0]] if numbers else []
        return [desk.directory.people[duty.person_id] for duty in crew]
    members = desk.directory.members_of(party)
    return [m for m in members if party.kind != "audience" or authority.may(desk, m, authority.ACTING)]


def _all_of(members: Sequence[Member]) -> Party:
    return several(member.party for member in members)


def _open(desk: Desk) -> Sequence[Record]:
    either = col(Record.exercise).in_((False, True))  # Always true. It makes the query use the index by kind.
    return open_records.open_records(
        desk, either, Record.kind == Callout.letter, most=open_records.MOST_COUNTED
    ).records


def _asking(desk: Desk, member: Member) -> list[Record]:
    return [callout for callout in _open(desk) if is_asked(callout, member) and not desk.is_paused(callout)]


def _require_caller(desk: Desk, callout: Record) -> None:
    authority.require_among(desk, authority.chain(desk, records.author_of(callout)))


RULES = Rules(
    Callout,
    moves={
        "ack": lambda desk, callout, note: answer(desk, callout, Answer(YES, note=note)),
        "decline": lambda desk, callout, note: answer(desk, callout, Answer(NO, note=note)),
        "done": close,
        "close": close,
        "withdraw": withdraw,
    },
    after_decision=_vetted,
)
JOBS: dict[str, Job] = {TIME_UP: time_up}
