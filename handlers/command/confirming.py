"""Running a command that waited for a yes, or that somebody was asked to approve."""

from dataclasses import replace
from datetime import datetime, timedelta

from eoc.core import approvals, confirmations, notices, records
from eoc.core.confirmations import Held
from eoc.core.desk import Desk, Origin
from eoc.core.notices import Notice
from eoc.core.schedules import Job
from eoc.registry import import_confirmation
from eoc.work import errands, unfiled_words
from eoc.work.kinds import Request
from handlers import command_table
from handlers.command import grammar
from handlers.command import running as commands
from handlers.command.attempts import refusal_of
from handlers.forms import form as forms
from handlers.hearing import reply_words
from locales.phrase import Phrase, Refusal

_A_BARE_YES_WITHIN = timedelta(minutes=2)


def answer(desk: Desk, number: int, *, is_yes: bool) -> None:
    if any(
        one.number == number and one.command == import_confirmation.IMPORT
        for one in confirmations.of_actor(desk)
    ):
        commands.run(
            desk, command_table.COMMANDS[import_confirmation.IMPORT], f"{'yes' if is_yes else 'no'} {number}"
        )
        return
    held = confirmations.take(desk, number)
    if not is_yes:
        notices.answer(desk, Phrase("confirm.dropped"))
    elif held.command == errands.ASK:
        errands.ask(desk, errands.Errand(**held.answers))
    else:
        carry_out(desk, held)


def hear_bare_answer(desk: Desk, text: str) -> bool:
    """Take a plain yes or no only soon after the question. A later one may be about something else."""
    word = reply_words.meaning(text, reply_words.DECISIONS)
    asked = [
        one
        for one in (confirmations.of_actor(desk) if word else ())
        if one.chat == desk.origin.chat and not one.code and one.command != errands.ASK
        if timedelta() <= desk.origin.sent_at - one.said_at <= _A_BARE_YES_WITHIN
    ]
    if asked:
        answer(desk, asked[-1].number, is_yes=word == "approve")
    return bool(asked)


def carry_out(desk: Desk, held: Held) -> None:
    """Run the command with the time of its first message, since the sender had seen nothing newer."""
    with desk.scope(origin=replace(desk.origin, sent_at=held.said_at, tapped=False)):
        command, answers = forms.restored(desk, command_table.COMMANDS[held.command], held.answers)
        if why := refusal_of(desk, lambda: forms.perform(desk, command, answers, is_sure=True)):
            unfiled_words.answer_and_keep(desk, why, held.words)


def _run_errand(desk: Desk, occasion: datetime, ref: str) -> None:
    """Run the command as the person who approved it, with only that person's authority."""
    request = records.get(desk, ref)
    errand, approval = errands.of(request), approvals.of_record(desk, request)
    if request.status != Request.Status.APPROVED or not approval or not approval.decided_by:
        return
    decider = desk.directory.people[approval.decided_by]
    chat = next(iter(desk.directory.private_chats(decider)), "")
    with desk.attending(decider, Origin(chat, desk.now, about=tuple(errand.about), confirmed=True)):
        if why := refusal_of(desk, lambda: _run(desk, errand.line)):
            failed = Notice(Phrase("errand.failed", ref=ref, why=why), request)
            notices.tell(desk, [decider.party, records.author_of(request)], failed)


def _run(desk: Desk, line: str) -> None:
    spoken = grammar.split_command(line)
    if not spoken or not (command := command_table.named(spoken[0])):
        raise Refusal("unread.command", text=line[:40])
    commands.run(desk, command, spoken[1])


JOBS: dict[str, Job] = {errands.RUN: _run_errand}
