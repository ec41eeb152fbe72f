import re
from datetime import timedelta
from pathlib import Path

import pytest

from eoc.profile import BUILT_IN, ProfileError, load_profile
from eoc.profile.defaults import PARTIAL_EXPORTS, PERMISSIONS
from handlers.command_table import COMMANDS
from locales.catalogue import shipped
from tests.centre import Neoc

MANUAL = Path(__file__).parent.parent / "docs/running/profiles.md"
SMALLEST, EXTENDING = re.findall(r"```toml\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[:2]


def saved(folder, text, name="ours.toml", encoding="utf-8"):
    path = folder / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    return str(path)


@pytest.mark.parametrize("name", sorted(path.name for path in BUILT_IN.iterdir() if path.is_dir()))
def test_a_built_in_profile_names_only_real_permissions_and_commands(name):
    profile = load_profile(name)
    assert set(profile.may) - set(PARTIAL_EXPORTS) == set(PERMISSIONS)
    assert {command for role in profile.roles.values() for command in role.often} <= set(COMMANDS)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_notepad_s_encodings_load(tmp_path, encoding):
    text = SMALLEST.replace("Harbour Town", "Côte")
    assert load_profile(saved(tmp_path, text, encoding=encoding)).centre.en.startswith("Côte")


def test_extending_merges_drops_and_replaces(tmp_path):
    profile = load_profile(saved(tmp_path, EXTENDING))
    assert profile.unit_names.get("finance") == "logistics"
    assert "manager@logistics" in profile.may["roster"]
    own, national = profile.checklists.own, load_profile("tonga").checklists.own
    assert {*own["logistics"].initial} == {*national["logistics"].initial, *national["admin"].initial}
    assert "liaison@geology" not in profile.may["warn"]
    assert "costs" not in profile.boards
    assert list(profile.staffing.patterns) == ["days"]
    assert (profile.units["police"].en, profile.units["police"].kind) == ("Harbour Police", "agency")


def test_paths_start_at_the_file_that_names_them(tmp_path):
    places = saved(tmp_path, "name,area,latitude,longitude,also\n", "base/places.csv")
    saved(tmp_path, SMALLEST + '[geography]\nplaces = "places.csv"\n', "base/centre.toml")
    ours = saved(tmp_path, 'extends = "../base/centre.toml"', "town/ours.toml")
    assert Path(load_profile(ours).geography.places).samefile(places)


def test_a_fault_names_the_file_that_holds_the_key_and_a_circle_is_refused(tmp_path):
    ours = saved(tmp_path, 'extends = "base.toml"\n[units.works]\nen = "Roads"')
    saved(tmp_path, SMALLEST.replace('works = { kind = "team"', 'works = { kind = "teem"'), "base.toml")
    with pytest.raises(ProfileError, match=r"base\.toml: units\.works\.kind: .*did you mean 'team'"):
        load_profile(ours)
    saved(tmp_path, 'extends = "ours.toml"', "base.toml")
    with pytest.raises(
        ProfileError, match=r"base\.toml: extends: .*ours\.toml extends base\.toml extends ours"
    ):
        load_profile(ours)


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        ('extends = "tongo"', "extends: .*did you mean 'tonga'"),
        ('time_zon = "UTC"', "time_zon: .*did you mean 'time_zone'"),
        ('time_zone = "Mars/Base"', "time_zone: write the name of a time zone"),
        ('phone_region = "+44"', "phone_region: write the country's two-letter code"),
        ('languages = ["xx"]', "languages: there is no catalogue for 'xx'"),
        ("centre = “Ours”", ".*line 2.*straight double quotes"),
        ('procedure = "none"', "procedure: write a table"),
        ('procedure.aprover = "chief"', "procedure.aprover: .*did you mean 'approver'"),
        ('procedure.urgent_to = "lead"', "procedure.urgent_to: .*write lead@UNIT"),
        ('roles.lead.report_to = "chief"', "roles.lead.report_to: .*did you mean 'reports_to'"),
        ('roles.clerk = { en = "Clerk" }', "roles.clerk.rank: this is needed"),
        ('may.activte = ["chief"]', "may.activte: .*did you mean 'activate'"),
        ('may.link = "chief"', "may.link: write a list"),
        ('may.link = ["lead@work"]', "may.link: 'work' is not in .*did you mean 'works'"),
        ('staffing.safety_officer = "safety"', r"staffing.safety_officer: 'safety' is not in \[roles\]"),
        ('sitrep.charted = ["damage"]', r"sitrep.charted: 'damage' is not in \[boards\]"),
        ('activation.cycle.imt = ["8am"]', r"activation.cycle.imt\[1\]: write a time of day"),
        (
            'warnings.levels.red = { en = "Red", precedence = "flash", suggests = "full" }',
            ".*suggests: 'full'",
        ),
        ('standing_orders.x = { en = "X", unit = "works", within = "1h" }', "standing_orders.x: say when"),
        ('geography.places = "towns.csv"', "geography.places: there is no .*towns.csv"),
        ('says.en.usage.tsk = "/task"', "says.en.usage.tsk: .*did you mean 'usage.task'"),
        ('says.en."imt.now" = "At {when}"', "says.en.imt.now: {when} is not filled in here: use {at}"),
        ('drop = ["units.work"]', "drop: no 'units.work' is inherited: did you mean 'works'"),
        ('merge = { works = "ofice" }', "merge.works: .*did you mean 'office'"),
    ],
)
def test_a_fault_is_one_line_with_its_file_key_and_cure(tmp_path, slip, told):
    saved(tmp_path, SMALLEST, "base.toml")
    ours = saved(tmp_path, slip if "extends" in slip else f'extends = "base.toml"\n{slip}')
    with pytest.raises(ProfileError, match=f"^{re.escape(ours)}: {told}") as fault:
        load_profile(ours)
    assert "\n" not in str(fault.value)


def test_no_command_fails_in_a_centre_with_only_the_sections_that_are_needed(tmp_path, caplog):
    staff = {"chief": ("Test Chief", "chief@office", "en"), "lead": ("Test Lead", "lead@works", "en")}
    town = Neoc(f"sqlite:///{tmp_path}/town.db", saved(tmp_path, SMALLEST), staff, {"imt": "audience:imt"})
    town.chief.says("/activate active Storm")
    town.imt.gets("ACTIVATED", "Storm")
    for name in sorted(COMMANDS, key=lambda name: name == "deactivate"):
        town.now += timedelta(seconds=20)
        examples = (shipped("en")[f"usage.{name}"].partition(" · ")[0], "/cancel")
        town.hear(*map(town.chief.incoming, examples))
    town.restart(down_for="2d")
    town.close()
    assert not [entry.exc_text for entry in caplog.records if entry.levelname == "ERROR"]
