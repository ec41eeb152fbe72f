import re
from pathlib import Path

from typer.main import get_command

from bot.cli.app import app
from handlers.command_table import TOPICS
from locales.catalogue import words

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *DOCS.rglob("*.md")]
# BotFather's commands, then paths, then the command that the architecture page shows how to add.
NOT_OURS = {"newbot", "setprivacy", "revoke", "healthz", "metrics", "telegram", "home", "lend"}


def everything():
    return "\n".join(page.read_text("utf-8") for page in PAGES)


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def linked_from(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    return {(page.parent / target).resolve() for target in targets}


def test_every_link_leads_somewhere():
    assert [(page.name, to) for page in PAGES for to in linked_from(page) if not to.exists()] == []


def test_the_index_lists_every_page():
    assert {page.name for page in set(PAGES) - linked_from(DOCS / "README.md")} == {"README.md"}


def test_every_link_to_a_section_finds_its_heading():
    links = [
        (page.name, page.parent / (path or page.name), anchor)
        for page in PAGES
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text("utf-8"))
    ]
    assert links
    assert [(name, anchor) for name, target, anchor in links if anchor not in anchors_of(target)] == []


def test_the_pages_name_only_real_chat_commands():
    real = {name for topic in TOPICS.values() for command in topic for name in words(f"name.{command.name}")}
    named = set(re.findall(r"(?:`|^ *)/([a-z]+)[ `_]", everything(), re.MULTILINE))
    assert named and named - real - NOT_OURS == set()


def test_the_pages_name_only_real_terminal_commands():
    commands = get_command(app).commands
    code = "\n".join(re.findall(r"```.*?```|`.*?`", everything(), re.DOTALL))
    named = re.findall(r"(?:`|^)neoc-bot ([a-z]+)(?: ([a-z]+))?", code, re.MULTILINE)
    assert named and {first for first, _ in named} - set(commands) == set()
    grouped = [(first, second) for first, second in named if hasattr(commands[first], "commands")]
    assert [(first, second) for first, second in grouped if second not in commands[first].commands] == []
