"""Write docs/using/pocket-card.pdf from the catalogues."""

from pathlib import Path

from locales.catalogue import catalogue
from views.paper.document import Document, Heading, Table
from views.paper.pdf import render

CARD = Path(__file__).parents[1] / "docs/using/pocket-card.pdf"
COMMANDS = ("report", "ack", "done", "blocked", "request", "approve", "damage", "checkin", "mine", "help")
SIDES = {"to": ("Faka-Tonga", "Ko e meʻa ke fai", "ʻAve"), "en": ("English", "To", "Send")}


def card() -> Document:
    blocks: list[Heading | Table] = []
    for language, (name, *headings) in SIDES.items():
        says = catalogue(language)
        rows = [(says[f"help.{each}"], says[f"usage.{each}"].split(" · ")[0]) for each in COMMANDS]
        blocks += [Heading(name), Table(headings, rows)]
    return Document(
        "neoc-bot", blocks, footer="The Tongan is model-written, and not yet checked by a speaker."
    )


if __name__ == "__main__":
    CARD.write_bytes(render(card()))
