"""Telegram's part of `neoc-bot check`. It never asks for updates, so a running bot is undisturbed."""

import asyncio
from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import Any

import httpx

from bot.channels.telegram.addresses import chat_and_topic
from bot.channels.telegram.api import TOKEN, Api, Fault, Json
from bot.channels.telegram.updates import Me
from bot.config import Telegram
from bot.health.findings import Clocks, Finding, fault, ok, roughly, skipped, warning
from eoc.core.directory import LinkedGroup

_NEW_TOKEN = "Copy the whole token from @BotFather into `token` under [telegram] in the config"
_ADD_AGAIN = "Add the bot to the group again, and send /link there"


class _TimedApi(Api):
    def __init__(self, token: str, url: str, clocks: Clocks) -> None:
        super().__init__(token, url)
        self._clocks = clocks

    def _answer(self, response: httpx.Response) -> Any:
        if "json" in response.headers.get("Content-Type", ""):  # Not a proxy's page.
            self._clocks.note("Telegram", response.headers)
        return super()._answer(response)


async def check(
    settings: Telegram, groups: Sequence[LinkedGroup], unreachable: Collection[str], clocks: Clocks
) -> list[Finding]:
    token = settings.token.get_secret_value().strip()
    if not token:
        return [warning("token", "There is none, so nobody can reach the bot on Telegram", _NEW_TOKEN)]
    if not TOKEN.fullmatch(token):
        return _without_telegram(fault("token", "It is not digits, a colon and then letters", _NEW_TOKEN))
    api = _TimedApi(token, settings.api_url, clocks)
    try:
        me = Me.of(await api.call("getMe"))
        return [
            ok("token", f"Telegram knows it as @{me.username}"),
            _privacy(me),
            *([await _webhook(api, settings.webhook_url)] if settings.webhook_url else []),
            *await asyncio.gather(*(_group(api, me, each, each.address in unreachable) for each in groups)),
        ]
    except Fault as refusal:
        if refusal.code in (401, 404):
            return _without_telegram(fault("token", f"Telegram refuses it ({refusal})", _NEW_TOKEN))
        return _without_telegram(_unanswered("token", refusal))
    finally:
        await api.close()


def _without_telegram(why: Finding) -> list[Finding]:
    return [why, skipped("privacy mode and groups", "Telegram could not be asked")]


def _unanswered(subject: str, refusal: Fault) -> Finding:
    cure = "See that this machine is on the internet, and that its date and telegram.api_url are right"
    return fault(subject, f"Telegram could not be asked: {refusal}", cure)


def _privacy(me: Me) -> Finding:
    if not me.privacy_mode:
        return ok("privacy mode", "Off, so the bot sees all that is said in its groups")
    cause = "On, so the bot sees only commands and replies in groups of which it is not an admin"
    cure = (
        "Make it an admin; or send /setprivacy to @BotFather, choose Disable, and add it to each group again"
    )
    return warning("privacy mode", cause, cure)


async def _webhook(api: Api, url: str) -> Finding:
    try:
        info = await api.call("getWebhookInfo")
    except Fault as refusal:
        return _unanswered("webhook", refusal)
    if info.get("url") != url:
        return fault("webhook", "Telegram does not have telegram.webhook_url", "Start or restart the bot")
    waiting = info.get("pending_update_count", 0)
    if "last_error_date" not in info:
        return ok("webhook", f"Telegram reports no error; updates waiting: {waiting}")
    ago = roughly(datetime.now(UTC) - datetime.fromtimestamp(info["last_error_date"], UTC))
    cause = f"Telegram's last error, {ago} ago: {info.get('last_error_message')}; updates waiting: {waiting}"
    # Telegram reports an error long after it has ended. It is a fault only if updates are waiting.
    verdict = fault if waiting else warning
    return verdict(
        "webhook", cause, "See that telegram.webhook_url leads to the bot, with a valid certificate"
    )


async def _group(api: Api, me: Me, group: LinkedGroup, was_lost: bool) -> Finding:
    subject = f"group {group.title or group.address} ({group.audience.key})"
    chat_id, _ = chat_and_topic(group.address)
    try:
        member = await api.call("getChatMember", chat_id=chat_id, user_id=me.id)
        chat = await api.call("getChat", chat_id=chat_id)
    except Fault as refusal:
        if refusal.moved_to:
            return warning(subject, "It has become a supergroup", "Start the bot, which will follow it")
        if refusal.code in (400, 403):
            return fault(subject, f"The bot is not in it ({refusal})", _ADD_AGAIN)
        return _unanswered(subject, refusal)
    if member["status"] in ("left", "kicked") or member.get("is_member") is False:
        return fault(subject, "The bot is not in it", _ADD_AGAIN)
    if not _may(member, chat, "can_send_messages"):
        return fault(subject, "The bot may not post there", "Have an admin let it send messages")
    if was_lost:  # For example a closed topic, which Telegram reports only when the bot posts.
        cure = "Reopen its topic if that is closed, and send /status there"
        return fault(subject, "A post there was refused, so the bot has stopped using it", cure)
    if not (_may(member, chat, "can_send_photos") and _may(member, chat, "can_send_documents")):
        return warning(
            subject, "The bot may post only text there", "Have an admin let it send photos and files"
        )
    if member["status"] != "administrator":
        return ok(subject, "The bot is in it, and may post. It is not an admin, so it sees no reactions")
    return ok(subject, "The bot is in it, and may post")


def _may(member: Json, chat: Json, right: str) -> bool:
    """A member who is not an admin is limited by both their own restrictions and the group's."""
    is_admin = member["status"] in ("administrator", "creator")
    return is_admin or all(rights.get(right, True) for rights in (member, chat.get("permissions", {})))
