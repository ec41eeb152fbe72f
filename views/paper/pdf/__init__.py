"""A document as an A4 PDF."""

from views.paper.document import Document


def render(document: Document) -> bytes:
    from views.paper.pdf.pages import draw  # ReportLab is slow to import.

    return draw(document)
