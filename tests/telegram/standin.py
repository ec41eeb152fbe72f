"""A strict stand-in for Telegram's Bot API, on loopback. It was never compared with the live service.

with Telegram() as telegram:  # Point the bot at telegram.url, with telegram.token.
    telegram.add_user(101, "Logistics manager")
    telegram.say(101, "/report Road cut at Kolovai")
    receipt = telegram.expect(101, "M1")
    telegram.say(101, "Two trees down", reply_to=receipt)
"""

import re
import time
from collections import defaultdict, deque
from contextlib import contextmanager
from itertools import count

from tests.telegram.methods import Methods, membership
from tests.telegram.rules import FloodLimits, Refused
from tests.telegram.server import Server
from tests.telegram.world import BOT, GENERAL, Call, Chat, World

_ANONYMOUS_ADMIN = {"id": 1087968824, "is_bot": True, "first_name": "Group", "username": "GroupAnonymousBot"}
_SWALLOW = object()


class Telegram(World):
    def __init__(self, privacy_mode=False, flood_limits=False):
        super().__init__(privacy_mode)
        self.token = f"{BOT['id']}:made-up-for-tests_0123456789abcdefghi"
        self.flood_limits = FloodLimits() if flood_limits else None
        self.calls = []
        self.down = None
        self._slow = set()
        self._scripted = defaultdict(deque)
        self._tap_numbers = count(1)
        self._methods = Methods(self)
        self._server = Server(self._answer)
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._set_down("silence")
        self._server.stop()

    # Who is there

    def add_user(self, user_id, name="Officer", started=True):
        self.chats[user_id] = Chat(user_id, name, "private", bot_is="member" if started else "unstarted")

    def add_group(self, chat_id, title="Group", topics=(), basic=False, bot_is="member"):
        kind = "group" if basic else "supergroup"
        self.chats[chat_id] = Chat(chat_id, title, kind, dict.fromkeys(topics, "open"), bot_is)

    # What people do

    def say(self, user, text=None, chat=None, topic=None, reply_to=None, **content):
        """A user of `None` is an anonymous admin. A reply goes to the chat and topic of what it answers."""
        with self.changed:
            room = self.chats[reply_to.chat if reply_to else chat or user]
            if room.bot_is == "unstarted":
                room.bot_is = "member"
            if text is not None:
                content["caption" if content.keys() & {"photo", "voice", "document", "video"} else "text"] = (
                    text
                )
            if user is None:
                content["sender_chat"] = room.json
            topic = reply_to.topic if reply_to else topic
            message = self.add_message(room, self._user(user), topic, reply_to, **content)
            if self._bot_sees(room, message, reply_to):
                self.push(message=message.json)
            return message

    def send_file(self, user, kind, content, caption=None, name="file.bin", **rest):
        return self.say(user, caption, **self.add_file(kind, content, name), **rest)

    def paste(self, user, text, **how):
        """A long text, cut as the desktop app cuts it: at a line's end if there is one past half way."""
        sent = []
        while text:
            end = len(text) if len(text) <= 4096 else text.rfind("\n", 2048, 4096) + 1 or 4096
            sent.append(self.say(user, text[:end].strip(), **how))
            text = text[end:]
        return sent

    def forward(self, user, text, author, ago=0, **how):
        origin = {"type": "hidden_user", "sender_user_name": author, "date": int(time.time()) - ago}
        return self.say(user, text, forward_origin=origin, **how)

    def react(self, user, message, *emoji):
        """Replace a person's reactions. It names no topic, and in a group only an admin bot is told."""
        chat, new = self.chats[message.chat], [{"type": "emoji", "emoji": one} for one in emoji]
        change = {"old_reaction": message.reactions.get(user, []), "new_reaction": new}
        message.reactions[user] = new
        who = {"user": self._user(user)} if user else {"actor_chat": chat.json}
        if chat.type == "private" or chat.bot_is == "administrator":
            where = {"chat": chat.json, "message_id": message.id, "date": int(time.time())}
            self.push(message_reaction=where | who | change)

    def set_topic(self, chat_id, topic, state, by=None):
        """Close it, or make it `open` again. `None` is General."""
        self.chats[chat_id].topics[topic or GENERAL] = state
        event = "forum_topic_closed" if state == "closed" else "forum_topic_reopened"
        self.say(by, chat=chat_id, topic=topic, **{event: {}})

    def edit(self, message, **content):
        message.json = message.json | content | {"edit_date": int(time.time())}
        self.push(edited_message=message.json)

    def delete(self, message):
        del self.chats[message.chat].messages[message.id]

    def tap(self, user, message, label=None, data=None):
        """Tap the first button whose label holds `label`, or send any `data` as if a button had it."""
        data = data or next(data for text, data in message.buttons.items() if label in text)
        stub = {"message_id": message.id, "chat": message.json["chat"], "date": 0}
        card = message.json if message.id in self.chats[message.chat].messages else stub
        query = {"id": str(next(self._tap_numbers)), "from": self._user(user), "chat_instance": "1"}
        self.open_taps.add(query["id"])
        self.push(callback_query=query | {"message": card, "data": data})

    def make_bot(self, bot_is, chat_id, by=None, tell=True):
        """Block (`kicked` in a private chat), remove, mute, promote or let back in. See `Chat.bot_is`."""
        with self.changed:
            chat = self.chats[chat_id]
            change = {"old_chat_member": membership(chat.bot_is), "new_chat_member": membership(bot_is)}
            chat.bot_is = bot_is
            who = self._user(by or (chat_id if chat_id > 0 else None))
            if tell:
                self.push(my_chat_member={"chat": chat.json, "from": who, "date": int(time.time()), **change})

    def migrate(self, old_id, new_id, tell=True):
        """Upgrade a basic group to a supergroup, whose messages are numbered afresh."""
        with self.changed:
            old = self.chats[old_id]
            self.add_group(new_id, old.name, bot_is=old.bot_is)
            old.moved_to = new_id
            if tell:
                self.say(None, chat=old_id, migrate_to_chat_id=new_id)
                self.say(None, chat=new_id, migrate_from_chat_id=old_id)

    def restart_update_ids(self, first):
        with self.changed:
            self.next_update_id = first

    # What goes wrong

    @contextmanager
    def outage(self, kind="silence"):
        """Connections drop (`silence`), or a proxy answers with a page that shows the URL (`gateway`)."""
        self._set_down(kind)
        try:
            yield
        finally:
            self._set_down(None)

    @contextmanager
    def hanging(self, chat_id):
        """Calls about this chat get no answer until the block ends."""
        self._slow.add(str(chat_id))
        try:
            yield
        finally:
            with self.changed:
                self._slow.discard(str(chat_id))
                self.changed.notify_all()

    def refuse(self, method, refusal, times=1):
        """Answer the next calls of a method, or of `download`, with a `Refused`."""
        self._scripted[method].extend([refusal] * times)

    def swallow_answer(self, method):
        """Carry out the next such call, and then hang up."""
        self._scripted[method].append(_SWALLOW)

    # What the bot did

    def sent(self, chat=None, *words):
        """The bot's messages as they now read: in one chat or all, and holding all of `words`."""
        with self.changed:
            posts = [post for post in self.posts if chat in (None, post.chat)]
        return [post for post in posts if all(_holds(post.text, word) for word in words)]

    def expect(self, chat, *words, after=None, timeout=30):
        """Wait for the first such message, or the first since the message `after`."""

        def found():
            return next((post for post in self.sent(chat, *words) if not after or post.at > after.at), None)

        return self.wait_until(found, timeout, f"{words} in {chat}")

    def called(self, method):
        return [call for call in self.calls if call.method == method]

    @property
    def refusals(self):
        return [call for call in self.calls if call.code not in (None, 200)]

    def wait_until(self, condition, timeout=30, what="the condition"):
        deadline = time.monotonic() + timeout
        while not (result := condition()):
            assert time.monotonic() < deadline, f"Waited in vain for {what}. Last sent: {self.posts[-8:]}"
            with self.changed:
                self.changed.wait(0.02)
        return result

    def wait_until_confirmed(self, timeout=30):
        self.wait_until(lambda: not self.pending, timeout, "every update to be confirmed")

    # The inside

    def _user(self, user_id):
        if user_id is None:
            return _ANONYMOUS_ADMIN
        return {"id": user_id, "is_bot": False, "first_name": self.chats[user_id].name}

    def _bot_sees(self, chat, message, reply_to):
        if chat.bot_is in ("kicked", "left"):
            return False
        if chat.type == "private" or chat.bot_is == "administrator" or not self.privacy_mode:
            return True
        service = any(
            name.startswith(("migrate_", "new_chat_", "left_chat_", "forum_")) for name in message.json
        )
        command = re.match(rf"/\w+(@{BOT['username']})?(\s|$)", message.json.get("text", ""))
        return service or command or (reply_to and reply_to.from_bot)

    def _set_down(self, kind):
        with self.changed:
            self.down = kind
            self.changed.notify_all()

    def _answer(self, token, method, form):
        with self.changed:
            self.calls.append(call := Call(method, form))
            self.changed.wait_for(lambda: self.down or form.get("chat_id") not in self._slow)
            answer = None if self.down else self._carry_out(token, call)
            self.changed.notify_all()
            if self.down == "gateway":
                return 502, f"<html>Bad gateway for /bot{token}/{method}</html>".encode()
            return None if self.down else answer

    def _carry_out(self, token, call):
        scripted = self._scripted[call.method].popleft() if self._scripted[call.method] else None
        try:
            if isinstance(scripted, Refused):
                raise scripted
            body = self._result(token, call.method, call.form)
        except Refused as refusal:
            call.code, call.description = refusal.code, str(refusal)
            return refusal.code, refusal.body
        call.code = 200
        return None if scripted is _SWALLOW else (200, body)

    def _result(self, token, method, form):
        if token != self.token:
            raise Refused(401, "Unauthorized")
        if method == "download" and self.local_folder:
            raise Refused(404, "Not Found")
        if method == "download":
            return self.files[form["path"].removeprefix("files/").partition(".")[0]]
        if method.startswith("_") or not hasattr(self._methods, method):
            raise Refused(404, "Not Found: method not found")
        return {"ok": True, "result": getattr(self._methods, method)(form)}


def _holds(text, word):
    """`M1` is not found in `M12`."""
    return re.search(re.escape(word) + (r"(?!\d)" if word[-1].isdigit() else ""), text)
