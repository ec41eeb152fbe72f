"""The chats, messages and waiting updates that the stand-in keeps."""

import threading
import time
from dataclasses import dataclass, field
from itertools import count

GENERAL = 1
BOT = {"id": 7000, "is_bot": True, "first_name": "NEOC", "username": "neoc_test_bot"}


@dataclass
class Chat:
    id: int
    name: str
    type: str
    topics: dict[int, str] = field(default_factory=dict)
    """`open` or `closed`, by id. General's is 1."""
    bot_is: str = "member"
    """Or `administrator`, `muted`, `text-only`, `kicked`, `left`, `deleted`, or `unstarted`."""
    members_may_post: bool = True
    barred: dict[str, str] = field(default_factory=dict)
    """Kinds of file that it does not take, each with the words of the refusal."""
    moved_to: int | None = None
    messages: dict[int, "Message"] = field(default_factory=dict)
    numbers: count = field(default_factory=lambda: count(1000))

    @property
    def json(self):
        if self.type == "private":
            return {"id": self.id, "type": self.type, "first_name": self.name}
        forum = {"is_forum": True} if self.topics else {}
        return {"id": self.id, "type": self.type, "title": self.name, **forum}


@dataclass(eq=False)
class Message:
    json: dict
    bold: list[str] = field(default_factory=list)
    markup: dict | None = None
    file: bytes | None = None
    earlier: list[str] = field(default_factory=list)
    """What it said before each edit."""
    reactions: dict[int | None, list[dict]] = field(default_factory=dict)
    at: float = field(default_factory=time.monotonic)

    @property
    def id(self):
        return self.json["message_id"]

    @property
    def chat(self):
        return self.json["chat"]["id"]

    @property
    def topic(self):
        return self.json["message_thread_id"] if self.json.get("is_topic_message") else None

    @property
    def text(self):
        return self.json.get("text") or self.json.get("caption") or ""

    @property
    def from_bot(self):
        return self.json["from"]["id"] == BOT["id"]

    @property
    def reply_to(self):
        original = self.json.get("reply_to_message")
        return original["message_id"] if original and "forum_topic_created" not in original else None

    @property
    def buttons(self):
        """Each button's data, by its label."""
        rows = (self.markup or {}).get("inline_keyboard", [])
        return {button["text"]: button["callback_data"] for row in rows for button in row}

    def __repr__(self):
        return f"<{self.chat} #{self.id} {self.text!r}>"


@dataclass
class Call:
    method: str
    form: dict
    at: float = field(default_factory=time.monotonic)
    code: int | None = None
    """Of the answer, once there is one."""
    description: str = ""


class World:
    def __init__(self, privacy_mode):
        self.changed = threading.Condition(threading.RLock())
        self.privacy_mode = privacy_mode
        self.chats = {}
        self.files = {}
        self.local_folder = None
        """Set it for a self-hosted server in local mode, which gives a file's path and does not serve it."""
        self.pending = []
        """Updates that the bot has not confirmed."""
        self.next_update_id = 500_000
        self.allowed_updates = []
        self.webhook = ""
        self.menu = []
        self.open_taps = set()
        self.posts = []
        """Every message of the bot's, oldest first."""

    def push(self, **update):
        """Queue any update at all, well formed or not."""
        with self.changed:
            allowed = self.allowed_updates
            if (
                update.keys() & allowed
                if allowed
                else not update.keys() & {"chat_member", "message_reaction"}
            ):
                self.pending.append({"update_id": self.next_update_id, **update})
                self.next_update_id += 1
                self.changed.notify_all()

    def add_message(self, chat, sender, topic=None, reply_to=None, **content):
        body = {"message_id": next(chat.numbers), "from": sender, "chat": chat.json, "date": int(time.time())}
        if topic:
            created = {"message_id": topic, "forum_topic_created": {"name": "Topic", "icon_color": 7322096}}
            body |= {"message_thread_id": topic, "is_topic_message": True, "reply_to_message": body | created}
        if reply_to and reply_to.id in chat.messages:
            body["reply_to_message"] = {k: v for k, v in reply_to.json.items() if k != "reply_to_message"}
            if chat.type == "supergroup":
                body.setdefault("message_thread_id", reply_to.id)
        message = chat.messages[body["message_id"]] = Message(body | content)
        return message

    def add_file(self, kind, content, name=""):
        """Keep a file, and return the part of a message that carries it."""
        with self.changed:
            file_id = f"{kind}-{len(self.files)}"
            self.files[file_id] = content
        file = {"file_id": file_id, "file_unique_id": file_id, "file_size": len(content)}
        if kind == "photo":
            small = {"file_id": "thumbnail", "file_unique_id": "thumbnail", "width": 90, "height": 60}
            return {"photo": [small, file | {"width": 1280, "height": 853}]}
        extra = {"file_name": name} if kind == "document" else {"duration": 3}
        return {kind: file | extra | ({"width": 640, "height": 360} if kind == "video" else {})}
