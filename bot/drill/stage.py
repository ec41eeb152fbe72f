"""Putting a scenario's players, groups and injects into the drill's centre."""

from datetime import datetime

from bot.channels.channel import CannotStart
from bot.channels.web.channel import WebChannel
from bot.drill import cues
from bot.drill.scenario import Scenario, audience_of, in_language
from eoc.activation import exercises
from eoc.core.desk import Desk
from eoc.people import appointments
from eoc.work import standing_orders
from storage.tables import Group, Person

_BEGAN = "drill-began"
_CAST = "drill-cast"


def account_of(part: str) -> str:
    return f"{WebChannel.name}:{part}"


def chat_of(group: str) -> str:
    return f"{WebChannel.name}:-{group}"


def began(desk: Desk) -> datetime:
    moment: datetime = desk.recall(_BEGAN)
    return moment


def set_up(desk: Desk, scenario: Scenario) -> None:
    """Sets up only once, so that after a restart the drill continues where the players left it."""
    cast = {key: list(part.seats) for key, part in scenario.cast.items()}
    if desk.recall(_CAST, cast) != cast:
        raise CannotStart("The last drill here had another profile or cast: start again with --fresh.")
    standing_orders.schedule(desk)
    if desk.recall(_BEGAN):
        return
    desk.remember(_CAST, cast)
    desk.remember(_BEGAN, desk.now)
    for key, part in scenario.cast.items():
        if part.playable:
            person = appointments.enrol(desk, in_language(part.name, desk.centre.language), part.held)
            appointments.set_account(desk, person, account_of(key))
    for group in scenario.groups:
        audience = audience_of(group)
        title = desk.wording().inline(desk.directory.name_of(audience))
        desk.session.add(Group(address=chat_of(group), audience=audience, title=title))
    desk.directory_changed()
    if scenario.exercise:
        exercises.start(desk, scenario.script(), desk.centre.language)
    else:
        cues.start(desk, scenario.cues(), desk.centre.language)


def speak(desk: Desk, scenario: Scenario, language: str) -> None:
    """One player takes every part, so the whole cast and its groups change language together."""
    for key, part in scenario.cast.items():
        if member := desk.directory.by_account.get(account_of(key)):
            person = desk.session.get_one(Person, member.id)
            person.language, person.name = language, in_language(part.name, language)
    exercises.speak(desk, language)
    for address in desk.directory.groups:
        desk.session.get_one(Group, address).language = language
    desk.directory_changed()
