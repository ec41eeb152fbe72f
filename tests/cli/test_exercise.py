from pathlib import Path

from eoc.core import incidents


def test_a_trainer_copies_checks_and_starts_a_scenario(neoc):
    neoc("exercise", "copy", "tsunami", "ours.toml")
    assert "a new file" in neoc.stops("exercise", "copy", "cyclone", "ours.toml")
    assert "0:01:30 warning, from Tonga Met" in neoc("exercise", "check", "ours.toml", "--speed", "2")
    Path("blank.toml").touch()
    assert "is empty" in neoc.stops("exercise", "check", "blank.toml")
    assert "cyclone" in neoc.stops("exercise", "start", "cylcone")
    assert "--speed" in neoc.stops("exercise", "start", "first-round", "--speed", "0")
    assert "Exercise E1 has begun" in neoc("exercise", "start", "ours.toml")
    assert "/deactivate" in neoc.stops("exercise", "start", "ours.toml")
    with neoc.desk() as desk:
        assert incidents.current(desk).exercise
