"""What the Bot API refuses: bad markup, bad keyboards, and sending too fast."""

import json
import math
import re
import time
from collections import defaultdict

_TAGS = {"b", "strong", "i", "em", "u", "ins", "s", "strike", "del", "a", "code", "pre", "blockquote"}
_TAGS |= {"tg-spoiler", "tg-emoji", "tg-time"}
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_PIECE = re.compile(r"<(?P<end>/?)(?P<tag>[^\s>]*)(?P<rest>[^>]*)(?P<shut>>?)|[^<]+")
_ENTITY = re.compile(r"&(?:(lt|gt|amp|quot)|#(\d{1,7})|#x([0-9a-fA-F]{1,5}));")


class Refused(Exception):
    def __init__(self, code, description, **parameters):
        super().__init__(description)
        self.code = code
        self.body = {"ok": False, "error_code": code, "description": description}
        if parameters:
            self.body["parameters"] = parameters


def bad_request(why, **parameters):
    return Refused(400, f"Bad Request: {why}", **parameters)


def too_many(seconds):
    return Refused(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)


def shown_text(raw, parse_mode, caption=False):
    """The text as a reader sees it, and its bold parts."""
    if len(raw.encode()) > 32768:
        raise bad_request("text is too long")
    text, bold = _parse_html(raw) if parse_mode == "HTML" else (raw, [])
    text = text.replace("\r", "").strip()
    if not text and not caption:
        raise bad_request("text must be non-empty" if raw else "message text is empty")
    if len(text) > (1024 if caption else 4096):
        raise bad_request("message caption is too long" if caption else "message is too long")
    return text, bold


def checked_markup(raw):
    if not raw:
        return None
    markup = json.loads(raw)
    buttons = [button for row in markup.get("inline_keyboard", []) for button in row]
    if len(buttons) > 100 or len(json.dumps(markup, ensure_ascii=False).encode()) > 10_000:
        raise bad_request("reply markup is too long")
    if any(not 1 <= len(button.get("callback_data", "").encode()) <= 64 for button in buttons):
        raise bad_request("BUTTON_DATA_INVALID")
    return markup


def _parse_html(raw):
    text, bold, open_tags = "", [], []
    for piece in _PIECE.finditer(raw):
        if piece["tag"] is None:
            text += _ENTITY.sub(_character, piece[0])
        elif problem := _tag_problem(piece, open_tags):
            offset = len(raw[: piece.start()].encode())
            raise bad_request(f"can't parse entities: {problem.replace('@N', f'at byte offset {offset}')}")
        elif not piece["end"]:
            open_tags.append((piece["tag"].lower(), len(text)))
        elif (opened := open_tags.pop())[0] == "b":
            bold.append(text[opened[1] :])
    if open_tags:
        missing = f'Can\'t find end tag corresponding to start tag "{open_tags[-1][0]}"'
        raise bad_request(f"can't parse entities: {missing}")
    return text, bold


def _tag_problem(piece, open_tags):
    tag = piece["tag"].lower()
    if not piece["end"]:
        if not piece["shut"] and not piece["rest"]:
            return "Unclosed start tag @N"
        if tag not in _TAGS and not (tag == "span" and "tg-spoiler" in piece["rest"]):
            return f'Unsupported start tag "{tag}" @N'
        return None if piece["shut"] else "Unclosed start tag @N"
    if not open_tags:
        return "Unexpected end tag @N"
    if not piece["shut"]:
        return "Unclosed end tag @N"
    if tag != open_tags[-1][0]:
        return f'Unmatched end tag @N, expected "</{open_tags[-1][0]}>", found "</{tag}>"'
    return None


def _character(entity):
    named, decimal, hexadecimal = entity.groups()
    return _NAMED[named] if named else chr(int(decimal) if decimal else int(hexadecimal, 16))


class FloodLimits:
    """Telegram's published rates, each as (messages, seconds). Edits count. Set one to `None` to lift it."""

    def __init__(self):
        self.per_chat = (5, 5)  # One a second, though a brief burst passes.
        self.per_group = (20, 60)
        self.overall = (30, 1)
        self._times = defaultdict(list)

    def admit(self, chat_id):
        now = time.monotonic()
        limits = [(chat_id, self.per_chat), (chat_id, chat_id < 0 and self.per_group), ("all", self.overall)]
        wait = max((self._wait(key, *limit, now) for key, limit in limits if limit), default=0)
        if wait > 0:
            raise too_many(math.ceil(wait))
        self._times[chat_id].append(now)
        self._times["all"].append(now)

    def _wait(self, key, count, seconds, now):
        times = self._times[key]
        return times[-count] + seconds - now if len(times) >= count else 0
