"""The help's examples of the everyday commands. Each later topic tries its own."""

import pytest

from handlers.command_table import TOPICS
from locales.catalogue import languages
from tests.conversations.examples import try_examples

EVERYDAY = ("reports", "tasks", "approvals", "cycle", "lookups", "people")
# What an example needs beyond a message, a task and a pending request.
FIRST = {
    "asreport": "/cancel the road is cut",
    "reopen": "/close M1 Slip",
    "confirm": "/deactivate hapai",
    "reverse": "/approve R1",
    "undelegate": "/delegate response-manager until 0600",
}


@pytest.mark.parametrize("language", languages())
@pytest.mark.parametrize(
    "name", [command.name for topic in EVERYDAY for command in TOPICS[topic] if command.name != "file"]
)
def test_every_example_in_the_help_works(neoc, name, language):
    neoc.police.sets_up("/report Two people trapped" if name == "lower" else "/report No fuel")
    neoc.police.sets_up("/request to:logistics 10 cones")
    neoc.controller.sets_up("/task logistics Send water")
    neoc.controller.sets_up("/activate full Tala" if name == "confirm" else "/mine")
    first = {"asreport": neoc.controller.is_refused, "confirm": neoc.controller.is_asked}
    first.get(name, neoc.controller.sets_up)(FIRST.get(name, "/mine"))
    try_examples(neoc, name, language, neoc.controller, neoc.imt if name in ("link", "unlink") else None)
