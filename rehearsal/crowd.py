"""How people behave. They know only what is on their screens, and the time."""

import asyncio
import re
from collections import defaultdict, deque
from itertools import count

from rehearsal import lines
from rehearsal.cast import AGENCIES, FUNCTIONS, GROUPS, MAY_APPROVE
from rehearsal.clock import HOUR, MINUTE, elapsed
from rehearsal.transcript import Said

_ASKED = re.compile(r"\b(ack|mahino|approve|fakangofua|close|tick)[ _]([KMRT]\d+)\b(?: (\d{4}))?", re.I)
_DEEDS = {"mahino": "ack", "fakangofua": "approve"}
_TO_CONFIRM = re.compile(r"(?:Reply|Tali mai) (\d{4}) ")
_FOLLOWED_UP = re.compile(
    r"(?:how is|f[eē]f[eē] .a e) (T\d+)|(R\d+) is approved but not met|(R\d+) ka .oku te.eki feau"
)
_STILL_OPEN = re.compile("still open|kei ava")
_URGENT = re.compile("FLASH|IMMEDIATE")
_PRECEDENCES = ("routine", "priority", "immediate", "flash")
_MATTERS = {"report": 62, "task": 17, "request": 8, "look": 10, "overstep": 3}


class Crowd:
    def __init__(self, plan, cast, network, transcript, chance, background):
        self._plan, self._cast, self._network = plan, cast, network
        self._transcript, self._chance, self._background = transcript, chance, background
        self._tags = (f"zq{number:04}" for number in count(1))
        self._readers = defaultdict(list)
        for player in cast:
            for chat in player.chats:
                self._readers[chat].append(player)
        self._in_hand = defaultdict(lambda: deque(maxlen=40))
        """For each chat, each deed and reference that somebody has taken up, or that it shows as settled."""
        self._news_at = {}
        """When each follow-up was last answered. People of one unit know that of each other."""
        self._awaiting = defaultdict(list)
        self._gone_home = False
        network.on_sight = self._see

    def go_home(self):
        """Nothing more is said, so that the last things said have time to be answered."""
        self._gone_home = True

    def on_duty(self, among=None):
        team = self._plan.shift_at(elapsed() / HOUR)
        return [player for player in (self._cast if among is None else among) if player.team in (team, None)]

    def holder(self, role):
        return next(player for player in self.on_duty() if player.role == role)

    async def say(self, player, text, deed="other", card=None, tap=False, **meaning):
        """With the cable cut, they use SMS if they can. If not, their phone keeps it until it is mended."""
        sender = card.chat if card and card.chat == player.mobile else player.account
        if sender.startswith("telegram:") and not self._network.cable.is_set():
            if player.mobile and not card:
                sender = player.mobile
            else:
                await self._network.cable.wait()
        chat = card.chat if card else sender
        if not self._gone_home:
            self._transcript.add(Said(elapsed(), player.name, chat, text, deed, **meaning))
            await self._network.send(sender, chat, text, card, tap)
        return chat

    async def ask(self, player, text, deed="other", **meaning):
        """Say something, and return the next thing that they see there, if it comes within five minutes."""
        chat = await self.say(player, text, deed, **meaning)
        self._awaiting[chat].append(answer := asyncio.get_running_loop().create_future())
        await asyncio.wait([answer], timeout=5 * MINUTE)
        return answer.result() if answer.done() else None

    # Unprompted

    def change_shift(self):
        coming = self.on_duty()
        for player in self._cast:
            if player.team is not None and player.heeds and (player in coming or elapsed() > MINUTE):
                self._background(self._sign(player, "signin" if player in coming else "signout"))

    async def _sign(self, player, name):
        await asyncio.sleep(self._chance.uniform(0, 5 * MINUTE) + (5 * MINUTE if name == "signout" else 0))
        await self.say(player, lines.command(name, player.language))

    async def raise_matter(self):
        chance = self._chance
        (deed,) = chance.choices(list(_MATTERS), list(_MATTERS.values()))
        staff = [player for player in self.on_duty() if player.role not in ("observer", "director")]
        if deed == "look":
            player = chance.choice(staff)
            await self.say(player, lines.command(chance.choice(("mine", "status")), player.language))
        elif deed == "overstep":
            await self.overstep(chance.choice(("task", "approve")))
        elif deed == "task":
            unit = chance.choice(FUNCTIONS + AGENCIES)
            await self.file(chance.choice([player for player in staff if player.may_task(unit)]), deed, unit)
        else:
            await self.file(chance.choice([player for player in staff if player.unit != "control"]), deed)

    async def overstep(self, deed):
        """Somebody assigns a task beyond their authority, or a junior approves their own request."""
        chance = self._chance
        if deed == "task":
            unit = chance.choice(FUNCTIONS + AGENCIES)
            unfit = [
                p for p in self.on_duty() if not p.may_task(unit) and p.role not in ("director", "safety")
            ]
            await self.file(chance.choice(unfit), deed, unit)
            return
        player = chance.choice([p for p in self.on_duty() if p.role in ("officer", "liaison")])
        receipt = await self.file(player, "request")
        for ref in sorted(ref for ref in (receipt.refs if receipt else ()) if ref[0] == "R"):
            await asyncio.sleep(10)
            text = lines.command("approve", player.language, ref)
            await self.say(player, text, "approve", about=ref, allowed=False)

    async def file(self, player, deed, unit=""):
        chance, tag = self._chance, next(self._tags)
        weights = (40, 30, 20, 10) if self._plan.is_stormy(elapsed() / HOUR) else (65, 27, 6, 2)
        (precedence,) = chance.choices(_PRECEDENCES, weights)
        if deed == "report" and chance.random() < 0.5:
            unit = f"to:{chance.choice(FUNCTIONS)}"
        words = lines.matter(deed, player.language, tag, chance)
        text = lines.command(deed, player.language, precedence, unit, words)
        allowed = deed != "task" or player.may_task(unit)
        if allowed and chance.random() < 0.04:
            answer = await self.ask(player, lines.misspelt(text), "slip", about=tag, precedence=precedence)
            if deed == "report" or (answer and any(ref[0] in "TR" for ref in answer.refs)):
                return answer
            await asyncio.sleep(20)
            return await self.file(player, deed, unit)
        if chance.random() < 0.1:
            text = lines.carelessly(text, chance)
        return await self.ask(player, text, deed, about=tag, precedence=precedence, allowed=allowed)

    # Prompted

    def _see(self, seen):
        self._transcript.add(seen)
        found = _ASKED.findall("\n".join((seen.text, *seen.buttons)))
        asked = {(_DEEDS.get(word.lower(), word.lower()), ref.upper()): code for word, ref, code in found}
        if seen.edit:
            settled = {
                (deed, ref) for deed in ("ack", "approve", "close") for ref in seen.refs
            } - asked.keys()
            self._in_hand[seen.chat].extend(sorted(settled))
            return
        for answer in self._awaiting.pop(seen.chat, ()):
            answer.set_result(seen)
        for code in _TO_CONFIRM.findall(seen.text):
            self._background(self._confirm(seen, code))
        for (deed, ref), code in asked.items():
            # Every card of a message offers to close it, but only an urgent one is chased until it is.
            if deed != "close" or (("ack", ref) not in asked and _STILL_OPEN.search(seen.text)):
                self._background(self._consider(seen, deed, ref, code))
        for refs in _FOLLOWED_UP.findall(seen.text):
            self._background(self._give_news(seen, "".join(refs)))

    async def _give_news(self, seen, ref):
        """A request has been met by now. A task is as likely to be going on as to be finished."""
        chance = self._chance
        await asyncio.sleep(15 + chance.expovariate(1 / (3 * MINUTE)))
        able = self.on_duty(self._readers[seen.chat])
        if not able or self._news_at.get(ref, 0) > seen.at:
            return
        player = chance.choice(able)
        if chance.random() < player.heeds:
            self._news_at[ref] = elapsed()
            await self._finish(player, "progress" if ref[0] == "T" and chance.random() < 0.5 else "done", ref)

    async def _confirm(self, seen, code):
        await asyncio.sleep(15)
        await self.say(self._readers[seen.chat][0], code, "confirm", seen)

    async def _consider(self, seen, deed, ref, code):
        """In a group it falls to one of those on duty, who may let it pass."""
        chance, is_quick = self._chance, _URGENT.search(seen.text) and deed != "close"
        await asyncio.sleep(15 + chance.expovariate(1 / (MINUTE if is_quick else 6 * MINUTE)))
        deciders = ("controller",) if seen.chat in GROUPS else MAY_APPROVE
        able = [p for p in self.on_duty(self._readers[seen.chat]) if deed != "approve" or p.role in deciders]
        if not able or (deed, ref) in self._in_hand[seen.chat]:
            return
        player = chance.choice(able)
        if chance.random() < player.heeds:
            for chat in (seen.chat, player.account, player.mobile):
                self._in_hand[chat].append((deed, ref))
            await self._see_to(player, deed, ref, code, seen)

    async def _see_to(self, player, deed, ref, code, seen):
        if deed in ("close", "tick"):
            await self._finish(player, deed, ref)
            return
        deed = "reject" if deed == "approve" and self._chance.random() < 0.15 else deed
        await self._answer(player, deed, ref, code, seen)
        if ref[0] == "T":
            await asyncio.sleep(self._chance.uniform(0.05, 0.2) * self._plan.shift * HOUR)
            await self._finish(player, "done", ref)
        elif ref[0] == "M" and _URGENT.search(seen.text):
            self._in_hand[seen.chat].append(("close", ref))
            await asyncio.sleep(self._chance.uniform(2, 12) * MINUTE)
            await self._finish(player, "close", ref)

    async def _finish(self, player, deed, ref):
        text = lines.command(deed, player.language, ref, lines.ENDINGS[player.language].get(deed))
        await self.say(player, text, deed, about=ref)

    async def _answer(self, player, deed, ref, code, seen):
        """By a tap, by one word in reply to the card, or by typing it out."""
        button = next((data for data in seen.buttons if re.match(rf"/?{deed}[ _]{ref}\b", data)), None)
        way = self._chance.random()
        if button and way < 0.7:
            await self.say(player, button, deed, seen, tap=True, about=ref)
        elif button and way < 0.9:
            await self.say(player, lines.REPLIES[player.language][deed], deed, seen, about=ref)
        else:
            spelling = self._chance.choice((ref, ref, ref.lower(), f"{ref[0]}-{ref[1:]}"))
            text = lines.command(deed, player.language, spelling, code)
            await self.say(player, text, deed, seen if seen.chat == player.mobile else None, about=ref)
