"""The log of messages that could not be handled or were sent by a machine. Each is kept in full."""

import json
from datetime import datetime
from typing import Any

from sqlmodel import col, select

from eoc.core.desk import Desk
from eoc.registry import sms_automatic
from storage.tables import Inbound
from views.exports.logs.log import Log, attribute


def _said(row: Inbound) -> dict[str, Any]:
    """The payload may be unreadable: that may be why the row was set aside."""
    try:
        return dict(json.loads(row.payload))
    except (ValueError, TypeError):
        return {}


def _sender(desk: Desk, row: Inbound) -> str:
    member = desk.directory.by_account.get(row.sender)
    return member.name if member else str(_said(row).get("sender_name", ""))


def _sent_at(desk: Desk, row: Inbound) -> datetime:
    try:
        return datetime.fromisoformat(_said(row)["sent_at"])
    except (KeyError, ValueError, TypeError):
        return row.received_at


SET_ASIDE = Log(
    "set-aside",
    select(Inbound)
    .where((col(Inbound.state) == "set-aside") | (col(Inbound.error) == sms_automatic.SET_ASIDE_AS))
    .order_by(col(Inbound.id)),
    {
        "number": attribute("id"),
        "ref": lambda desk, row: row.ref or "",
        "status": lambda desk, row: "set-aside",
        "from": _sender,
        "account": attribute("sender"),
        "chat": attribute("chat"),
        "text": lambda desk, row: _said(row).get("text", ""),
        "error": attribute("error"),
        "sent_at": _sent_at,
        "filed_at": attribute("received_at"),
        "payload": attribute("payload"),
    },
    printed="number sent_at from text error",
    timed_by="received_at",
)
