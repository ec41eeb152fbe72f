"""Checks of the SMS gateway and the feeds. They send no text, and take in no alert."""

import httpx

from bot import http_client
from bot.channels.channel import Delayed
from bot.channels.sms.android import Android
from bot.channels.sms.setup import gateway_for
from bot.config import Config, Warnings
from bot.feeds.fetching import Fetcher
from bot.feeds.listing import entries_in
from bot.health import kannel_conf, sms_phone
from bot.health.findings import Clocks, Finding, fault, ok, skipped
from locales.phrase import Refusal
from locales.wording import Wording


async def sms(config: Config, clocks: Clocks) -> list[Finding]:
    if not config.sms.gateway:
        return [skipped("SMS", "sms.gateway is not set")]
    gateway = gateway_for(config)
    try:
        response = await gateway.probe()
    except Delayed as delay:
        cure = "See that it is on and on this network, and compare sms.url and the login with its own"
        return [fault("SMS", str(delay), cure)]
    answers = ok("SMS", "The gateway answers and takes the login; no text was sent")
    if not isinstance(gateway, Android):  # No clock check: Kannel usually runs on this machine.
        return [answers, *kannel_conf.findings(config.sms)]
    clocks.note("the SMS phone", response.headers)
    return [answers, *await sms_phone.findings(gateway)]


async def feed(address: str, settings: Warnings, clocks: Clocks, wording: Wording) -> list[Finding]:
    # Show only the number and host, because any other part of the address may be a secret.
    subject = f"feed {settings.feeds.index(address) + 1} ({httpx.URL(address).host})"

    async def note_time(response: httpx.Response) -> None:
        clocks.note(subject, response.headers)

    try:
        async with http_client.client(event_hooks={"response": [note_time]}) as client:
            fetched = await Fetcher(client, address, settings.also_hosts).get(address)
        entries = entries_in(fetched.content or b"")
    except Refusal as refusal:
        cause = f"It cannot be read: {wording.inline(refusal.reason).rstrip('.')}"
        return [fault(subject, cause, "Open its address in a browser, and mend it in warnings.feeds")]
    return [ok(subject, f"It can be read; entries listed: {len(entries)}")]
