import re
from pathlib import Path

from neoc_bot.handlers.table import TOPICS
from neoc_bot.locales.catalogue import words

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *DOCS.rglob("*.md")]


def linked_from(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    return {(page.parent / target).resolve() for target in targets}


def test_every_link_leads_somewhere():
    assert [(page.name, to) for page in PAGES for to in linked_from(page) if not to.exists()] == []


def test_the_index_lists_every_page():
    assert {page.name for page in set(PAGES) - linked_from(DOCS / "README.md")} == {"README.md"}


def test_the_guides_name_only_real_commands():
    real = {name for topic in TOPICS.values() for command in topic for name in words(f"name.{command.name}")}
    guides = "".join(page.read_text("utf-8") for page in (DOCS / "guides").iterdir())
    named = set(re.findall(r"`/(\w+)", guides))
    assert named and named - real == set()
