"""People, groups and languages."""

from eoc.chats import groups, public_chats
from eoc.core import notices
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.directory import Seat
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import appointments, invitations, lost_phones
from formats.channels import CHANNELS
from handlers.command.model import BySms, Command, leading, rest
from handlers.readers.basic import OneOf
from handlers.readers.language import LanguageReader
from handlers.readers.parties import CHANNEL, LINKED_TO, PERSON, SEAT, UNIT
from locales.phrase import Phrase, Refusal

_CHANNEL = leading("channel", CHANNEL, required=False)
_WAY = leading("way", OneOf("way", tuple(CHANNELS)), required=False)


def start(desk: Desk, code: str = "") -> None:
    if is_group(desk.origin.chat) or not code:
        welcome = Phrase(
            "invite.welcome", name=desk.actor.name, seats=appointments.titles(desk, desk.actor.seats)
        )
        notices.answer(desk, Notice(welcome, view="welcome"))
    elif desk.origin.chat in desk.actor.accounts and len(code.split()) <= 2:
        invitations.accept(desk, desk.origin.chat, "", code)
    else:
        raise Refusal("invite.wrong-code")


def link(desk: Desk, audience: Party, channel: str = "") -> None:
    if audience == public_chats.PUBLIC:
        public_chats.link(desk, channel or groups.spoken_in(desk), "" if channel else desk.origin.chat_title)
        return
    if channel:
        raise Refusal("public.only-by-id")
    groups.link(desk, audience, desk.origin.chat_title)
    if desk.origin.commands_only:
        notices.answer(desk, Phrase("group.privacy-mode"))


def unlink(desk: Desk, channel: str = "") -> None:
    if chat := channel or public_chats.at(desk, groups.spoken_in(desk)):
        public_chats.unlink(desk, chat)
    else:
        groups.unlink(desk)


def language(desk: Desk, language: str) -> None:
    (groups.choose_language if is_group(desk.origin.chat) else appointments.choose_language)(desk, language)


def add_role(desk: Desk, who: Party, seat: Seat) -> None:
    appointments.appoint(desk, who, seat, as_well=True)


def list_people(desk: Desk, unit: Party | None = None) -> None:
    notices.answer(desk, Notice(Phrase("people.title", unit=unit), view="people"))


COMMANDS = (
    Command("start", start, (rest("code", required=False),), by_sms=BySms.NEVER_WITH_WORDS),
    Command("language", language, (leading("language", LanguageReader()),), by_sms=BySms.PERSONAL),
    Command("people", list_people, (rest("unit", UNIT, required=False),), by_sms=BySms.PERSONAL),
    Command(
        "invite",
        invitations.invite,
        (leading("seat", SEAT), rest("name", required=False)),
        needs="invite",
        by_sms=BySms.NEVER,
    ),
    Command(
        "role",
        appointments.appoint,
        (leading("who", PERSON), leading("seat", SEAT)),
        needs="invite",
        by_sms=BySms.NEVER,
    ),
    Command(
        "addrole",
        add_role,
        (leading("who", PERSON), leading("seat", SEAT)),
        needs="invite",
        by_sms=BySms.NEVER,
    ),
    Command("remove", appointments.remove, (leading("who", PERSON),), needs="invite", by_sms=BySms.NEVER),
    Command(
        "lostphone",
        lost_phones.report,
        (leading("who", PERSON), _WAY),
        check=lambda desk, answers: lost_phones.require_may_report(desk, answers.get("who")),
        by_sms=BySms.NEVER,
    ),
    Command(
        "link",
        link,
        (leading("audience", LINKED_TO), _CHANNEL),
        needs="link",
        in_unlinked_groups=True,
        by_sms=BySms.NEVER,
    ),
    Command("unlink", unlink, (_CHANNEL,), needs="link", in_unlinked_groups=True, by_sms=BySms.NEVER),
)
