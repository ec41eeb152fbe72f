"""An invitation's code does not stay in the database."""

from sqlmodel import SQLModel, select

from bot.channels.channel import Delayed
from eoc.people import invitation_codes
from storage.tables import Inbound, Invitation, Schedule
from tests.conversations.test_lost_phones import code_from


def tables_with(neoc, code):
    with neoc.centre.reading() as desk:
        return {
            name
            for name, table in SQLModel.metadata.tables.items()
            if code.replace("-", "")
            in str(desk.session.connection().execute(table.select()).all()).upper().replace("-", "")
        }


def test_a_code_is_stored_only_until_it_is_sent(neoc):
    with neoc.centre.writing() as desk:
        desk.remember("telegram.username", "neoc_bot")
    neoc.controller.fault = Delayed(90)
    neoc.controller.says("/invite liaison police")
    neoc.controller.fault = None
    neoc.wait("100s", step="10s")
    code = code_from(neoc.controller, "Invitation for")
    for typed in (f"/start {code}", code.lower().replace("-", "")):
        neoc.controller.says(typed)
        neoc.controller.gets("for someone else")
    neoc.wait("1m")
    assert not tables_with(neoc, code)
    neoc.stranger().sets_up(code.lower())
    assert "invite.welcome" in neoc.answers() and not tables_with(neoc, code)


def as_released(neoc):
    neoc.controller.says("/invite liaison police")
    code = code_from(neoc.controller, "Invitation for")
    with neoc.centre.writing() as desk:
        desk.session.exec(select(Invitation)).one().code = code
        row = desk.session.exec(select(Inbound)).one()
        row.payload = row.payload.replace("/invite liaison police", f"/start {code}")
        desk.session.delete(desk.session.get(Schedule, (invitation_codes.BLANK_SENT, "")))
    assert tables_with(neoc, code) == {"invitation", "inbox", "outbox"}
    return code


def test_a_code_stored_in_clear_is_hashed_at_the_start_and_still_works(neoc):
    code = as_released(neoc)
    with neoc.centre.writing() as desk:
        invitation_codes.hash_old(desk)
    assert not tables_with(neoc, code)
    neoc.stranger().sets_up(code)
    assert "invite.welcome" in neoc.answers()


def test_a_code_stored_in_clear_since_the_start_works_too(neoc):
    code = as_released(neoc)
    neoc.stranger().sets_up(code)
    assert "invite.welcome" in neoc.answers() and not tables_with(neoc, code)
