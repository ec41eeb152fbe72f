"""A whole centre on a movable clock: the real database, inbox, handlers, timers and delivery.

Only the phones are pretend. Every post must be read by the test, or it is a stray and the test fails.
"""

import asyncio
import itertools
import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo

from sqlmodel import func, select

from bot import timer
from bot.channels.channel import Tariff
from bot.delivery.courier import Courier
from bot.inbox import Inbox
from eoc.core import journal, kinds, records
from eoc.core.addresses import whole_chat
from eoc.core.centre import Centre
from eoc.core.directory import Seat
from eoc.people import appointments
from eoc.profile import load_profile
from eoc.registry import chase_audit
from eoc.review import audit
from handlers.incoming import Incoming
from locales.times import read_duration
from storage.database import Database
from storage.tables import Chase, Dialogue, Entry, Group, Outbound, Person, Record, Schedule
from tests.outcomes import Outcome, watching
from views.core.post import Post

START = datetime(2027, 2, 10, 9, 0, tzinfo=ZoneInfo("Pacific/Tongatapu"))

STAFF = {
    "director": ("Test Director", "director@control", "en"),
    "controller": ("Test Controller", "controller@control", "en"),
    "response": ("Test Response", "response-manager@control", "en"),
    "safety": ("Test Safety", "safety@control", "en"),
    "operations": ("Test Operations", "manager@operations", "en"),
    "logistics": ("Test Logistics", "manager@logistics", "en"),
    "planning": ("Test Planning", "manager@planning", "en"),
    "comms": ("Test Comms", "manager@communications", "en"),
    "officer": ("Test Officer", "officer@logistics", "en"),
    "intercluster": ("Test Intercluster", "intercluster@operations", "en"),
    "police": ("Test Police", "liaison@police", "en"),
    "redcross": ("Test Kolosi Kula", "liaison@redcross", "to"),
    "observer": ("Test Observer", "observer@control", "en"),
}
GROUPS = {"imt": "audience:imt", "operations_group": "unit:operations", "logistics_group": "unit:logistics"}


_profile = cache(load_profile)


@dataclass
class Message:
    """A message in a chat. The bot's own have a post, which an edit replaces."""

    chat: "Chat"
    id: str
    at: datetime
    post: Post | None = None
    file: bytes | None = None
    silent: bool = False

    @property
    def text(self):
        return self.post.text

    @property
    def buttons(self):
        return {button.label: button.data for row in self.post.buttons for button in row}


@dataclass(eq=False)
class Chat:
    neoc: "Neoc" = field(repr=False)
    address: str
    name: str = ""
    unread: list[Message] = field(default_factory=list, repr=False)
    history: list[Message] = field(default_factory=list, repr=False)
    fault: Exception | None = None
    """Raised by every send to it."""

    def gets(self, *texts):
        """Read the first unread post that has all these texts or patterns."""
        for message in self.unread:
            if all(t.search(message.text) if isinstance(t, re.Pattern) else t in message.text for t in texts):
                self.unread.remove(message)
                return message
        raise AssertionError(f"{self.name} got nothing with {texts}. Unread:\n{self.neoc.unread()}")

    def gets_nothing(self):
        assert not self.unread, f"{self.name} got: {[message.text for message in self.unread]}"

    def says(self, text, to=None, reply_to=None, **details):
        """Type in private, or in the group `to`, or wherever the message replied to is."""
        chat = to or (reply_to.chat if reply_to else self)
        message = Message(chat, self.neoc.next_id(), self.neoc.now)
        if reply_to:
            details |= {"reply_to": reply_to.id, "bot_text": reply_to.text if reply_to.post else None}
        self.neoc.hear(self.incoming(text, chat, message_id=message.id, **details))
        return message

    def sets_up(self, text, **details):
        """Say something whose posts are not what the test is about. The bot must carry it out."""
        return self._says_and_skips(text, details, Outcome.DONE)

    def is_refused(self, text, **details):
        """As `sets_up`, but the bot must refuse it, or some part of it."""
        return self._says_and_skips(text, details, Outcome.REFUSED)

    def is_asked(self, text, **details):
        """As `sets_up`, but the bot must ask for more: the next answer of a form, a yes, or a code."""
        return self._says_and_skips(text, details, Outcome.ASKED)

    def tries(self, text, **details):
        """Where any answer will do: the bot may refuse or ask, but must not fail."""
        return self._says_and_skips(text, details, *(one for one in Outcome if one is not Outcome.SET_ASIDE))

    def _says_and_skips(self, text, details, *expected):
        self.neoc.skip()
        with watching(self.neoc.centre, is_command=text.startswith("/")) as watched:
            message = self.says(text, **details)
        assert watched.outcome in expected, (
            f"{self.name} said {text!r}, which was {watched.outcome.value}, not {expected[0].value}:\n"
            f"{self.neoc.unread()}"
        )
        self.neoc.skip()
        return message

    def card(self, ref):
        """The newest card of a record here, read or not."""
        return next(m for m in reversed(self.history) if re.match(rf"\S+ {ref} .* · ", m.text))

    def replies(self, message, text, **details):
        return self.says(text, reply_to=message, **details)

    def taps(self, message, label):
        data = next((data for shown, data in message.buttons.items() if label in shown), None)
        assert data, f"no button {label!r} among {list(message.buttons)}"
        tap = self.incoming(data, message.chat, kind="tapped", reply_to=message.id, bot_text=message.text)
        self.neoc.hear(tap)

    def reacts(self, message, emoji="👍"):
        """As in Telegram, it does not say which topic the message is in."""
        chat = self.neoc.chat(whole_chat(message.chat.address))
        self.neoc.hear(self.incoming(emoji, chat, kind="reacted", reply_to=message.id))

    def edits(self, message, text, **details):
        self.neoc.hear(self.incoming(text, message.chat, kind="edited", message_id=message.id, **details))

    def incoming(self, text, chat=None, **details):
        given = {"sender": self.address, "sent_at": self.neoc.now, "sender_name": self.name} | details
        return Incoming(key=self.neoc.next_id(), chat=(chat or self).address, text=text, **given)


class Phones:
    """The channel."""

    longest_text = 4096

    def __init__(self, neoc, name="telegram"):
        self.neoc = neoc
        self.name = name
        self.flood_limited = False
        self.fault = None

    async def send(self, parcel):
        chat = self.neoc.chat(parcel.chat)
        if fault := self.fault or chat.fault:
            raise fault
        assert 0 < len(parcel.post.text.strip()) <= self.longest_text
        assert all(len(button.data.encode()) <= 64 for row in parcel.post.buttons for button in row)
        self.neoc.sends.append((whole_chat(parcel.chat), self.neoc.now))
        if parcel.replaces:
            self.neoc.posts[parcel.replaces].post = parcel.post
            return parcel.replaces
        message = Message(chat, self.neoc.next_id(), self.neoc.now, parcel.post, parcel.file, parcel.silent)
        self.neoc.posts[message.id] = message
        chat.unread.append(message)
        chat.history.append(message)
        return message.id


class Mobiles(Phones):
    """The SMS channel. A new `tariff` holds from the next restart."""

    def __init__(self, neoc):
        super().__init__(neoc, "sms")
        self.tariff = Tariff(segments_per_hour=200)
        self.ids = {}
        """For each message's id, the one by which the carrier reports on it."""

    async def send(self, parcel):
        assert not (parcel.replaces or parcel.post.buttons)
        message_id = await super().send(parcel)
        self.ids[message_id] = parcel.id
        return message_id


class Neoc:
    """Each key of `staff` and `groups` is an attribute: `neoc.police.says(...)`, `neoc.imt.gets(...)`."""

    def __init__(self, database, profile="tonga", staff=STAFF, groups=GROUPS):
        self.now = START
        database = Database(database) if isinstance(database, str) else database
        self.centre = Centre(database, _profile(profile), lambda: self.now, language="en")
        self.phones = Phones(self)
        self.gateway = Mobiles(self)
        self.chats, self.posts, self.sends = {}, {}, []
        self.chases_lost = 0
        """How many the test has taken away itself, for the bot's audit to find."""
        self._numbers = itertools.count(1)
        self._loop = asyncio.new_event_loop()
        self.restart()
        vars(self).update({key: self.stranger(name) for key, (name, _, _) in staff.items()})
        vars(self).update({key: self.group(key) for key in groups})
        with self.centre.writing() as desk:
            if desk.directory.members:  # The database is a copy of one that has them.
                return
            for key, (_, seats, language) in staff.items():
                self._enrol(desk, getattr(self, key), seats, language)
            for key, audience in groups.items():
                desk.session.add(Group(address=getattr(self, key).address, audience=audience))
            desk.directory_changed()

    def enrol(self, name, seats, language="en"):
        """`seats` is such as "manager@shelter officer@admin"."""
        with self.centre.writing() as desk:
            return self._enrol(desk, self.stranger(name), seats, language)

    def mobile_of(self, chat):
        """Give an enrolled person a phone number, turning SMS on, and return their chat by SMS."""
        mobile = self.chat(f"sms:+67677{int(self.next_id()):05}", f"{chat.name} by SMS")
        self.centre.sms = True
        with self.centre.writing() as desk:
            person = desk.session.get(Person, desk.directory.by_account[chat.address].id)
            person.phone = mobile.address.removeprefix("sms:")
            desk.directory_changed()
        return mobile

    def stranger(self, name="Test Stranger"):
        return self.chat(f"telegram:{self.next_id()}", name)

    def group(self, name="group"):
        """A group that is not linked."""
        return self.chat(f"telegram:-{self.next_id()}", name)

    def chat(self, address, name=""):
        return self.chats.setdefault(address, Chat(self, address, name or address))

    def hear(self, *items):
        self.inbox.receive(items)
        self.work()

    def work(self):
        """Do everything that can be done without the clock moving."""
        while self.inbox.work() or timer.tick(self.centre):
            pass
        self._loop.run_until_complete(self._deliver())

    def wait(self, length, step=None):
        """Let time pass with the bot running, stopping at each due time, and at each `step` if given."""
        end = self.now + read_duration(length)
        while self.now < end:
            stops = [end, self._next_due() or end, self.now + read_duration(step) if step else end]
            self.now = max(min(stops), self.now + timedelta(milliseconds=1))
            self.work()

    def wait_until(self, clock):
        """Let time pass until the next `HH:MM` in the centre's own zone."""
        local = self.now.astimezone(self.centre.profile.time_zone)
        hour, minute = map(int, clock.split(":"))
        ahead = local.replace(hour=hour, minute=minute, second=0, microsecond=0) - local
        self.wait(f"{round(ahead.total_seconds() % 86400) or 86400}s")

    def restart(self, down_for=None):
        """Lose all that was only in memory."""
        self.centre.kept.clear()
        self.inbox = Inbox(self.centre)
        self.courier = Courier(
            self,
            [self.phones, self.gateway, Phones(self, "web")],
            self._file_of,
            lambda: self.now.timestamp(),
        )
        self._loop.run_until_complete(self.courier.recall_recent_sends())
        if down_for:
            self.now += read_duration(down_for)
            self.work()

    def record(self, ref):
        with self.centre.reading() as desk:
            return records.get(desk, ref)

    def status(self, ref):
        return self.record(ref).status

    def history(self, ref):
        """The record's journal entries."""
        with self.centre.reading() as desk:
            return journal.history(desk, ref)

    def notes(self, ref):
        """All the words that the journal holds for a record, after its first text."""
        return [entry.note for entry in self.history(ref)[1:] if entry.note]

    def answers(self):
        """The catalogue key of every answer so far, whatever language it was read in."""
        with self.centre.reading() as desk:
            return [row.says.key for row in desk.session.exec(select(Outbound).where(Outbound.party == ""))]

    def unread(self):
        return "\n".join(
            f"--- to {chat.name}:\n{m.text}" for chat in self.chats.values() for m in chat.unread
        )

    def skip(self):
        """Pass over what has been posted so far, as not what this test is about."""
        for chat in self.chats.values():
            chat.unread.clear()

    def next_id(self):
        return str(next(self._numbers))

    def close(self, audited=True):
        """Whatever was said, the journal must account for the records, and no chase have gone missing."""
        if audited:
            with self.centre.reading() as desk:
                audit.verify(desk)
                entries = select(Record, Entry.status).where(Entry.ref == Record.ref).distinct()
                for record, status in desk.session.exec(entries):
                    assert status in set(kinds.kind_of(record).Status), (record.ref, status)
                assert chase_audit.restarted(desk) == self.chases_lost, (
                    "an urgent record was left with no chase"
                )
        self._loop.close()
        self.centre.database.close()

    # The courier's switchboard.

    async def write(self, work):
        with self.centre.writing() as desk:
            return work(desk)

    async def read(self, work):
        with self.centre.reading() as desk:
            return work(desk)

    async def _deliver(self):
        while True:
            await self.courier.start_what_may_go()
            if await self.courier.idle():
                return

    async def _file_of(self, post):
        """Drawings are slow, so a test that wants one calls `message.post.drawing.draw()`."""

    def _next_due(self):
        with self.centre.reading() as desk:
            times = [
                desk.session.exec(select(func.min(table.due_at))).one()
                for table in (Chase, Schedule, Dialogue, Outbound)
            ]
        return min(filter(None, times), default=None)

    def _enrol(self, desk, chat, seats, language):
        held = [Seat(*seat.split("@")) for seat in seats.split()]
        appointments.set_account(
            desk, appointments.enrol(desk, chat.name, held, language=language), chat.address
        )
        return chat
