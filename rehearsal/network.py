"""Between people and the bot: the tests' stand-ins for Telegram and the SMS phone, and the web page.

The bot's HTTP requests are handed to the stand-ins where they would have reached a socket.
"""

import asyncio
import json
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from unittest.mock import patch
from urllib.parse import urlsplit

import httpx

from handlers.incoming import Incoming
from rehearsal.archive import Archive
from rehearsal.cast import GROUPS
from rehearsal.clock import elapsed
from rehearsal.process import SENT
from rehearsal.transcript import Seen
from tests.sms.android_standin import AndroidStandin
from tests.telegram.server import _form
from tests.telegram.standin import Telegram

_KEPT_ON_THE_PHONE = 20


class Network:
    def __init__(self, process, cast, folder):
        self._process = process
        self._stack = ExitStack()
        with Telegram(flood_limits=True) as self.telegram, AndroidStandin() as self.phone:
            pass  # Only their rules are needed, so their servers are stopped at once.
        self.telegram.down = None
        self._archive = Archive(folder / "telegram.db")
        self._stack.callback(self._archive.close)
        self._stack.enter_context(patch.object(httpx.AsyncHTTPTransport, "handle_async_request", self._carry))
        self._news, self.cable = asyncio.Event(), asyncio.Event()
        self.cable.set()
        self._lines = count(1)
        self.on_sight = None
        for player in cast:
            if player.account.startswith("telegram:"):
                self.telegram.add_user(_number(player.account), player.name)
        for address in GROUPS:
            self.telegram.add_group(_number(address))
        for chat in self.telegram.chats.values():
            chat.messages = self._archive.shelf(chat.id)

    def close(self):
        self._stack.close()

    @contextmanager
    def cable_cut(self):
        self.cable.clear()
        self._news.set()
        yield
        self.cable.set()

    def tidy(self):
        """The stand-ins remember everything, which would be taken for a leak."""
        self._archive.put_away()
        self.telegram.calls.clear()
        self.telegram.posts.clear()
        del self.phone.inbox[:-_KEPT_ON_THE_PHONE]

    # From people

    async def send(self, sender, chat, text, card=None, tap=False):
        if sender.startswith("sms:"):
            self.phone.text(sender.removeprefix("sms:"), text)
        elif sender.startswith("web:"):
            await self._from_page(sender, text, card, tap)
        else:
            message = self.telegram.chats[_number(chat)].messages.get(int(card.id)) if card else None
            if tap:
                self.telegram.tap(_number(sender), message, data=text)
            else:
                self.telegram.say(_number(sender), text, _number(chat), reply_to=message)
            self._news.set()

    async def _from_page(self, sender, text, card, tap):
        """Like the real page, it sends a line again under the same key until the bot has taken it."""
        line = Incoming(
            key=f"{sender}:{next(self._lines)}",
            kind="tapped" if tap else "said",
            chat=sender,
            sender=sender,
            sent_at=asyncio.get_running_loop().now(),
            text=text,
            reply_to=card.id if card else "",
        )
        while True:
            if web := self._process.web:
                await asyncio.wait([hearing := self._process.within(web.hear(line))])
                if not hearing.cancelled():
                    return hearing.result()
            await asyncio.sleep(3)

    # From the bot

    def shown_on_page(self, parcel, message_id):
        buttons = [button.data for row in parcel.post.buttons for button in row]
        silent = getattr(parcel, "silent", False)
        self._show(parcel.chat, parcel.post.text, message_id, buttons, bool(parcel.replaces), silent)

    def _show(self, chat, *post):
        self.on_sight(Seen(elapsed(), chat, *post))
        self._process.passes(SENT)

    async def _carry(self, request):
        body = await request.aread()
        if str(request.url).startswith(f"{self.telegram.url}/"):
            return await self._to_telegram(request, _form(request.headers.get("content-type", ""), body))
        assert str(request.url).startswith(f"{self.phone.settings['url']}/")
        return self._to_phone(request, body)

    async def _to_telegram(self, request, form):
        token, method = request.url.path.removeprefix("/bot").split("/")
        patience = float(form.pop("timeout", 0))  # A long poll is waited out here, on the fast clock.
        answer = self._ask_telegram(token, method, form)
        if patience and answer[1].get("result") == []:
            self._news.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(patience):
                    await self._news.wait()
            answer = self._ask_telegram(token, method, form)
        status, body = answer
        if status == 200 and method.startswith(("send", "edit")):
            self._show_on_telegram(method, form, body["result"])
        return httpx.Response(status, json=body)

    def _ask_telegram(self, token, method, form):
        if not self.cable.is_set():
            raise httpx.ConnectError("the cable is cut")
        return self.telegram._answer(token, method, form)

    def _show_on_telegram(self, method, form, message):
        rows = json.loads(form.get("reply_markup", "{}")).get("inline_keyboard", [])
        self._show(
            f"telegram:{message['chat']['id']}",
            message.get("text") or message.get("caption", ""),
            str(message["message_id"]),
            [button["callback_data"] for row in rows for button in row],
            method.startswith("edit"),
            form.get("disable_notification", "").lower() == "true",
        )

    def _to_phone(self, request, body):
        status, answer, *total = self.phone.answer(
            request.method, urlsplit(str(request.url)), request.headers["authorization"], body
        )
        if status == 202:
            (number,), text = self.phone.sent[answer["id"]]
            self.phone.sent[answer["id"]], self.phone.states[answer["id"]] = ([number], ""), "Delivered"
            self._show(f"sms:{number}", text)
        return httpx.Response(status, json=answer, headers={"X-Total-Count": str(sum(total))})


def _number(address):
    return int(address.removeprefix("telegram:"))
