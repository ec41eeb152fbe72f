"""Reaching people another way when Telegram fails them."""

from bot.channels.channel import Delayed
from eoc.chats import reachability
from eoc.core import channel_status
from eoc.core.directory import Seat
from eoc.people import appointments


def cut(neoc):
    neoc.phones.fault = Delayed("no route")
    with neoc.centre.writing() as desk:
        channel_status.went_down(desk, "telegram", desk.now)
    neoc.work()


def restore(neoc):
    neoc.phones.fault = None
    with neoc.centre.writing() as desk:
        channel_status.came_back(desk, "telegram")
    neoc.restart()
    neoc.work()


def test_what_is_urgent_goes_by_sms_when_telegram_has_not_taken_it(neoc):
    police, response, controller, operations = map(
        neoc.mobile_of, (neoc.police, neoc.response, neoc.controller, neoc.operations)
    )
    neoc.phones.fault = Delayed("no route")
    for text in ("report flash Wharf down", "report Road cut", "request Charter the ferry"):
        police.sets_up(text)
    neoc.wait("29s")
    assert not neoc.unread()
    neoc.wait("1s")
    response.gets("M1", "Wharf down")
    operations.gets("M1", "Wharf down")
    controller.gets("R1", "Charter the ferry")
    neoc.wait("1m")


def test_an_unanswered_flash_goes_by_sms_at_the_first_reminder_and_at_each_climb(neoc):
    response, controller = neoc.mobile_of(neoc.response), neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/report flash Wharf down")
    neoc.wait("119s")
    assert not response.history
    neoc.wait("10m")
    response.gets("M1", "Wharf down")
    controller.gets("M1", "Wharf down")
    assert (len(response.history), len(controller.history)) == (1, 1)
    neoc.skip()


def test_someone_with_only_a_phone_gets_their_units_traffic(neoc):
    neoc.centre.sms = True
    with neoc.centre.writing() as desk:
        appointments.enrol(desk, "Test Storeman", [Seat("officer", "logistics")], phone="+6767712345")
    neoc.mobile_of(neoc.officer)
    neoc.response.says("/task logistics Send water")
    neoc.response.gets("T1")
    neoc.logistics_group.gets("T1")
    neoc.chat("sms:+6767712345").gets("T1", "Send water")


def test_someone_who_blocked_the_bot_gets_their_own_work_by_sms(neoc):
    police = neoc.mobile_of(neoc.police)
    with neoc.centre.writing() as desk:
        reachability.lost(desk, neoc.police.address, "blocked")
    neoc.response.says("/task police Close the road")
    neoc.response.gets("T1")
    police.gets("T1", "Close the road")


def test_a_long_outage_is_told_once_reaches_those_on_shift_and_ends_in_a_summary(neoc):
    police, logistics, officer = map(neoc.mobile_of, (neoc.police, neoc.logistics, neoc.officer))
    neoc.officer.sets_up("/signin")
    cut(neoc)
    cut(neoc)
    for told in (police, logistics, officer):
        told.gets("Telegram is down since 09:00")
    for number in range(1, 7):
        police.says(f"report to:logistics Item {number}")
        police.gets(f"M{number}")
        officer.gets(f"M{number}", f"Item {number}")
    officer.sets_up("ack M1")
    assert len(logistics.history) == 1
    neoc.wait("11m")

    restore(neoc)
    for told in (police, logistics, officer):
        told.gets("Telegram is back")
    neoc.logistics_group.gets("down from 09:00 to 09:11", "M2 Item 2", "/ack_M6", "Dealt with: M1")
    neoc.police.gets("M1 acknowledged")


def test_after_a_short_outage_the_cards_simply_arrive(neoc):
    police = neoc.mobile_of(neoc.police)
    cut(neoc)
    police.sets_up("report to:logistics Item 1")
    neoc.wait("5m")
    restore(neoc)
    police.gets("Telegram is back")
    assert neoc.logistics_group.gets("M1", "Item 1").buttons
