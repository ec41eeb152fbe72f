"""A stand-in for SMS Gateway for Android's local server, with the shapes and rules of the app's routes."""

import json
import threading
import zlib
from base64 import b64encode
from datetime import UTC, datetime, timedelta, timezone
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit

TONGA = timezone(timedelta(hours=13))


class AndroidStandin:
    def __init__(self, password="phone4password"):
        self.password = password
        self.inbox, self.sent, self.states = [], {}, {}
        self.clock_error = timedelta(0)
        self.pages_read = 0
        self.answer_instead = None
        """A status and a body, given to every request."""
        self.loses_answers = False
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

    def answer(self, method, url, authorization, body):
        """A status, a body and perhaps a total."""
        if self.answer_instead:
            return self.answer_instead
        if authorization != f"Basic {b64encode(f'sms:{self.password}'.encode()).decode()}":
            return 401, None
        match method, url.path.split("/")[1:]:
            case "GET", ["inbox"]:
                return self._list(dict(parse_qsl(url.query)))
            case "POST", ["messages"]:
                return self._enqueue(json.loads(body))
            case "GET", ["messages", id] if unquote(id) in self.sent:
                return 200, self._progress(unquote(id))
        return 404, None

    def _list(self, query):
        limit, offset = int(query.get("limit", 50)), int(query.get("offset", 0))
        if not 1 <= limit <= 500 or offset < 0:
            return 400, {"message": "Bad limit or offset"}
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
        if id in self.sent:
            return 409, {"message": "That id is taken"}
        self.sent[id], self.states[id] = (numbers, text), "Pending"
        return 202, self._progress(id)

    def _progress(self, id):
        recipients = [{"phoneNumber": number, "state": self.states[id]} for number in self.sent[id][0]]
        return {"id": id, "state": self.states[id], "recipients": recipients}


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
