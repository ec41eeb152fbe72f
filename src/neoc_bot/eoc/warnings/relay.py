"""Passing a warning on, replacing it, cancelling it, and letting it expire."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import true
from sqlmodel import col, select

from neoc_bot.eoc import authority, chases, incidents, notices, records, schedules
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice, Rank
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.profile import Named, names_of
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.warnings import recipients
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

IN_FORCE, UNCONFIRMED = "in-force", "unconfirmed"
EXPIRES = "warning-expires"
CONFIRMATION = "confirmation"


@dataclass(frozen=True)
class Bulletin:
    """What a warning agency said."""

    text: str
    hazard: str = ""
    level: str = ""
    """Both are keys from the profile, or empty if they cannot be told."""
    areas: str = ""
    until: datetime | None = None
    issuer: str = ""
    facts: Sequence[tuple[Phrase, object]] = ()
    """What the bot made of it. It is shown apart from the agency's words."""
    actual: bool = False
    """It is known to be real, and so suspends any exercise."""


def give(desk: Desk, bulletin: Bulletin, replaces: Sequence[Record] = ()) -> Record:
    """A person relays a warning."""
    authority.require(desk, "warn")
    if bulletin.until and bulletin.until <= desk.now:
        raise Refusal("refused.time-past", at=bulletin.until)
    for old in replaces:
        records.require_status(old, IN_FORCE)
    incidents.heed_no_duff(desk, bulletin.text)
    if any(old.exercise != desk.exercise for old in replaces):
        raise Refusal("warning.exercise-and-real", ref=replaces[0].ref)
    warning = relay(desk, bulletin, replaces)
    _confirm_relayed(desk, warning)
    return warning


def relay(desk: Desk, bulletin: Bulletin, replaces: Sequence[Record] = ()) -> Record:
    """The caller has checked its authority, or it came from a feed that the centre chose."""
    warning = create(desk, bulletin, IN_FORCE, replaces)
    _send(desk, warning)
    return warning


def propose(desk: Desk, bulletin: Bulletin, why: Phrase, replaces: Sequence[Record] = ()) -> Record:
    """Ask a person whether to pass it on. Until they say so, it goes to nobody else."""
    asked = [Party.seat(seat) for seat in desk.profile.warnings.confirmed_by]
    if desk.member and authority.may(desk, desk.member, "warn"):
        asked.insert(0, desk.member.party)
    asked = [party for party in asked if notices.chats_of(desk, party)] or asked
    # It suspends an exercise only once somebody has said that it concerns the country.
    if bulletin.actual and not desk.centre.drill and desk.exercise:
        desk.incident, desk.exercise = None, False
    warning = create(
        desk,
        replace(bulletin, actual=False),
        UNCONFIRMED,
        replaces,
        holder=asked[0],
        why=why,
        actual=bulletin.actual,
    )
    notices.tell(desk, asked[:1], notices.card(warning, min(Rank.URGENT, notices.rank_of(warning))))
    chases.start(desk, warning, CONFIRMATION, asked)
    return warning


def confirm(desk: Desk, warning: Record, note: str) -> None:
    authority.require(desk, "warn")
    records.require_status(warning, UNCONFIRMED)
    if warning.details.get("actual"):
        incidents.suspend_exercise(desk, Phrase("exercise.for-warning"))
    chases.stop(desk, warning)
    records.set_status(desk, warning, IN_FORCE, is_open=True)
    records.amend(warning, why=None)
    records.log(desk, warning, "warning-confirmed", note)
    _send(desk, warning)
    _confirm_relayed(desk, warning)


def make_real(desk: Desk, warning: Record, note: str) -> None:
    """It was relayed during an exercise, and so marked as part of it, but it is real."""
    authority.require(desk, "warn")
    records.require_status(warning, IN_FORCE)
    if not warning.exercise or desk.centre.drill:
        raise Refusal("refused.not-for-this", ref=warning.ref)
    end(desk, warning, "replaced")
    given = {
        name: warning.details[name]
        for name in ("hazard", "level", "areas", "issuer", "facts")
        if name in warning.details
    }
    _confirm_relayed(desk, relay(desk, Bulletin(warning.text, until=warning.due_at, actual=True, **given)))


def withdraw(desk: Desk, warning: Record, text: str) -> None:
    """A person relays its cancellation or, if it was never passed on, discards it."""
    authority.require(desk, "warn")
    records.require_status(warning, IN_FORCE, UNCONFIRMED)
    cancel(desk, warning, text)


def cancel(desk: Desk, warning: Record, text: str) -> None:
    """This is not an all-clear, and says so."""
    was_sent = warning.status == IN_FORCE
    _close(desk, warning, "cancelled" if was_sent else "discarded")
    told = recipients.told_of(warning) if was_sent else [records.holder_of(warning)]
    records.announce(desk, warning, "warning-cancelled" if was_sent else "discarded", text, tell=told)


def end(desk: Desk, warning: Record, status: str) -> None:
    _close(desk, warning, status)
    records.log(desk, warning, "warning-ended", status=Phrase(f"status.{status}"))


def expire(desk: Desk, occasion: datetime, ref: str) -> None:
    warning = records.get(desk, ref)
    if warning.status == IN_FORCE:
        end(desk, warning, "expired")
        asked = [Party.seat(seat) for seat in desk.profile.warnings.confirmed_by]
        reached = [party for party in asked if notices.chats_of(desk, party)]
        if not desk.is_paused(warning):
            notices.tell(
                desk,
                reached[:1],
                Notice(Phrase("warning.expired", ref=ref), warning, view="event", rank=Rank.PRIORITY),
            )


def in_force(desk: Desk) -> list[Record]:
    """A real one is listed during an exercise too."""
    found = select(Record).where(
        col(Record.open) == true(),
        col(Record.exercise).in_({False, desk.exercise}),
        Record.status == IN_FORCE,
    )
    return sorted(desk.session.exec(found), key=lambda warning: (warning.precedence, warning.number))


def named_in(things: Mapping[str, Named], text: str) -> str:
    """The first of the profile's hazards or levels that the opening words name."""
    words, names = re.split(r"[\s:;,./–—-]+", text[:300].strip())[:30], names_of(things)
    found = (names.take(" ".join(words[start : start + 4])) for start in range(len(words)))
    return next((taken[0] for taken in found if taken), "")


def create(
    desk: Desk,
    bulletin: Bulletin,
    status: str,
    replaces: Sequence[Record],
    holder: Party | None = None,
    **details: object,
) -> Record:
    if bulletin.actual:
        incidents.suspend_exercise(desk, Phrase("exercise.for-warning"))
    rules = desk.profile.warnings
    level = rules.levels.get(bulletin.level) or next(iter(rules.levels.values()))
    details |= {name: getattr(bulletin, name) for name in ("hazard", "level", "areas", "issuer")}
    details |= {"facts": list(bulletin.facts) or None, "replaces": [old.ref for old in replaces] or None}
    return records.create(
        desk,
        Kind.WARNING,
        status,
        bulletin.text,
        holder or Party("audience:all"),
        Precedence[level.precedence.upper()],
        due_at=bulletin.until,
        parent=None,
        is_open=True,
        **details,
    )


def _send(desk: Desk, warning: Record) -> None:
    for old in (records.get(desk, ref) for ref in warning.details.get("replaces", ())):
        if old.open:
            records.amend(old, replaced_by=warning.ref)
            end(desk, old, "replaced")
    recipients.send(desk, warning)
    schedules.put(
        desk,
        EXPIRES,
        schedules.once(warning.due_at or desk.now + desk.profile.warnings.lapses_after),
        warning.ref,
    )
    _suggest_activation(desk, warning)


def _confirm_relayed(desk: Desk, warning: Record) -> None:
    says = Phrase("warning.relayed", ref=warning.ref, precedence=Precedence(warning.precedence).phrase)
    mistakable = warning.exercise and not desk.centre.drill
    buttons = [[(Phrase("button.noduff"), f"/noduff {warning.ref}")]] if mistakable else []
    notices.answer(desk, Notice(says, warning, rows=recipients.unreached(desk), buttons=buttons))


def _close(desk: Desk, warning: Record, status: str) -> None:
    chases.stop(desk, warning)
    schedules.cancel(desk, EXPIRES, warning.ref)
    records.set_status(desk, warning, status, is_open=False)


def _suggest_activation(desk: Desk, warning: Record) -> None:
    """Advice, one tap away. It is given once for each mode, however often the warning is updated."""
    rules, modes = desk.profile.warnings, list(desk.profile.activation.modes)
    level, hazard = warning.details.get("level", ""), rules.hazards.get(warning.details.get("hazard", ""))
    mode = rules.levels[level].suggests if level in rules.levels else ""
    mode = hazard.suggests.get(level, mode) if hazard else mode
    incident = incidents.current(desk)
    earlier = [records.get(desk, ref).details.get("suggested") for ref in warning.details.get("replaces", ())]
    reached = [known for known in (*earlier, incident and incident.details["mode"]) if known in modes]
    if mode not in modes or any(modes.index(known) >= modes.index(mode) for known in reached):
        mode = max(reached, key=modes.index, default="")
    else:
        name = "" if incident else f"{hazard.en if hazard else ''} {warning.ref}"[-24:].strip()
        named = desk.profile.activation.modes[mode].phrase
        button = (
            Phrase("button.activate", mode=named),
            f"/activate {'exercise ' * warning.exercise}{mode} {name}".strip(),
        )
        seats = (rules.suggest_to, *authority.seats_that_may(desk, "activate"))
        deciders = [party for party in map(Party.seat, seats) if notices.chats_of(desk, party)]
        says = Phrase("warning.meets-trigger", ref=warning.ref, mode=named)
        notices.tell(
            desk,
            deciders[:1],
            Notice(says, warning, warning.text[:300], rank=Rank.URGENT, buttons=[[button]]),
        )
    records.amend(warning, suggested=mode)
    records.log(desk, warning, "warning-relayed", to=authority.names(desk, recipients.told_of(warning)))
