"""A document as an A4 PDF."""

from neoc_bot.views.documents.document import Document


def render(document: Document) -> bytes:
    from neoc_bot.views.documents.pdf.pages import draw  # ReportLab is slow to import.

    return draw(document)
