"""The catalogues agree with each other, and with the source."""

import ast
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from bot import PACKAGES
from handlers import command_table
from handlers.command import grammar
from handlers.command.model import Place
from locales import wording_checks
from locales.catalogue import ENGLISH, FOLDER, shipped
from locales.templates import placeholders

KEYS = shipped(ENGLISH)
LANGUAGES = sorted(folder.name for folder in FOLDER.iterdir() if folder.is_dir())
# Calls whose first argument is a key, and whose keywords fill its placeholders.
WORDED = {"Phrase", "Refusal", "Overtaken", "say", "heading"}


def calls():
    for path in (
        path for package in PACKAGES for path in (Path(__file__).parents[1] / package).rglob("*.py")
    ):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                yield getattr(node.func, "attr", getattr(node.func, "id", "")), node


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def used_keys():
    """Each literal key, and the names of the values that it is given."""
    for name, call in calls():
        given = {keyword.arg for keyword in call.keywords}
        by_desk = [ast.unparse(argument) for argument in call.args[:1]] == ["desk"]
        if name in WORDED and call.args:
            yield from ((key, given) for key in literals(call.args[0]))
        elif name in ("write", "announce", "log") and by_desk:
            events = literals(call.args[1 if name == "write" else 2])
            yield from ((f"event.{event}", given | {"ref", "by"}) for event in events)


def test_every_key_is_in_tongan():
    assert shipped("to").keys() == KEYS.keys()


@pytest.mark.parametrize("language", LANGUAGES)
def test_placeholders_match_and_no_names_or_words_clash(language):
    """By the checks that a reviewer's sheet must pass."""
    assert wording_checks.problems({each: shipped(each) for each in LANGUAGES}, language) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_key_is_in_two_files(language):
    keys = []
    for path in (FOLDER / language).glob("*.po"):
        with path.open("rb") as file:
            keys += [entry.id for entry in read_po(file) if entry.id]
    assert sorted(keys) == sorted(shipped(language))


def test_each_tongan_file_says_that_no_speaker_has_checked_it():
    for path in (FOLDER / "to").glob("*.po"):
        assert "Model-written, and not yet checked by a speaker" in path.read_text(encoding="utf-8"), path


def test_every_key_in_the_source_exists_and_is_given_its_values():
    used = list(used_keys())
    assert {"refused.no-record", "event.linked", "event.closed", "list.more"} <= {key for key, _ in used}
    assert [key for key, _ in used if key not in KEYS] == []
    # None stands for `**values`, which may hold anything.
    assert [key for key, given in used if None not in given and placeholders(KEYS[key]) - given] == []


@pytest.mark.parametrize("command", command_table.COMMANDS.values(), ids=command_table.COMMANDS)
def test_a_command_has_all_its_wording(command):
    needed = [f"{part}.{command.name}" for part in ("name", "help", "usage")]
    for field in command.fields:
        needed += [command.question(field).key] if command.steps or field.required else []
        needed += [field.label.key] if command.steps else []
        needed += [f"words.tag.{field.name}"] if field.place in (Place.TAGGED, Place.TRAILING) else []
    assert [key for key in needed if key not in KEYS] == []


def test_each_topic_of_the_help_has_its_wording():
    assert {f"{part}.{topic}" for topic in command_table.TOPICS for part in ("topic", "words.topic")} <= set(
        KEYS
    )


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_example_names_its_own_command(language):
    for name, command in command_table.COMMANDS.items():
        for example in (KEYS | shipped(language))[f"usage.{name}"].split(" · "):
            assert command_table.named(grammar.split_command(example)[0]) is command, example
