"""Checks of what the database holds."""

import os
from collections.abc import Iterator
from datetime import datetime

from sqlmodel import col, select

from bot.health.findings import Finding, fault, ok, warning
from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.registry import chase_audit
from storage.tables import Entry


def database(desk: Desk) -> Iterator[Finding]:
    connection = desk.session.connection()
    file = connection.engine.url.database if connection.dialect.name == "sqlite" else None
    if file and connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
        yield fault("database", f"{file} is damaged", "Keep the file, and restore a backup in its place")
    elif file and not os.access(file, os.W_OK):
        yield fault("database", f"{file} cannot be written to", "Give it to the user who runs the bot")
    else:
        yield ok("database", f"{file or 'The server'} answers, and its tables are those of this release")


def last_entry_at(desk: Desk) -> datetime | None:
    return desk.session.exec(select(Entry.at).order_by(col(Entry.number).desc()).limit(1)).first()


def chases(desk: Desk) -> Iterator[Finding]:
    refs = [record.ref for record in chase_audit.unchased(desk)]
    if refs:
        found = f"{len(refs)} open urgent record(s) with no chase: {', '.join(refs[:10])}"
        yield warning("chases", found, "Start the bot: it gives each a chase within a minute")
    else:
        restarted = chase_audit.restarted(desk)
        yield ok("chases", f"Every open urgent record is chased; the bot has had to restart {restarted}")


def key_roles(desk: Desk) -> Iterator[Finding]:
    procedure = desk.profile.procedure
    for party, duty, verdict in (
        (Party.seat(procedure.approver), "approve requests", fault),
        (Party.seat(procedure.urgent_to), "take urgent messages", fault),
        (Party.unit(procedure.messages_to), "take messages", fault),
        (Party.seat(procedure.operator), "hear of faults in the bot", warning),
    ):
        name = desk.directory.name_of(party)
        subject = f"role {name if isinstance(name, str) else desk.wording('en').inline(name)}"
        members = desk.directory.members_of(party)
        reachable = [member for member in members if desk.directory.private_chats(member)]
        if not members:
            yield verdict(subject, f"Nobody is enrolled to {duty}", "Use `neoc-bot people invite`")
        elif not reachable and not (any(m.accounts for m in members) and notices.chats_of(desk, party)):
            cure = "Have them open the bot and press Start, or invite them with `neoc-bot people invite`"
            yield verdict(subject, f"Nobody can be reached to {duty}", cure)
        else:
            yield ok(subject, f"Somebody can be reached to {duty}")
