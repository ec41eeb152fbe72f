"""Setting a document on pages, whatever is in it, and the seal that a SitRep must carry there."""

import re
from contextlib import closing
from io import BytesIO

from PIL import Image
from pypdf import PdfReader

from eoc.review import audit
from tests.centre import Neoc
from views.paper.document import Boxes, Bullets, Document, Figures, Heading, Picture, Table, Text
from views.paper.pdf import render


def pages(*blocks, **details):
    return PdfReader(BytesIO(render(Document("Title", blocks, **details)))).pages


def positions(page):
    """Where each run of text starts."""
    found = {}
    page.extract_text(visitor_text=lambda text, _, at, *font: found.setdefault(text.strip(), at[4:]))
    return found


def test_markup_stays_text_and_odd_characters_do_no_harm():
    said = '<img src="x"/> &amp; (Haʻapai) \\ Lōlō'
    blocks = Heading(said), Text(said), Bullets([said]), Boxes([[("", said)]]), Table([said], [[said]])
    (page,) = pages(*blocks, Text("a\x00\u202eb\tc 中 \ud800 🌀 o\u0304"), footer=said)
    assert page.extract_text().count(said) == 7
    assert "ab c � � � ō" in page.extract_text()


def test_a_cell_longer_than_a_page_loses_nothing_and_every_page_is_headed():
    words = [f"w{number}" for number in range(3000)]
    table = Table(["Village", "Notes"], [["Nomuka", " ".join(words)], ["Mango", "Q" * 900]], ["Total", ""])
    texts = [page.extract_text() for page in pages(table, marks=["EXERCISE"])]
    assert len(texts) > 2
    assert [word for text in texts for word in text.split() if word.startswith("w")] == words
    assert sum(text.count("Q") for text in texts) == 900
    assert max(len(word) for text in texts for word in text.split()) < 80
    for number, text in enumerate(texts, 1):
        assert all(part in text for part in ("EXERCISE", "Village", f"{number} / {len(texts)}"))


def test_a_heading_never_ends_a_page():
    for lines in range(30, 38):
        printed = pages(*[Text("filler")] * lines, Heading("Impacts"), Table(["Village"], [["Nomuka"]]))
        assert all(("Impacts" in text) == ("Nomuka" in text) for text in (p.extract_text() for p in printed))
    assert len(printed) == 2


def test_numbers_go_right_and_words_left():
    (page,) = pages(Table(["Count"], [["7"], ["1,200"]]), Table(["Name"], [["Tofoa"], ["Nukuʻalofa"]]))
    at = positions(page)
    assert at["7"][0] > at["1,200"][0] > at["Tofoa"][0] == at["Nukuʻalofa"][0]


def test_a_tall_picture_and_empty_blocks_fit_one_page():
    picture = BytesIO()
    Image.new("RGB", (300, 3000)).save(picture, "PNG")
    empty = Table([], []), Table(["None"], []), Boxes([[]]), Figures([]), Bullets([]), Text("")
    (page,) = pages(*empty, Figures([("Dead", "3", "")]), Picture(picture.getvalue(), "The map"))
    assert len(page.images) == 1
    assert "The map" in page.extract_text()


def test_a_released_sitrep_prints_the_journals_head_as_verify_takes_it(tmp_path):
    with closing(Neoc(f"sqlite:///{tmp_path / 'neoc.db'}")) as neoc:
        neoc.planning.sets_up("/sitrep add highlights The wharf is open")
        neoc.planning.sets_up("/sitrep submit")
        neoc.controller.says("/approve S1")
        drawn = neoc.imt.gets("S1: the full SitRep").post.drawing.draw()
        (seal,) = re.findall(r"Journal seal: (\S+)", PdfReader(BytesIO(drawn)).pages[-1].extract_text())
        released = next(entry for entry in neoc.history("S1") if entry.event == "sitrep-released")
        assert seal.startswith(f"{released.number - 1}-")
        with neoc.centre.reading() as desk:
            audit.verify(desk, seal)
