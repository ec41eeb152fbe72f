import pytest

from tests.centre import Neoc
from tests.conversations.examples import try_examples

STAFF = {
    "controller": ("Test Controller", "controller@control response-manager@control", "en"),
    "operations": ("Test Operations", "manager@operations", "en"),
    "planning": ("Test Planning", "manager@planning", "en"),
    "logistics": ("Test Logistics", "manager@logistics", "to"),
    "national": ("Test National", "liaison@neoc", "en"),
}


@pytest.fixture
def island(database):
    centre = Neoc(database, "tonga-island", STAFF, {"imt": "audience:imt"})
    yield centre
    centre.close()


def test_a_merged_function_takes_over_the_names_duties_and_permissions_of_its_parts(island):
    island.controller.says("/activate full TC Test")
    island.national.gets("ACTIVATED", "TC Test")
    island.planning.gets("Set up and test every link", "start the daily SitRep")
    island.skip()

    island.controller.says("/task shelter Open the hall")
    island.controller.gets("T1", "Logistics, Admin and Shelter")
    island.logistics.gets("T1", "Open the hall")
    island.operations.says("/report to:comms The radio is silent")
    island.planning.gets("M1", "The radio is silent")
    island.logistics.sets_up("/roster propose")
    assert not [key for key in island.answers() if key.startswith("refused.")]

    island.planning.says("/request Hire a boat")
    island.planning.gets("R1", "Island Disaster Controller")
    island.controller.sets_up("/approve R1")
    assert island.status("R1") == "approved"
    island.controller.says("/deactivate It has passed")
    island.planning.gets("Tell staff and partners")
    island.skip()


def test_its_town_officers_answer_to_operations(island):
    town = island.enrol("Sione Kolo", "town-officer@districts")
    island.operations.says("/task Sione Count the roofless houses")
    town.gets("T1", "Count the roofless houses")
    island.skip()


@pytest.mark.parametrize("language", ["en", "to"])
def test_its_own_examples_work(island, language):
    for command in ("activate", "grounds", "callout"):
        try_examples(island, command, language, island.controller)
