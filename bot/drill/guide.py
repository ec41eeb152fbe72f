"""What the drill's page shows around the chats: the roles, what waits for each, and what to try next."""

from typing import Any

from sqlmodel import col, select

from bot.channels.web.page_updates import page_wording, page_words
from bot.drill import cues
from bot.drill.scenario import Scenario, Step, in_language
from bot.drill.stage import account_of, began, chat_of
from eoc.core import chases, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.precedence import Precedence
from locales.catalogue import BOTH
from storage.tables import Chase, Entry, Posted, WebLine


def players(desk: Desk, scenario: Scenario) -> dict[str, Member]:
    """The playable parts, except those that a player has removed from the centre."""
    accounts = {key: account_of(key) for key, part in scenario.cast.items() if part.playable}
    present = desk.directory.by_account
    return {key: present[account] for key, account in accounts.items() if account in present}


def guide_for(desk: Desk, scenario: Scenario, part: str) -> dict[str, Any]:
    cast = players(desk, scenario)
    part = part if part in cast else next(iter(cast))
    wording = page_wording(desk, account_of(part))
    language = wording.languages[0]
    offered = {code: desk.wording(code)("drill.language") for code in desk.profile.languages}
    return {
        "began": began(desk).isoformat(),
        "part": part,
        "title": in_language(scenario.title, language),
        "briefing": in_language(scenario.briefing, language),
        "words": page_words(wording, "drill.page."),
        "spoken": cast[part].language or desk.centre.language,
        "languages": offered | {BOTH: wording("drill.both")} if len(offered) > 1 else {},
        "roles": [_role(desk, key, member) for key, member in cast.items()],
        "steps": _steps(desk, scenario, cast, language),
    }


def _role(desk: Desk, part: str, member: Member) -> dict[str, Any]:
    owed = select(Chase).where(col(Chase.owed).in_((chases.ACKNOWLEDGEMENT, chases.DECISION)))
    chased = ((records.get(desk, chase.ref), chase.owed) for chase in desk.session.exec(owed).all())
    waiting = [
        record
        for record, what in chased
        if any(desk.directory.includes(rung, member) for rung in chases.asked_so_far(desk, record, what))
    ]
    urgent = any(Precedence(record.precedence).urgent for record in waiting)
    return {"part": part, "name": member.name, "waiting": len(waiting), "urgent": urgent}


def _steps(desk: Desk, scenario: Scenario, cast: dict[str, Member], language: str) -> list[dict[str, Any]]:
    refs = cues.given(desk)
    shown = []
    for name, step in scenario.steps.items():
        ref = refs.get(step.about)
        if step.by not in cast:
            continue
        event = _event(desk, step, cast[step.by], ref)
        refs[name] = event.ref if event else None
        chat = chat_of(step.group) if step.group else account_of(step.by)
        done = bool(event) if step.done_on else _was_said(desk, step)
        card = _card(desk, chat, ref) if step.as_reply and ref else None
        ready = bool(card if step.as_reply else ref or not step.about)
        shown.append(
            {
                "name": name,
                "part": step.by,
                "role": cast[step.by].name,
                "chat": chat,
                "hint": in_language(step.hint, language),
                "says": in_language(step.says, language).replace("{ref}", ref or ""),
                "reply_to": card,
                "state": "done" if done else "ready" if ready else "later",
            }
        )
    return shown


def _event(desk: Desk, step: Step, member: Member, ref: str | None) -> Entry | None:
    """A step on a record counts no matter who did it, because a second role cannot repeat the action."""
    if step.about and not ref:
        return None
    whose = Entry.ref == ref if ref else Entry.actor_id == member.id
    query = select(Entry).where(Entry.event == step.done_on, whose)
    return desk.session.exec(query.order_by(col(Entry.number))).first()


def _was_said(desk: Desk, step: Step) -> bool:
    said = select(WebLine.id).where(
        WebLine.sender == account_of(step.by), col(WebLine.text).in_(step.says.values())
    )
    return desk.session.exec(said).first() is not None


def _card(desk: Desk, chat: str, ref: str) -> int | None:
    cards = select(Posted.message_id).where(Posted.chat == chat, Posted.card_of == ref)
    return max(map(int, desk.session.exec(cards)), default=None)
