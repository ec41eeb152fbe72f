import re
import signal
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from bot.channels.channel import CannotStart
from bot.drill import cues, stage
from bot.drill.guide import guide_for
from bot.drill.scenario import FIRST_ROUND, load_scenario
from bot.drill.start import run_drill, scenario_for
from eoc.core import schedules
from eoc.profile import load_profile
from tests.centre import Neoc
from tests.test_profiles import SMALLEST, saved
from tests.web.drill import PATIENCE, eventually, text_of


def waiting(drill):
    return {role["part"]: role["waiting"] for role in drill.guide()["roles"] if role["waiting"]}


@pytest.mark.parametrize("language", ["en", "to"])
def test_injects_are_filed_on_time_and_once_across_a_restart(drill, language):
    drill.http.post("/drill/language", params={"language": language}).raise_for_status()
    drill.pass_time(seconds=50)
    eventually(lambda: len(drill.records()) == 2)
    drill.stop()
    drill.pass_time(minutes=10)
    drill.start()
    injects = drill.scenario.injects.values()
    eventually(lambda: len(drill.records()) >= len(injects))
    filed = drill.records().values()
    assert all(record.exercise and record.status == "filed" for record in filed)
    texts = [re.sub(r"^/\w+ \w+ (\w+:\w+ )?", "", inject.says[language]) for inject in injects]
    assert sorted(record.text for record in filed) == sorted(texts)


def test_an_unanswered_flash_comes_to_wait_on_the_controller(drill):
    with drill.centre.writing() as desk:
        for name in drill.scenario.injects:
            schedules.cancel(desk, cues.GIVE, name)
    drill.say("liaison", "/report flash People on a roof")
    eventually(lambda: waiting(drill) == {"response": 1})
    drill.pass_time(seconds=61)
    eventually(lambda: sum("M1" in text_of(line) for line in drill.lines("response")) > 2)
    drill.pass_time(seconds=61)
    eventually(lambda: waiting(drill) == {"response": 1, "controller": 1})


def test_the_scenario_is_whole_in_both_languages():
    scenario = load_scenario(FIRST_ROUND, load_profile("tonga"))
    texts = [scenario.title, scenario.briefing, *(part.name for part in scenario.cast.values())]
    texts += [inject.says for inject in scenario.injects.values()]
    texts += [text for step in scenario.steps.values() for text in (step.hint, step.says)]
    assert {frozenset(text) for text in texts} == {frozenset(("en", "to"))}


@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ('by = "met"', 'by = "mets"', "injects.forecast: add 'mets' to [cast]"),
        ('after = "45s"', 'after = "soon"', "injects.stocks.after: write a length of time"),
        ('about = "task"', 'about = "digest"', "steps.accept: 'digest' must be an inject or an earlier step"),
        ("liaison@met", "liaison@weather", "the profile lacks (liaison@weather)"),
        ("[cast.met]", "[cast.met", "line 32"),
        ('by = "met"', "by = “met”", "straight double quotes"),
        ("/report priority Fallen", "/task logistics Fallen", "injects.road.says.en: "),
    ],
)
def test_a_slip_in_a_scenario_is_named(tmp_path, right, wrong, told):
    path = tmp_path / "scenario.toml"
    path.write_text(FIRST_ROUND.read_text("utf-8").replace(right, wrong), "utf-8")
    with pytest.raises(CannotStart, match=re.escape(told)):
        load_scenario(path, load_profile("tonga"))


@pytest.mark.parametrize(
    ("name", "language"), [("tanzania", "en"), ("saint-lucia", "en"), ("tonga-island", "to"), ("", "en")]
)
def test_any_other_centre_can_play_a_whole_round_made_from_its_profile(tmp_path, name, language):
    neoc = Neoc(f"sqlite:///{tmp_path}/drill.db", name or saved(tmp_path, SMALLEST), {}, {})
    scenario = scenario_for(neoc.centre.profile)
    with neoc.centre.writing() as desk:
        stage.set_up(desk, scenario)
        stage.speak(desk, scenario, language)

    def steps():
        with neoc.centre.reading() as desk:
            return guide_for(desk, scenario, "")["steps"]

    for inject in scenario.injects.values():
        assert not scenario.cast[inject.by].playable
    for place in range(7):
        step = steps()[place]
        card = neoc.posts.get(str(step["reply_to"]))
        neoc.chat(stage.account_of(step["part"])).says(step["says"], neoc.chat(step["chat"]), card)
    assert [neoc.status(ref) for ref in ("M1", "T1", "R1")] == ["acknowledged", "acknowledged", "approved"]
    assert not [key for key in neoc.answers() if key.startswith(("refused.", "unread."))]
    with neoc.centre.writing() as desk, pytest.raises(CannotStart, match="--fresh"):
        stage.set_up(desk, scenario_for(load_profile("tonga")))
    neoc.close()


@pytest.mark.parametrize("name", ["tonga", "tanzania"])
def test_with_no_exercise_injects_still_come_from_actors_on_the_bots_timer(tmp_path, name):
    neoc = Neoc(f"sqlite:///{tmp_path}/drill.db", name, {}, {})
    scenario = scenario_for(neoc.centre.profile)
    with neoc.centre.writing() as desk:
        stage.set_up(desk, scenario)
    neoc.wait("2s")
    assert "(simulated)" in neoc.history("M1")[0].actor
    with neoc.centre.reading() as desk:
        assert cues.given(desk) == {next(iter(scenario.injects)): "M1"}
    neoc.close()


def test_it_will_not_listen_beyond_this_machine(tmp_path):
    with pytest.raises(CannotStart, match=r"anyone take any role.*127\.0\.0\.1:0"):
        run_drill(tmp_path, "0.0.0.0:0", "tonga", "en", fresh=False, open_browser=False)
    assert list(tmp_path.iterdir()) == []


@contextmanager
def started(folder, *options):
    command = [sys.executable, "-c", "from bot.cli import main; main()", "drill", "--no-browser"]
    command += ["--listen", "127.0.0.1:0", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = re.search(r"http://\S+/", process.stdout.readline())[0]
            yield httpx.get(f"{address}drill/guide", trust_env=False, timeout=PATIENCE).json()["began"]
        finally:
            process.send_signal(signal.SIGTERM)
        assert process.wait(PATIENCE) == 0


def test_the_command_resumes_its_own_database_unless_told_to_start_afresh(tmp_path):
    with started(tmp_path) as first:
        pass
    with started(tmp_path) as resumed:
        assert resumed == first
    with started(tmp_path, "--fresh") as fresh:
        assert fresh > first
    with started(tmp_path, "--profile", "tanzania") as another:
        assert another > fresh
    assert {path.name for path in tmp_path.glob("*.db")} == {"drill.db", "drill-tanzania.db"}
