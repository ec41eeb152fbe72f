"""Every table. Importing this package completes the metadata that migrations are checked against."""

from neoc_bot.storage.tables.people import Account, Appointment, Group, Invitation, Person
from neoc_bot.storage.tables.picture import Figure, LocalPlace
from neoc_bot.storage.tables.records import (
    Approval,
    Attachment,
    Counter,
    Entry,
    Fact,
    Keywords,
    Record,
    SharedFile,
)
from neoc_bot.storage.tables.shifts import Duty, Shift
from neoc_bot.storage.tables.timers import Chase, Dialogue, Schedule
from neoc_bot.storage.tables.traffic import Inbound, Outbound, Posted, SentText, WebLine
from neoc_bot.storage.tables.web import SignIn, SignInCode

__all__ = [
    "Account",
    "Appointment",
    "Approval",
    "Attachment",
    "Chase",
    "Counter",
    "Dialogue",
    "Duty",
    "Entry",
    "Fact",
    "Figure",
    "Group",
    "Inbound",
    "Invitation",
    "Keywords",
    "LocalPlace",
    "Outbound",
    "Person",
    "Posted",
    "Record",
    "Schedule",
    "SentText",
    "SharedFile",
    "Shift",
    "SignIn",
    "SignInCode",
    "WebLine",
]
