"""Drawing the pages: the marks above, the strips, and the footer."""

from io import BytesIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from views.paper.document import Document
from views.paper.pdf import blocks
from views.paper.pdf.lettering import BOLD, GREY, RED, REGULAR, RULE, Line, Style, font, shorten
from views.paper.pdf.strips import Cell, Strip, paginate

_SIDE, _TOP, _BOTTOM = 42.0, 48.0, 52.0
_MARGINAL, _MARK = Style(7.5, colour=GREY), Style(10, BOLD, RED)

rl_config.useA85 = False  # ASCII85 makes a file 25% larger, and files go by satellite.


def draw(document: Document) -> bytes:
    paper = landscape(A4) if document.landscape else A4
    width, height = paper[0] - 2 * _SIDE, paper[1] - _TOP - _BOTTOM
    body = (strip for block in document.blocks for strip in blocks.strips(block, width, height))
    pages = paginate([blocks.title(document, width), *body], height)
    canvas = _canvas(document, paper, out := BytesIO())
    for number, page in enumerate(pages, 1):
        canvas.translate(_SIDE, _BOTTOM)
        _head(canvas, document, width, height, first=number == 1)
        top = height
        for strip in page:
            _strip(canvas, strip, top - strip.above, width)
            top -= strip.above + strip.height
        _foot(canvas, document.footer, f"{number} / {len(pages)}", width)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def _canvas(document: Document, paper: tuple[float, float], out: BytesIO) -> Canvas:
    font(BOLD)
    canvas = Canvas(out, paper, initialFontName=font(REGULAR).fontName)  # type: ignore[arg-type]
    canvas.setTitle(shorten(document.title, _MARGINAL, paper[0]))
    canvas.setAuthor(shorten(document.issuer, _MARGINAL, paper[0]))
    canvas.setSubject(shorten(document.subtitle, _MARGINAL, paper[0]))
    canvas.setCreator("neoc-bot")
    return canvas


def _head(canvas: Canvas, document: Document, width: float, height: float, *, first: bool) -> None:
    marks = shorten("  ·  ".join(document.marks), _MARK, width)
    _line(canvas, Line(marks, _MARK), width - _MARK.width(marks), height + 12)
    room = width - _MARK.width(marks) - 20
    if not first and room > 60:
        name = " · ".join(filter(None, (document.title, document.subtitle)))
        _line(canvas, Line(shorten(name, _MARGINAL, room), _MARGINAL), 0, height + 12)


def _foot(canvas: Canvas, footer: str, page: str, width: float) -> None:
    _rule(canvas, RULE, -12, width)
    _line(canvas, Line(shorten(footer, _MARGINAL, width - 60), _MARGINAL), 0, -24)
    _line(canvas, Line(page, _MARGINAL), width - _MARGINAL.width(page), -24)


def _strip(canvas: Canvas, strip: Strip, top: float, width: float) -> None:
    bottom, left = top - strip.height, 0.0
    if strip.fill:
        canvas.setFillColor(strip.fill)
        canvas.rect(0, bottom, width, strip.height, stroke=0, fill=1)
    if strip.underline:
        _rule(canvas, strip.underline, bottom, width)
    if image := strip.image:
        picture = ImageReader(BytesIO(image.data))
        canvas.drawImage(picture, (width - image.width) / 2, bottom, image.width, image.height, mask="auto")
    for cell in strip.cells:
        if strip.boxed:
            _pen(canvas, RULE)
            canvas.rect(left, bottom, cell.width, strip.height)
        _cell(canvas, cell, left, top - strip.padding)
        left += cell.width


def _cell(canvas: Canvas, cell: Cell, left: float, top: float) -> None:
    for line in cell.lines:
        slack = cell.width - 2 * cell.inset - line.style.width(line.text) if cell.align else 0
        _line(canvas, line, left + cell.inset + slack * cell.align, top - line.style.size)
        top -= line.style.leading


def _line(canvas: Canvas, line: Line, left: float, baseline: float) -> None:
    text = canvas.beginText(left, baseline)
    text.setFont(line.style.font, line.style.size)
    text.setFillColor(line.style.colour)
    text.textLine(line.text)
    canvas.drawText(text)


def _rule(canvas: Canvas, colour: str, level: float, width: float) -> None:
    _pen(canvas, colour)
    canvas.line(0, level, width, level)


def _pen(canvas: Canvas, colour: str) -> None:
    canvas.setStrokeColor(colour)
    canvas.setLineWidth(0.6)
