import io
import json
import sys
from pathlib import Path

import pytest

MESSAGES = "Send fuel\nʻOku fihia e toko 3\n"


@pytest.fixture
def pipe(monkeypatch):
    return lambda content: monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))


def readings(neoc, *words):
    return [json.loads(line) for line in neoc("read", *words, "--format", "jsonl").splitlines()]


def verdicts(neoc, *words):
    return [(one["line"], one["text"], one["danger"]) for one in readings(neoc, *words)]


def test_a_file_is_read_a_message_a_line(neoc):
    Path("messages.txt").write_text(MESSAGES, "utf-8")
    assert verdicts(neoc, "messages.txt") == [(1, "Send fuel", False), (2, "ʻOku fihia e toko 3", True)]


@pytest.mark.parametrize("words", [(), ("-",)])
def test_standard_input_is_read_if_no_file_is_named(neoc, pipe, words):
    pipe(MESSAGES.encode())
    assert verdicts(neoc, *words) == [(1, "Send fuel", False), (2, "ʻOku fihia e toko 3", True)]


def test_a_reading_has_every_key(neoc, pipe):
    pipe(b"Good morning")
    assert readings(neoc) == [
        {
            "line": 1,
            "text": "Good morning",
            "danger": False,
            "topics": [],
            "places": [],
            "same_as": None,
            "figures": [],
        }
    ]


def test_a_person_is_shown_the_words_that_raised_it(neoc, pipe):
    pipe(MESSAGES.encode())
    calm, raised = neoc("read").splitlines()
    assert calm.startswith("1: no danger seen")
    assert raised.startswith("2: DANGER (fihia)")


def test_it_needs_no_config_and_files_nothing(neoc, pipe):
    Path("config.toml").unlink()
    pipe(b"fihia\n")
    assert verdicts(neoc) == [(1, "fihia", True)]
    assert list(Path().iterdir()) == []


def test_the_centre_s_own_signs_are_used(neoc, pipe):
    Path("ours.toml").write_text('extends = "tonga"\ndanger.signs.rescue.ours = ["code purple"]\n')
    Path("config.toml").write_text('profile = "ours.toml"\n')
    pipe(b"Code purple\n")
    assert verdicts(neoc) == [(1, "Code purple", True)]


def test_blank_lines_keep_their_numbers(neoc, pipe):
    pipe(b"\r\nfihia\r\n\r\nSend fuel")
    assert verdicts(neoc) == [(1, "", False), (2, "fihia", True), (3, "", False), (4, "Send fuel", False)]


def test_only_a_line_end_parts_messages(neoc, pipe):
    pipe("Sopu\u2028fihia\n".encode())
    assert verdicts(neoc) == [(1, "Sopu\u2028fihia", True)]


def test_nothing_is_printed_for_nothing(neoc, pipe):
    pipe(b"")
    assert neoc("read") == ""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_notepad_s_encodings_are_read(neoc, encoding):
    Path("messages.txt").write_bytes("Café on fire\n".encode(encoding))
    assert verdicts(neoc, "messages.txt") == [(1, "Café on fire", True)]


def test_bytes_that_are_not_text_stop_it_with_a_cure(neoc):
    Path("photo.jpg").write_bytes(b"\x81\x8d\xff\n")
    assert neoc.stops("read", "photo.jpg") == "Cannot read photo.jpg: save it as plain text, in UTF-8."


def test_a_missing_file_is_named(neoc):
    assert "absent.txt" in neoc.stops("read", "absent.txt")
