"""A stand-in for SMS Gateway for Android's local server, with the shapes and rules of the app's routes."""

import json
import re
import threading
import zlib
from base64 import b64encode
from datetime import UTC, datetime, timedelta, timezone
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit

from formats import gsm

TONGA = timezone(timedelta(hours=13))
_DATE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?(Z|[+-]\d\d:\d\d)")


class AndroidStandin:
    def __init__(self, password="phone4password"):
        self.password = password
        self.inbox, self.sent, self.states = [], {}, {}
        self.clock_error = timedelta(0)
        self.pages_read = 0
        self.answer_instead = None
        """A status and a body, given to every request."""
        self.loses_answers = False
        self.has_signal = None
        """Until this is set, the phone leaves its queue alone and the test sets each state."""
        self.asked, self.passed_through, self.aired = {}, {}, []
        """Each text's request; the states that it has left; and when each segment went to the radio."""
        self.arrived = []
        """The number and words of each text that reached a phone."""
        self.phones_off = set()
        self.wants_a_tap = False
        self.android, self.version = 13, "1.67.0"
        self.checks = {"battery:charging": {"observedValue": 5, "status": "pass"}}
        self.sending = {"limit_period": "Disabled", "limit_value": 0, "work_hours_enabled": False}
        self._lock = threading.Lock()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.phone = self

    @property
    def settings(self):
        """The bot's [sms] table."""
        url = f"http://127.0.0.1:{self._server.server_port}"
        return {"gateway": "android", "url": url, "username": "sms", "password": self.password}

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def now(self):
        return datetime.now(UTC) + self.clock_error

    def text(self, number, text, type="SMS", id=None):
        """A phone texts the centre."""
        at = self.now().astimezone(TONGA).isoformat(timespec="milliseconds")
        id = id or f"text:{zlib.crc32(f'{number}{at}{text}'.encode()) - 2**31}"
        entry = {"id": id, "type": type, "sender": number, "simNumber": 1, "contentPreview": text}
        self.inbox.append(entry | {"createdAt": at, "attachments": []})

    def send_what_waits(self):
        """The highest priority first, then the newest. A failed text is never tried again."""
        with self._lock:
            waiting = [id for id in reversed(list(self.asked)) if self.states[id] == "Pending"]
            for id in sorted(waiting, key=lambda id: -self.asked[id].get("priority", 0)):
                self._send(id)

    def _send(self, id):
        (number,), text = self.sent[id]
        if self.now() > self.asked[id]["until"]:
            self.states[id] = "Failed"
            return
        self.aired += [self.now()] * gsm.segments(text)
        self.wants_a_tap |= sum(self.now() - at < timedelta(minutes=1) for at in self.aired) > 30
        if self.wants_a_tap or not self.has_signal:
            self.states[id] = "Processed" if self.wants_a_tap else "Failed"
            return
        self.passed_through[id] = ["Sent"]
        self.states[id] = "Failed" if number in self.phones_off else "Delivered"
        self.arrived += [] if number in self.phones_off else [(number, text)]

    def answer(self, method, url, authorization, body):
        """A status, a body and perhaps a total."""
        if self.answer_instead:
            return self.answer_instead
        if self.has_signal is not None:
            self.send_what_waits()
        if url.path == "/health":  # With no internet, as here, the app counts itself as failing.
            return 500, {"status": "fail", "version": self.version, "checks": self.checks}
        if authorization != f"Basic {b64encode(f'sms:{self.password}'.encode()).decode()}":
            return 401, None
        match method, url.path.split("/")[1:]:
            case "GET", ["inbox"]:
                return self._list(dict(parse_qsl(url.query)))
            case "GET", ["settings"]:
                return 200, {"messages": self.sending, "gateway": None}
            case "POST", ["messages"]:
                with self._lock:
                    return self._enqueue(json.loads(body))
            case "GET", ["messages", id] if unquote(id) in self.sent:
                return 200, self._progress(unquote(id))
        return 404, None

    def _list(self, query):
        limit, offset = int(query.get("limit", 50)), int(query.get("offset", 0))
        if not 1 <= limit <= 500 or offset < 0:
            return 400, {"message": "Bad limit or offset"}
        dates = [query[name] for name in ("from", "to") if name in query]
        if dates and (self.android < 7 or not all(map(_DATE.fullmatch, dates))):
            return 400, {"message": "Invalid datetime"}
        start = datetime.fromisoformat(query.get("from", "1970-01-01T00:00:00Z"))
        end = datetime.fromisoformat(query["to"]) if "to" in query else self.now()
        found = [entry for entry in self.inbox if start <= datetime.fromisoformat(entry["createdAt"]) <= end]
        found.sort(key=lambda entry: (entry["createdAt"], entry["id"]), reverse=True)
        self.pages_read += 1
        return 200, found[offset : offset + limit], len(found)

    def _enqueue(self, message):
        id, numbers, text = message["id"], message["phoneNumbers"], message["textMessage"]["text"]
        if not numbers or not text:
            return 400, {"message": "No number, or no text"}
        if not -128 <= message.get("priority", 0) <= 127 or message.get("ttl", 1) <= 0:
            return 400, {"message": "Bad priority, or already expired"}
        if id in self.sent:
            return 409, {"message": "That id is taken"}
        self.sent[id], self.states[id] = (numbers, text), "Pending"
        self.asked[id] = message | {"until": self.now() + timedelta(seconds=message.get("ttl", 10**9))}
        return 202, self._progress(id)

    def _progress(self, id):
        recipients = [{"phoneNumber": number, "state": self.states[id]} for number in self.sent[id][0]]
        states = dict.fromkeys(
            ["Pending", *self.passed_through.get(id, ()), self.states[id]], self.now().isoformat()
        )
        return {"id": id, "state": self.states[id], "states": states, "recipients": recipients}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        phone = self.server.phone
        asked = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        url = urlsplit(self.path)
        status, body, *total = phone.answer(self.command, url, self.headers["Authorization"], asked)
        if phone.loses_answers:
            return
        self.send_response(status)
        if total:
            self.send_header("X-Total-Count", str(total[0]))
        self.end_headers()
        self.wfile.write(b"" if body is None else json.dumps(body).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass
