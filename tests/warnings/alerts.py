"""CAP messages and feeds for tests, and an agency's web server on the loopback address."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

SENDER = "duty@agency.example"
OVER_TONGATAPU = "<polygon>-21.5,-175.5 -21.5,-174.8 -20.9,-174.8 -20.9,-175.5 -21.5,-175.5</polygon>"
EARLIER, LATER = "2027-02-10T08:00:00+13:00", "2027-02-10T18:00:00+13:00"


def elements(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items() if value)


def info(headline="Gale warning", area="Southern waters", shape=OVER_TONGATAPU, **more):
    given = {"event": "Wind", "severity": "Severe", "expires": LATER, "headline": headline} | more
    return f"<info>{elements(**given, area=elements(areaDesc=area) + shape)}</info>"


def alert(identifier="a", *infos, after="", **more):
    """With `after`, an update of that message. Give "" as the info for none."""
    given = {"sender": SENDER, "sent": EARLIER, "status": "Actual", "msgType": "Update" if after else "Alert"}
    given |= {"references": after and f"{SENDER},{after},{EARLIER}"} | more
    body = elements(identifier=identifier, **given) + "".join(infos or [info()])
    return f'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">{body}</alert>'


def atom(*links):
    entries = "".join(
        f'<entry><title>Entry {link}</title><link type="text/html" href="/page"/>'
        f'<link rel="related" type="application/cap+xml" href="{link}"/></entry>'
        for link in links
    )
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'


def rss(*links):
    return f"<rss><channel>{''.join(f'<item><link>{link}</link></item>' for link in links)}</channel></rss>"


class Agency(ThreadingHTTPServer):
    """A page is its text, a status and where it leads, or an event to wait for."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.pages, self.answered = {}, []
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def publishes(self, **alerts):
        self.pages |= {f"/{name}": text for name, text in alerts.items()}
        self.pages["/feed"] = atom(*(path for path in self.pages if path != "/feed"))


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        page = self.server.pages.get(self.path, (404, ""))
        if isinstance(page, threading.Event):
            page.wait(10)
        elif isinstance(page, tuple):
            self._answer(page[0], "Location", page[1])
        else:
            tag = f'"{hashlib.sha256(page.encode()).hexdigest()}"'
            unchanged = self.headers["If-None-Match"] == tag
            self._answer(304 if unchanged else 200, "ETag", tag, "" if unchanged else page)

    def _answer(self, status, header, value, body=""):
        self.server.answered.append((self.path, status))
        self.send_response(status)
        self.send_header(header, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass
