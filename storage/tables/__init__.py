"""Every table. Importing this package completes the metadata that migrations are checked against."""

from storage.tables.boards import Figure, LocalPlace
from storage.tables.people import Account, Appointment, Group, Invitation, Person
from storage.tables.records import Approval, Attachment, Counter, Entry, Fact, Keywords, Record, SharedFile
from storage.tables.shifts import Duty, Shift
from storage.tables.timers import Chase, Dialogue, Schedule
from storage.tables.traffic import Inbound, Outbound, Posted, SentText, WebLine
from storage.tables.web import SignIn, SignInCode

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
