"""A person at the chat page of a running centre, over HTTP.

with Visitor(f"http://{neoc.address}") as controller:
    controller.signs_in(neoc("web", "code", "Test Controller"))
    controller.says("/task logistics Send water")
    controller.sees("T1")
"""

import re
import secrets
from contextlib import suppress

import httpx

from tests.web.drill import PATIENCE, eventually, text_of


def code_in(text):
    return re.search(r"\b[2-9A-Z]{4}-[2-9A-Z]{4}\b", text)[0]


class Visitor:
    def __init__(self, url, **options):
        self.http = httpx.Client(
            base_url=url, headers={"origin": url}, trust_env=False, timeout=PATIENCE, **options
        )
        self.account = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.http.close()

    def enters(self, code, **more):
        return self.http.post("/web/sign-in", json={"code": code} | more)

    def signs_in(self, text_with_code, **more):
        """Waits for the bot to start."""
        eventually(self._is_served)
        self.enters(code_in(text_with_code), **more).raise_for_status()
        self.account = self.http.get("/web/me").json()["account"]
        return self

    def tries(self, text, to=None, **more):
        """`to` is a group, such as `imt` or `logistics`."""
        line = {"id": secrets.token_hex(8), "chat": f"web:-{to}" if to else self.account, "text": text}
        return self.http.post("/chat/lines", json=line | more)

    def says(self, text, to=None, **more):
        self.tries(text, to, **more).raise_for_status()

    def taps(self, line, label):
        (data,) = [one["data"] for row in line["buttons"] for one in row if label in one["label"]]
        self.says(data, kind="tapped", chat=line["chat"], reply_to=line["id"])

    def news(self, **query):
        return self.http.get("/chat/news", params=query)

    def chats(self):
        return [chat["address"] for chat in self.news().raise_for_status().json()["chats"]]

    def lines(self, *texts):
        """The bot's lines, in all their chats, that have all these texts."""
        lines = (line for line in self.news().raise_for_status().json()["lines"] if line["side"] == "bot")
        return [line for line in lines if all(text in text_of(line) for text in texts)]

    def sees(self, *texts):
        return eventually(lambda: self.lines(*texts))[-1]

    def _is_served(self):
        with suppress(httpx.TransportError):
            return self.http.get("/healthz")
