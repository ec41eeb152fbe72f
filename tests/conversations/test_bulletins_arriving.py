"""A bulletin is recognised however it comes, and whoever brings it."""

import io

import pytest
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate

from eoc.core.incoming_file import File
from tests.warnings.advisories import advisory
from tests.warnings.alerts import alert

ASH = """FVPS01 NZKL 092000
VA ADVISORY
DTG: 20270209/2000Z
VAAC: WELLINGTON
VOLCANO: TOFUA 243060
ERUPTION DETAILS: NO ASH SEEN
NXT ADVISORY: 20270210/0200Z="""
TYPHOON = (
    "WTPS31 PGTW 092100\nMSGID/GENADMIN/JOINT TYPHOON WRNCEN PEARL HARBOR HI//\n"
    "SUBJ/TROPICAL CYCLONE 12P (TALA) WARNING NR 004//\n"
    + "RADIUS OF 034 KT WINDS - 100 NM ALL QUADRANTS\n"
    * 120
) + "NEXT WARNING AT 100300Z.//"


@pytest.fixture
def met(neoc, tmp_path):
    neoc.centre.attachments = tmp_path
    return neoc.enrol("Test Met", "liaison@met")


def document(neoc, name, content):
    (neoc.centre.attachments / name).write_bytes(content)
    return [File(kind="document", path=name, name=name, size=len(content))]


def as_pdf(text):
    saved, style = io.BytesIO(), getSampleStyleSheet()["Normal"]
    SimpleDocTemplate(saved).build([Paragraph(part, style) for part in text.split("\n\n")])
    return saved.getvalue()


@pytest.mark.parametrize("forwarded", [False, True])
@pytest.mark.parametrize(
    ("text", "title"), [(advisory(), "FLASH · Tropical cyclone"), (ASH, "· Volcano, Advisory")]
)
def test_pasted_or_forwarded_it_is_one_tap_from_being_relayed(neoc, met, text, title, forwarded):
    met.says(text, forwarded=forwarded)
    card = met.gets("W1 unconfirmed")
    assert not neoc.unread()
    met.taps(card, "Pass it on")
    neoc.police.gets(title, text)
    neoc.skip()


def test_from_anyone_else_in_a_group_it_goes_to_those_who_may(neoc, met):
    neoc.police.says(advisory(), to=neoc.operations_group)
    neoc.operations_group.gets("gone to Tonga Met Liaison Officer")
    met.taps(met.gets("W1 unconfirmed"), "Pass it on")
    neoc.imt.gets("W1 FLASH", "Relayed by: Test Met")
    neoc.skip()


def test_as_a_reply_to_the_last_one_or_into_the_form(neoc, met):
    met.says("/warning")
    met.says(advisory(1))
    met.replies(met.gets("W1 relayed"), advisory(2))
    met.gets("W2 unconfirmed", "Replaces: W1")
    neoc.skip()


def test_a_mention_of_one_is_a_report(neoc, met):
    neoc.police.says("Cyclone advisory 4 has a gale warning for Vavau, so we need three buses at the wharf")
    neoc.police.gets("M1")
    met.gets_nothing()
    neoc.skip()


def test_a_cry_for_help_above_it_is_filed_too(neoc, met):
    neoc.police.says(f"Two children are trapped at Sopu\n\n{advisory()}")
    neoc.response.gets("M1 IMMEDIATE", "trapped")
    met.gets("W1 unconfirmed")
    neoc.skip()


def test_a_long_one_that_the_app_cuts_is_one_warning(neoc, met):
    whole = f"/warning {TYPHOON}"
    met.says(whole[:4096])
    met.says(whole[4096:])
    neoc.police.gets("The rest of warning W1", "NEXT WARNING")
    assert neoc.record("W1").text == TYPHOON
    assert "receipt.unconfirmed" not in neoc.answers()
    neoc.skip()


def test_a_last_part_of_a_few_words_is_joined_in_a_group(neoc, met):
    whole = advisory(filler=45).strip()
    met.says(whole[:-10].rjust(4096), to=neoc.operations_group)
    met.says(whole[-10:], to=neoc.operations_group)
    assert neoc.record("W1").text == whole
    neoc.skip()


@pytest.mark.parametrize("command", ["", "/warning "])
def test_parts_pasted_by_hand_in_a_group_are_joined_but_talk_between_them_is_not(neoc, met, command):
    first, cut, rest = advisory(status="Tropical cyclone alert").partition("A gale warning")
    met.says(command + first, to=neoc.operations_group)
    neoc.wait("30s")
    met.says("sorry, the rest is coming", to=neoc.operations_group)
    met.says(cut + rest, to=neoc.operations_group)
    warning = neoc.record("W1")
    assert (warning.text.split(), warning.details["level"]) == ((first + cut + rest).split(), "warning")
    neoc.skip()


@pytest.mark.parametrize("in_group", [False, True])
@pytest.mark.parametrize("name", ["advisory.txt", "Advisory 2.PDF", "alert.xml"])
def test_as_a_file_from_anyone(neoc, met, name, in_group):
    content = {
        "txt": advisory().encode("utf-16"),
        "PDF": as_pdf(advisory(filler=60)),
        "xml": alert().encode(),
    }
    files = document(neoc, name, content[name[-3:]])
    neoc.police.sets_up("", files=files, to=neoc.operations_group if in_group else None)
    met.says("/relay W1")
    neoc.imt.gets("W1 FLASH", "Gale")
    assert name.endswith("xml") or neoc.record("W1").text.endswith("issued at 11:00am.")
    assert in_group or neoc.status("M1") == "closed"
    neoc.skip()


@pytest.mark.parametrize("content", [as_pdf("Minutes of the meeting"), b"%PDF-1.4 broken", b""])
def test_any_other_document_in_a_group_gets_no_answer(neoc, met, content):
    neoc.police.says("", files=document(neoc, "minutes.pdf", content), to=neoc.operations_group)
    assert not neoc.unread()


def test_a_warning_with_no_heading_is_offered_if_the_agency_sends_it_or_it_is_forwarded(neoc, met):
    met.says("TSUNAMI WARNING all Tonga go to high ground now")
    met.gets("W1 unconfirmed", "sounds like an official warning")
    assert not neoc.unread()
    neoc.police.says("Met: a gale warning is now in force for Vavau", forwarded=True)
    met.gets("W2 unconfirmed")
    neoc.operations_group.gets("M1")
    neoc.skip()
