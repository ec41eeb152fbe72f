"""Deciding what an incoming message is, and who is speaking."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace

from eoc.chats import public_chats, reachability, sms_resending
from eoc.core import danger, notices, records
from eoc.core.addresses import is_group, whole_chat
from eoc.core.desk import Desk, Origin
from eoc.core.precedence import Precedence
from eoc.people import hidden_codes, invitations
from eoc.staffing import deployments
from eoc.work import attachments, unknown_senders
from handlers import command_table
from handlers.command import grammar
from handlers.command import running as commands
from handlers.forms import questions
from handlers.hearing import (
    bulletins,
    edits,
    forwarded,
    free_text,
    later_parts,
    reactions,
    replies,
    reply_words,
    split_messages,
)
from handlers.hearing.split_messages import Part
from handlers.incoming import Incoming
from handlers.readers.basic import PRECEDENCE
from handlers.sms import machines, texts
from locales.phrase import Phrase, Refusal
from storage.tables import Dialogue, Posted, Record

_MOST_BYTES_IN_A_BUTTON = 64


@contextmanager
def attending(desk: Desk, incoming: Incoming) -> Iterator[None]:
    """Act as the sender. An unlinked group may not see records, so the answer then goes in private."""
    member = desk.directory.by_account.get(incoming.sender)
    origin = Origin(
        incoming.chat,
        incoming.sent_at,
        message_id="" if incoming.kind == "tapped" else incoming.message_id,
        source="" if incoming.kind == "tapped" else edits.source_of(incoming),
        chat_title=incoming.chat_title,
        commands_only=incoming.commands_only,
        tapped=incoming.kind == "tapped",
        typed=incoming.text,
        forward=incoming.author if incoming.forwarded else None,
    )
    unlinked = is_group(incoming.chat) and not desk.directory.group_at(incoming.chat)
    if public_chats.at(desk, incoming.chat):
        origin = replace(origin, chat=incoming.sender if member else "", message_id="")
    elif member and unlinked and not _suits_unlinked_group(desk, incoming, member.id):
        origin = replace(origin, chat=incoming.sender, message_id="")
    with desk.attending(member, origin):
        typed = machines.own_words(desk, incoming) if origin.can.by_phone_number else origin.typed
        if origin.can.by_phone_number or (member and not origin.tapped):
            typed = hidden_codes.blanked(desk, typed)
        with desk.scope(origin=replace(origin, typed=typed)):
            yield


def _suits_unlinked_group(desk: Desk, incoming: Incoming, person_id: int) -> bool:
    """Is this a command allowed in an unlinked group, such as `/link`, or an answer to its question?"""
    if grammar.split_command(incoming.text):
        command = split_messages.command_in(incoming)
    else:
        dialogue = desk.session.get(Dialogue, (incoming.chat, person_id))
        posted = desk.session.get(Posted, (whole_chat(incoming.chat), incoming.reply_to))
        answers = posted.asks == person_id if posted else not incoming.reply_to and not incoming.files
        command = command_table.COMMANDS[dialogue.command] if dialogue and answers else None
    return command is not None and command.in_unlinked_groups


def handle(desk: Desk, incoming: Incoming) -> None:
    if incoming.kind in ("moved", "reachable", "reopened", "unreachable"):
        with desk.attending(None, None):
            _follow_chat(desk, incoming)
    else:
        with attending(desk, incoming):
            _hear(desk, incoming)


def _hear(desk: Desk, incoming: Incoming) -> None:
    if incoming.kind == "reacted":
        reactions.hear(desk, incoming)
        return
    if incoming.chat in desk.directory.unreachable:
        reachability.regained(desk, incoming.chat)
    if not desk.origin.can.by_phone_number:
        incoming = incoming.model_copy(update={"text": desk.origin.typed})
    if desk.origin.can.by_phone_number:
        _hear_text(desk, incoming)
    elif desk.member is None:
        _hear_stranger(desk, incoming)
    elif incoming.kind == "edited":
        edits.hear(desk, incoming)
    else:
        _hear_member(desk, incoming)
    if desk.member and desk.member.id in desk.directory.deployed:
        _hear_from_the_field(desk, incoming)


def _hear_text(desk: Desk, incoming: Incoming) -> None:
    text = machines.Sifted(desk, incoming)
    if text.set_aside_if_automatic():
        return
    if desk.member is None:
        unknown_senders.hold(desk, incoming.sender.partition(":")[2], desk.origin.typed)
        return
    sms_resending.hurry(desk, incoming.chat)
    with notices.gathering_answers(desk) if text.may_be_a_loop else nullcontext():
        if said := texts.as_chat(desk, text.said):
            with desk.scope(origin=replace(desk.origin, tapped=said.kind == "tapped")):
                _hear_member(desk, said)


def _hear_from_the_field(desk: Desk, incoming: Incoming) -> None:
    """A location, or anything that a deployed person records, counts as a sign of life."""
    if desk.touched or any(file.kind == "location" for file in incoming.files):
        deployments.note_sign_of_life(desk, moving=incoming.kind == "edited")


def _follow_chat(desk: Desk, incoming: Incoming) -> None:
    if incoming.kind == "moved":
        reachability.moved(desk, incoming.chat, incoming.text)
        public_chats.moved(desk, incoming.chat, incoming.text)
    elif incoming.kind != "unreachable":
        reachability.regained(desk, incoming.chat, topic_only=incoming.kind == "reopened")
    else:
        reachability.lost(desk, incoming.chat, incoming.text or "the bot was blocked, muted or removed")
        public_chats.lost(desk, incoming.chat)


def _hear_stranger(desk: Desk, incoming: Incoming) -> None:
    """A sender who is not enrolled can only use an invitation code or be told how to join."""
    spoken, command = grammar.split_command(incoming.text), split_messages.command_in(incoming)
    if is_group(incoming.chat):
        if (command or incoming.bot_text is not None) and not public_chats.at(desk, incoming.chat):
            raise Refusal("stranger.how-to-join" if incoming.sender else "stranger.anonymous")
        return
    words = spoken[1] if spoken and command and command.name == "start" else incoming.text.strip()
    if incoming.sender and incoming.kind == "said" and invitations.CODE.fullmatch(words):
        invitations.accept(desk, incoming.sender, incoming.sender_name, words)
    elif incoming.kind != "edited":
        notices.answer(desk, Phrase("stranger.how-to-join"))


def _hear_member(desk: Desk, incoming: Incoming) -> None:
    earlier = split_messages.before(desk, incoming)
    posted = _replied_to(desk, incoming)
    origin = replace(desk.origin, about=tuple(posted.refs), version=posted.version) if posted else desk.origin
    with desk.scope(origin=origin):
        _hear_part(desk, incoming, earlier, posted)


def _hear_part(desk: Desk, incoming: Incoming, earlier: list[Part], posted: Posted | None) -> None:
    is_order = incoming.kind == "tapped" or grammar.split_command(incoming.text)
    is_cut = any(
        split_messages.would_not_fit(part.said, incoming) for part in earlier[-1:] if not part.said.files
    )
    if is_order or not _hear_bulletin(desk, incoming, is_cut):
        if unheard := later_parts.hear(desk, incoming, earlier) if earlier else incoming:
            with desk.scope(origin=later_parts.origin_of(desk, unheard, incoming)):
                _hear_message(desk, unheard, posted)
        later_parts.gather(desk, incoming, earlier)
    # The app may repeat a quotation with each part.
    if not any(part.said.quoted == incoming.quoted for part in earlier if part.said.text):
        forwarded.keep_quotation(desk, incoming)


def _hear_message(desk: Desk, incoming: Incoming, posted: Posted | None) -> None:
    spoken = grammar.split_command(incoming.text)
    if incoming.kind == "tapped" and not spoken:
        _tap_form(desk, incoming.text)
    elif incoming.forwarded:
        forwarded.hear_forward(desk, incoming)
    elif spoken:
        _hear_command(desk, incoming, *spoken)
    elif desk.origin.about and replies.is_new_flash(desk, incoming.text):
        free_text.file(desk, incoming.text, incoming.files, Precedence.FLASH)
    elif len(desk.origin.about) == 1:
        replies.to_record(desk, records.get(desk, desk.origin.about[0]), incoming.text, incoming.files)
    elif desk.origin.about:
        replies.to_several(desk, incoming.text, incoming.files)
    else:
        _hear_words(desk, incoming, posted)


def _hear_bulletin(desk: Desk, incoming: Incoming, is_cut: bool) -> bool:
    """Handle a bulletin pasted anywhere, except in a public notice's form, which may quote it on purpose."""
    if public_chats.at(desk, incoming.chat):
        return False
    form = commands.open_form(desk) if bulletins.is_one(desk, incoming.text) else None
    if form and form.command.name == "warning":
        form.close()
        commands.run(desk, form.command, incoming.text)
    elif (not form or form.command.name != "notice") and bulletins.hear(
        desk, incoming.text, is_a_part=is_cut
    ):
        attachments.attach(desk, records.get(desk, desk.touched or ""), incoming.files)
    else:
        return False
    return True


def _hear_words(desk: Desk, incoming: Incoming, posted: Posted | None) -> None:
    private, to_bot = not is_group(incoming.chat), incoming.bot_text is not None
    if posted and posted.asks not in (None, desk.actor.id):
        raise Refusal("form.not-yours")
    form = commands.open_form(desk) if private or to_bot or desk.origin.chat == incoming.chat else None
    if form and private and form.is_beside_the_point(incoming.text):
        form.abandon()
        form = None
    if form and incoming.album and not incoming.text and form.dialogue.files:
        form.add_files(incoming.files)
    elif form and (private or to_bot or (not incoming.reply_to and form.expects(incoming.text))):
        form.hear(incoming.text, incoming.files)
    elif private or to_bot:
        free_text.hear(desk, incoming.text, incoming.files)
    elif free_text.is_overheard(desk, incoming.chat):
        free_text.overhear(desk, incoming.text, incoming.files)
        bulletins.look_into(desk, () if desk.touched else incoming.files)


def _hear_command(desk: Desk, incoming: Incoming, name: str, words: str) -> None:
    command = command_table.named(name)
    if command is None:
        _hear_slip(desk, incoming, name, words)
        return
    if desk.origin.chat != incoming.chat and not public_chats.at(desk, incoming.chat):
        notices.post(desk, incoming.chat, notices.Notice(Phrase("group.unlinked"), rank=notices.Rank.ANSWER))
    commands.run(desk, command, words, incoming.files)


def _hear_slip(desk: Desk, incoming: Incoming, name: str, words: str) -> None:
    nearest, private = command_table.nearest(name), not is_group(incoming.chat)
    is_report = (nearest[1].salvaged if nearest else private) and (words or incoming.files)
    is_news = is_report or ((nearest or private) and danger.signs_in(desk.profile, incoming.text))
    if nearest and is_news:
        notices.answer(desk, Phrase("unread.command-near-filed", text=name[:40], near=nearest[0]))
    elif nearest:
        notices.answer(desk, _suggestion(name, nearest[0], words))
    elif private:  # In a group, the command may be for another bot.
        notices.answer(desk, Phrase("unread.command", text=name[:40]))
    if is_news:
        named = PRECEDENCE.take(desk, words)  # A mistyped command must not delay a Flash.
        free_text.file(desk, incoming.text, incoming.files, named[0] if named and named[0].urgent else None)


def _suggestion(typed: str, near: str, words: str) -> notices.Notice:
    """Offer the corrected line as a button or, if it is too long for one, as text to copy."""
    says, line = Phrase("unread.command-near", text=typed[:40], near=near), f"/{near} {words}".strip()
    if len(line.encode()) > _MOST_BYTES_IN_A_BUTTON:
        return notices.Notice(says, quote=line)
    return notices.Notice(says, buttons=[[(line, line)]])


def _tap_form(desk: Desk, data: str) -> None:
    tap, form = questions.TAP.fullmatch(data), commands.open_form(desk)
    if not tap or not form or form.dialogue.number != int(tap["number"]):
        raise Refusal("form.old-button")
    if tap["sign"] == "=" and form.dialogue.asking:
        form.answer(tap["value"])
    else:
        form.control(tap["value"])


def _replied_to(desk: Desk, incoming: Incoming) -> Posted | None:
    """Find the records that the replied-to message was about."""
    if not incoming.reply_to:
        return None
    chat = whole_chat(incoming.chat)
    if posted := desk.session.get(Posted, (chat, incoming.reply_to)):
        return posted
    if incoming.bot_text is None:
        refs = [
            row.ref for row in split_messages.versions_of(desk, incoming.chat, incoming.reply_to) if row.ref
        ][:1]
        # In a group, a reply to a colleague is conversation. Only a file or a command is for the record.
        meant = incoming.files or not is_group(chat) or split_messages.command_in(incoming)
        return Posted(chat=chat, message_id=incoming.reply_to, refs=refs) if refs and meant else None
    # The bot's message arrived but its delivery was never confirmed. A card's first line names its record.
    heading = incoming.bot_text.partition("\n")[0]
    refs = [ref for ref in reply_words.references_in(heading)[:1] if desk.session.get(Record, ref)]
    record = records.get(desk, refs[0]) if refs else None
    # Only a card has the record's current text on its own lines. A "yes" to other posts decides nothing.
    is_card = record and f"\n{record.text}" in incoming.bot_text
    return Posted(
        chat=chat,
        message_id=incoming.reply_to,
        refs=refs,
        version=record.version if record and is_card else 0,
    )
