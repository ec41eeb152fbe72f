"""The Bot API's methods, as far as the bot uses them. Each runs holding the world's lock."""

import json
import os
import re
import struct
import time
from functools import partialmethod

from tests.telegram.rules import Refused, bad_request, checked_markup, shown_text
from tests.telegram.world import BOT, GENERAL

_OTHER_POLLER = "terminated by other getUpdates request; make sure that only one bot instance is running"
_WEBHOOK = (
    "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first"
)
_NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly the same as a "
    "current content and reply markup of the message"
)
_SHUT_OUT_OF_PRIVATE = {
    "kicked": "bot was blocked by the user",
    "unstarted": "bot can't initiate conversation with a user",
    "deleted": "user is deactivated",
}
_SHUT_OUT_OF_GROUP = {
    "kicked": "bot was kicked from the {} chat",
    "left": "bot is not a member of the {} chat",
    "deleted": "the group chat was deleted",
}
_RIGHTS = "messages audios documents photos videos video_notes voice_notes polls other_messages"
_OTHER_RIGHTS = "add_web_page_previews react_to_messages edit_tag change_info invite_users pin_messages"
_CALLED = {"voice": "voice notes", "audio": "music"}
_MEGABYTE = 1024 * 1024


def _check_photo(content):
    if len(content) > 10 * _MEGABYTE:
        raise bad_request(f"file of size {len(content)} bytes is too big for a photo")
    if content[12:16] == b"IHDR":
        short, long = sorted(struct.unpack(">II", content[16:24]))
        if short + long > 10_000 or long > 20 * short:
            raise bad_request("PHOTO_INVALID_DIMENSIONS")


def membership(bot_is):
    if bot_is in ("muted", "text-only"):
        rights = [f"send_{right}" for right in _RIGHTS.split()] + _OTHER_RIGHTS.split() + ["manage_topics"]
        member = {f"can_{right}": False for right in rights} | {"can_send_messages": bot_is == "text-only"}
        return {"status": "restricted", "user": BOT, "is_member": True, "until_date": 0, **member}
    return {"status": bot_is, "user": BOT, **({"until_date": 0} if bot_is == "kicked" else {})}


class Methods:
    def __init__(self, telegram):
        self._world = telegram
        self._waiting_poll = None

    def getMe(self, form):
        return BOT | {"can_read_all_group_messages": not self._world.privacy_mode}

    def getUpdates(self, form):
        world = self._world
        if world.webhook:
            raise Refused(409, f"Conflict: {_WEBHOOK}")
        if "allowed_updates" in form:
            world.allowed_updates = json.loads(form["allowed_updates"])
        self._confirm(int(form.get("offset", 0)))
        if not world.pending and (timeout := min(float(form.get("timeout", 0)), 50)):
            poll = self._waiting_poll = object()
            world.changed.notify_all()
            world.changed.wait_for(
                lambda: world.pending or world.down or self._waiting_poll is not poll, timeout
            )
            if self._waiting_poll is not poll:
                raise Refused(409, f"Conflict: {_OTHER_POLLER}")
        return world.pending[: int(form.get("limit", 100))]

    def deleteWebhook(self, form):
        self._world.webhook = ""
        if form.get("drop_pending_updates", "").lower() == "true":
            self._world.pending.clear()
        return True

    def setMyCommands(self, form):
        commands = json.loads(form["commands"])
        if len(commands) > 100 or not all(
            re.fullmatch("[a-z0-9_]{1,32}", one["command"]) for one in commands
        ):
            raise bad_request("BOT_COMMAND_INVALID")
        if not all(1 <= len(one["description"]) <= 256 for one in commands):
            raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
        self._world.menu = [(one["command"], one["description"]) for one in commands]
        return True

    def getChat(self, form):
        chat = self._chat(form)
        return chat.json | {"permissions": {"can_send_messages": chat.members_may_post}}

    def getChatMember(self, form):
        return membership(self._chat(form).bot_is)

    def answerCallbackQuery(self, form):
        if form["callback_query_id"] not in self._world.open_taps:
            raise bad_request("query is too old and response timeout expired or query ID is invalid")
        self._world.open_taps.remove(form["callback_query_id"])
        return True

    def getFile(self, form):
        file_id = form["file_id"]
        if file_id not in self._world.files:
            raise bad_request("wrong file_id or the file is temporarily unavailable")
        content, local = self._world.files[file_id], self._world.local_folder
        if len(content) > 20 * _MEGABYTE and not local:
            raise bad_request("file is too big")
        extension = {"photo": "jpg", "voice": "oga"}.get(file_id.partition("-")[0], "bin")
        path = f"files/{file_id}.{extension}"
        if local:
            path = local / self._world.token.replace(":", "~" if os.name == "nt" else ":") / path
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        return {"file_id": file_id, "file_unique_id": file_id, "file_path": str(path)}

    def sendMessage(self, form):
        text, bold = shown_text(form.get("text", ""), form.get("parse_mode"))
        return self._send(form, "text messages", {"text": text}, bold)

    def sendLocation(self, form):
        place = {"latitude": float(form["latitude"]), "longitude": float(form["longitude"])}
        return self._send(form, "locations", {"location": place})

    def _send_file(self, kind, form):
        caption, bold = shown_text(form.get("caption", ""), form.get("parse_mode"), caption=True)
        given = form[kind]
        if isinstance(given, str) and given.startswith("attach://"):
            given = form[given.removeprefix("attach://")]
        if isinstance(given, str) and given not in self._world.files:
            raise bad_request("wrong file identifier/HTTP URL specified")
        if isinstance(given, str) and not given.startswith(kind):
            raise bad_request(f"can't use file of type {given.partition('-')[0].title()} as {kind.title()}")
        name, content = ("", self._world.files[given]) if isinstance(given, str) else given
        if len(content) > 50 * _MEGABYTE:
            raise Refused(413, "Request Entity Too Large")
        if kind == "photo":
            _check_photo(content)
        if kind == "document" and name.endswith(".ogg") and "disable_content_type_detection" not in form:
            kind = "voice"
        body = self._world.add_file(kind, content, name) | ({"caption": caption} if caption else {})
        return self._send(form, _CALLED.get(kind, f"{kind}s"), body, bold, content)

    sendPhoto = partialmethod(_send_file, "photo")
    sendDocument = partialmethod(_send_file, "document")
    sendVoice = partialmethod(_send_file, "voice")
    sendAudio = partialmethod(_send_file, "audio")
    sendVideo = partialmethod(_send_file, "video")

    def _edit(self, part, form):
        chat = self._chat(form)
        text, bold = shown_text(form.get(part, ""), form.get("parse_mode"), caption=part == "caption")
        markup = checked_markup(form.get("reply_markup"))
        if not (message := chat.messages.get(int(form["message_id"]))):
            raise bad_request("message to edit not found")
        if not message.from_bot or "force_reply" in (message.markup or {}):
            raise bad_request("message can't be edited")
        if ("text" in message.json) != (part == "text"):
            raise bad_request(f"there is no {part} in the message to edit")
        if markup and "inline_keyboard" not in markup:
            raise bad_request("inline keyboard expected")
        if (text, bold, markup) == (message.text, message.bold, message.markup):
            raise bad_request(_NOT_MODIFIED)
        self._admit(chat)
        message.earlier.append(message.text)
        message.json = message.json | {part: text, "edit_date": int(time.time())}
        message.bold, message.markup = bold, markup
        return message.json

    editMessageText = partialmethod(_edit, "text")
    editMessageCaption = partialmethod(_edit, "caption")

    def _send(self, form, what, content, bold=(), file=None):
        chat = self._chat(form)
        is_media = what not in ("text messages", "locations")
        if chat.bot_is == "muted" or (chat.bot_is == "text-only" and is_media):
            raise bad_request(f"not enough rights to send {what} to the chat")
        if what in chat.barred:
            raise bad_request(chat.barred[what])
        topic, markup = self._topic(chat, form), checked_markup(form.get("reply_markup"))
        original = self._original(chat, topic, form)
        self._admit(chat)
        message = self._world.add_message(chat, BOT, topic, original, **content)
        message.bold, message.markup, message.file = list(bold), markup, file
        self._world.posts.append(message)
        return message.json

    def _chat(self, form):
        if not (chat := self._world.chats.get(int(form["chat_id"]))):
            raise bad_request("chat not found")
        if chat.moved_to:
            raise bad_request(
                "group chat was upgraded to a supergroup chat", migrate_to_chat_id=chat.moved_to
            )
        if why := (_SHUT_OUT_OF_PRIVATE if chat.type == "private" else _SHUT_OUT_OF_GROUP).get(chat.bot_is):
            raise Refused(403, f"Forbidden: {why.format(chat.type)}")
        return chat

    def _topic(self, chat, form):
        topic = int(form.get("message_thread_id", 0)) or None
        if topic and (topic == GENERAL or topic not in chat.topics):
            raise bad_request("message thread not found")
        if chat.topics.get(topic or GENERAL) == "closed":
            raise bad_request("TOPIC_CLOSED")
        return topic

    def _original(self, chat, topic, form):
        if not (reply := json.loads(form.get("reply_parameters", "{}"))):
            return None
        original = chat.messages.get(reply["message_id"])
        if original.topic != topic if original else not reply.get("allow_sending_without_reply"):
            raise bad_request("message to be replied not found")
        return original

    def _admit(self, chat):
        if self._world.flood_limits:
            self._world.flood_limits.admit(chat.id)

    def _confirm(self, offset):
        pending = self._world.pending
        if offset < 0:
            del pending[:offset]
        elif offset <= self._world.next_update_id + 10:  # One further out is stale, and confirms nothing.
            pending[:] = [update for update in pending if update["update_id"] >= offset]
