"""The stand-in's HTTP side, on loopback."""

import json
import re
import socket
import sys
import threading
from contextlib import suppress
from email import policy
from email.parser import BytesParser
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote

_PATH = re.compile(r"/(?P<file>file/)?bot(?P<token>\d+:[^/]+)/(?P<rest>[^?]*)\??(?P<query>.*)")


class Server(ThreadingHTTPServer):
    """`answer(token, method, form)` gives a status and a body, or `None` to hang up without a word."""

    request_queue_size = 256

    def __init__(self, answer):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answer = answer
        self.connections = set()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()
        for connection in list(self.connections):
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def handle_error(self, request, client_address):
        if not isinstance(sys.exception(), ConnectionError):  # Bots get killed in the middle of calls.
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        self.server.connections.add(self.connection)
        try:
            super().handle()
        finally:
            self.server.connections.discard(self.connection)

    def do_POST(self):
        body = self._body()
        if not (path := _PATH.fullmatch(unquote(self.path))):
            answer = 404, {"ok": False, "error_code": 404, "description": "Not Found"}
        elif path["file"]:
            answer = self.server.answer(path["token"], "download", {"path": path["rest"]})
        else:
            form = dict(parse_qsl(path["query"])) | _form(self.headers.get("Content-Type", ""), body)
            answer = self.server.answer(path["token"], path["rest"], form)
        if answer:
            self._respond(*answer)
        else:
            self.close_connection = True

    do_GET = do_POST

    def log_message(self, *_):
        """Calls are recorded by the stand-in."""

    def _body(self):
        if self.headers.get("Transfer-Encoding") != "chunked":
            return self._exactly(int(self.headers.get("Content-Length", 0)))
        chunks = []
        while size := int(self.rfile.readline(), 16):
            chunks.append(self._exactly(size + 2)[:-2])
        self.rfile.readline()
        return b"".join(chunks)

    def _exactly(self, size):
        if len(content := self.rfile.read(size)) < size:
            raise ConnectionResetError
        return content

    def _respond(self, status, body):
        content = body if isinstance(body, bytes) else json.dumps(body).encode()
        self.send_response(status)
        self.send_header("Content-Type", "text/html" if isinstance(body, bytes) else "application/json")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)


def _form(content_type, body):
    """Every value as text, and each uploaded file as its name and content."""
    if content_type.startswith("application/json"):
        return {k: v if isinstance(v, str) else json.dumps(v) for k, v in json.loads(body).items()}
    if not content_type.startswith("multipart/"):
        return dict(parse_qsl(body.decode(), keep_blank_values=True))
    whole = BytesParser(policy=policy.HTTP).parsebytes(
        f"Content-Type: {content_type}\r\n\r\n".encode() + body
    )
    form = {}
    for part in whole.iter_parts():
        name, content = part.get_param("name", header="content-disposition"), part.get_payload(decode=True)
        form[name] = (part.get_filename(), content) if part.get_filename() else content.decode()
    return form
