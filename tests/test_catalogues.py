"""The catalogues agree with each other, and with the source."""

import ast
from collections import defaultdict
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

import neoc_bot
from neoc_bot.handlers import grammar, table
from neoc_bot.handlers.command import Place
from neoc_bot.locales.catalogue import ENGLISH, FOLDER, catalogue, languages, words
from neoc_bot.locales.folding import squash

KEYS = catalogue(ENGLISH)
# Calls whose first argument is a key, and whose keywords fill its placeholders.
WORDED = {"Phrase", "Refusal", "Overtaken", "say", "heading"}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def calls():
    for path in Path(neoc_bot.__file__).parent.rglob("*.py"):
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


def clashes(keys):
    meanings = defaultdict(set)
    for key in keys:
        for word in words(key):
            meanings[squash(word)].add(key)
    return {word: found for word, found in meanings.items() if len(found) > 1}


@pytest.mark.parametrize("language", languages())
def test_every_key_is_translated_with_the_same_placeholders(language):
    assert {key: placeholders(text) for key, text in catalogue(language).items()} == {
        key: placeholders(text) for key, text in KEYS.items()
    }


@pytest.mark.parametrize("language", languages())
def test_no_key_is_in_two_files(language):
    keys = []
    for path in (FOLDER / language).glob("*.po"):
        with path.open("rb") as file:
            keys += [entry.id for entry in read_po(file) if entry.id]
    assert sorted(keys) == sorted(catalogue(language))


def test_each_tongan_file_says_that_no_speaker_has_checked_it():
    for path in (FOLDER / "to").glob("*.po"):
        assert "Model-written, and not yet checked by a speaker" in path.read_text(encoding="utf-8"), path


def test_every_key_in_the_source_exists_and_is_given_its_values():
    used = list(used_keys())
    assert {"refused.no-record", "event.linked", "event.closed", "list.more"} <= {key for key, _ in used}
    assert [key for key, _ in used if key not in KEYS] == []
    # None stands for `**values`, which may hold anything.
    assert [key for key, given in used if None not in given and placeholders(KEYS[key]) - given] == []


@pytest.mark.parametrize("command", table.COMMANDS.values(), ids=table.COMMANDS)
def test_a_command_has_all_its_wording(command):
    needed = [f"{part}.{command.name}" for part in ("name", "help", "usage")]
    for field in command.fields:
        needed += [command.question(field).key] if command.steps or field.required else []
        needed += [field.label.key] if command.steps else []
        needed += [f"words.tag.{field.name}"] if field.place in (Place.TAGGED, Place.TRAILING) else []
    assert [key for key in needed if key not in KEYS] == []


def test_each_topic_of_the_help_has_its_wording():
    assert {f"{part}.{topic}" for topic in table.TOPICS for part in ("topic", "words.topic")} <= set(KEYS)


def test_no_two_commands_share_a_name():
    assert clashes(f"name.{name}" for name in table.COMMANDS) == {}


@pytest.mark.parametrize(
    "together",
    [
        ("words.reply.ack", "words.reply.done", "words.reply.reject", "words.courtesy", "words.precedence."),
        ("words.reply.approve", "words.reply.reject", "words.reply.doubt", "words.reply.done"),
        ("words.reply.approve", "words.courtesy"),
        ("words.form.", "words.precedence.", "words.medium."),
        ("words.topic.",),
    ],
)
def test_words_that_are_heard_together_do_not_clash(together):
    assert (
        clashes(key for key in KEYS if key.startswith(together) and key != "words.reply.reject-because") == {}
    )


@pytest.mark.parametrize("language", languages())
def test_each_example_names_its_own_command(language):
    for name, command in table.COMMANDS.items():
        for example in catalogue(language)[f"usage.{name}"].split(" · "):
            assert table.named(grammar.split_command(example)[0]) is command, example
