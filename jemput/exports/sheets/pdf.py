"""A4 pages to draw on, measured in millimetres from the top left corner. Text sizes are in points."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfdoc import PDFObject
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from jemput.exports import text_drawing
from jemput.language import _, current_language

LEFT, RIGHT, TOP, BOTTOM = 12.0, 198.0, 11.0, 280.0
BLACK, GREY, PALE, TINT, WHITE = 0.0, 0.35, 0.68, 0.91, 1.0
MOST_LINES = 14  # Of any one text, so that a block always fits a page.
MOST_NOTE_LINES, FOOTER_LINES, BANNER_SIZE = 6, 4, 22
Align = Literal["left", "centre", "right"]


def leading(size: float) -> float:
    """From one line of text to the next."""
    return size * 1.22 / mm


def wrap(text: str, room: float, size: float, *, bold: bool = False, most: int = MOST_LINES) -> list[str]:
    return list(_wrapped(text, room, size, bold, most))


@lru_cache(maxsize=4096)  # A card is measured several times before it is drawn.
def _wrapped(text: str, room: float, size: float, bold: bool, most: int) -> tuple[str, ...]:
    return tuple(text_drawing.wrap(text, room * mm, size, bold, most=most))


def wrap_notes(notes: Sequence[str], room: float, size: float) -> list[str]:
    """On one line if they fit. Otherwise each starts its own, so that a telephone number stays in one piece."""
    if len(notes) > 1 and len(together := wrap(" · ".join(notes), room, size, most=2)) == 1:
        return together
    return [line for note in notes for line in wrap(note, room, size, most=MOST_NOTE_LINES)]


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    return text_drawing.width(text, size, bold) / mm


class Pdf:
    """A document of sheets. Each has a bookmark and starts a page; every page carries the credits and its number.

    Shapes are written as PDF operators, as a city has too many for ReportLab's call for each.
    """

    def __init__(self, title: str, credits: str) -> None:
        self._file = io.BytesIO()
        self._canvas = Canvas(self._file, A4, pageCompression=1, invariant=1, lang=current_language())
        self._typesetter = text_drawing.Typesetter(self._canvas)
        self._canvas.setTitle(title)
        self._canvas.setCreator("Jemput")
        self._canvas.setAuthor("")
        self._canvas.setSubject("")
        footer, room = f"Jemput · {title} · {credits}", RIGHT - LEFT - 12
        # The credits come last, and must not be cut off by a plan's many caveats.
        self._footer_size = 6 if len(wrap(footer, room, 6)) <= FOOTER_LINES else 5
        self._footer = wrap(footer, room, self._footer_size, most=FOOTER_LINES)
        self._title = self._banner = self._chapter = ""
        self.top = TOP  # Where this page's content starts.

    @contextmanager
    def sheet(self, title: str, *, banner: str = "", chapter: str = "") -> Iterator[None]:
        """The `banner` heads each of its pages in large type. Its bookmark lies under that of its `chapter`."""
        self._title, self._banner = title, banner
        key = str(self._canvas.getPageNumber())
        if chapter and chapter != self._chapter:
            self._bookmark(chapter, f"chapter {key}", 0)
        self._chapter = chapter
        self._bookmark(title, key, 1 if chapter else 0)
        self._start_page()
        yield
        self._end_page()

    def make_room(self, y: float, height: float, head: Callable[[float], float] | None = None) -> float:
        """Where a block goes: at `y`, or on a further page under the sheet's title and what `head` draws."""
        if y + height <= BOTTOM:
            return y
        self._end_page()
        self._start_page()
        title = _("Continued") if self._title == self._banner else _("Continued: {title}", title=self._title)
        y = self.paragraph(LEFT, self.top, title, RIGHT - LEFT, 12, bold=True, most=2)
        return head(y + 3) if head else y + 3

    def finish(self) -> bytes:
        self._canvas.save()
        return self._file.getvalue()

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        *,
        bold: bool = False,
        ink: float = BLACK,
        align: Align = "left",
    ) -> None:
        """One line, with its baseline at `y`."""
        if align != "left":
            x -= text_width(text, size, bold=bold) / (2 if align == "centre" else 1)
        self._canvas.addLiteral(f"{ink} g")
        self._typesetter.draw(*_point(x, y), text, size, bold)

    def lines(
        self, x: float, y: float, lines: list[str], size: float, *, bold: bool = False, align: Align = "left"
    ) -> float:
        """Lines that hang from `y`. Returns where they end."""
        for line in lines:
            self.text(x, y + 0.78 * leading(size), line, size, bold=bold, align=align)
            y += leading(size)
        return y

    def paragraph(
        self, x: float, y: float, text: str, room: float, size: float, *, bold: bool = False, most: int = MOST_LINES
    ) -> float:
        return self.lines(x, y, wrap(text, room, size, bold=bold, most=most), size, bold=bold)

    def rule(self, left: float, right: float, y: float, *, weight: float = 0.4, ink: float = BLACK) -> None:
        level = A4[1] - y * mm
        self._canvas.addLiteral(f"{weight} w {ink} G {left * mm:.2f} {level:.2f} m {right * mm:.2f} {level:.2f} l S")

    def box(self, x: float, y: float, width: float, height: float, *, fill: float | None = None) -> None:
        painted = "S" if fill is None else "B"
        self._canvas.addLiteral(f"0.6 w {BLACK} G {fill or 0} g {_rectangle(x, y, width, height)} {painted}")

    def shade(self, x: float, y: float, width: float, height: float) -> None:
        self._canvas.addLiteral(f"{TINT} g {_rectangle(x, y, width, height)} f")

    def ring(self, x: float, y: float, radius: float, *, dashed: bool = False, filled: bool = True) -> None:
        across, up = _point(x, y)
        self._canvas.addLiteral(f"q 1 0 0 1 {across:.2f} {up:.2f} cm {_ring(radius, dashed, filled)} Q")

    def badge(self, x: float, y: float, radius: float, label: str, *, dashed: bool = False) -> None:
        """A number in a ring."""
        self.ring(x, y, radius, dashed=dashed)
        size = radius * min(3.1, 6.6 / len(label))
        self.text(x, y + 0.36 * size / mm, label, size, bold=True, align="centre")

    def strokes(
        self, lines: list[NDArray[np.float64]], *, weight: float, ink: float, dashes: Sequence[float] = ()
    ) -> None:
        """Many lines of points × (x, y) at once."""
        if lines:
            self.joined_strokes(np.concatenate(lines), list(map(len, lines)), weight=weight, ink=ink, dashes=dashes)

    def joined_strokes(
        self, points: NDArray[np.float64], counts: list[int], *, weight: float, ink: float, dashes: Sequence[float] = ()
    ) -> None:
        """The same for lines that lie end to end in one array, with so many points each."""
        tenths = np.rint(points * 10).astype(int).ravel().tolist()
        template = "".join(["%d %d m " + "%d %d l " * (count - 1) for count in counts])
        scale = mm / 10
        state = f"{scale:.5f} 0 0 {-scale:.5f} 0 {A4[1]:.2f} cm {ink} G {weight / scale:.2f} w 1 J 1 j"
        if dashes:
            state += f" [{' '.join(f'{length * weight / scale:.2f}' for length in dashes)}] 0 d"
        self._canvas.addLiteral(f"q {state} {template % tuple(tenths)}S Q")

    def squares(self, x: float, y: float, side: float, dark: NDArray[np.bool_]) -> None:
        """A square grid with these cells in black, as one rectangle for each run of a row."""
        cell, (left, top) = side * mm / len(dark), _point(x, y)
        padded = np.zeros((len(dark), len(dark) + 2), bool)
        padded[:, 1:-1] = dark
        rows, edges = np.nonzero(padded[:, 1:] != padded[:, :-1])
        rectangles = "".join(_runs(len(dark))[rows[::2], edges[::2], edges[1::2]].tolist())
        self._canvas.addLiteral(f"q {cell:.4f} 0 0 {-cell:.4f} {left:.2f} {top:.2f} cm 0 g {rectangles}f Q")

    def link(self, x: float, y: float, side: float, address: str) -> None:
        corners = " ".join(f"{value:.2f}" for value in (*_point(x, y + side), *_point(x + side, y)))
        action = f"<< /S /URI /URI <{address.encode().hex()}> >>"
        link = _Link(f"<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [{corners}] /A {action} >>")
        self._canvas._addAnnotation(link)

    def _bookmark(self, title: str, key: str, level: int) -> None:
        self._canvas.bookmarkPage(key)
        self._canvas.addOutlineEntry(wrap(title, 400, 10, most=1)[0], key, level)

    def _start_page(self) -> None:
        self.top = TOP
        if self._banner:
            y = self.paragraph(LEFT, TOP - 2, self._banner, RIGHT - LEFT, BANNER_SIZE, bold=True, most=2)
            self.rule(LEFT, RIGHT, y + 0.3, weight=1.2)
            self.top = y + 2.5

    def _end_page(self) -> None:
        self.lines(LEFT, BOTTOM + 2, self._footer, self._footer_size)
        self.text(RIGHT, BOTTOM + 4.5, str(self._canvas.getPageNumber()), 8, align="right")
        self._canvas.showPage()


def _point(x: float, y: float) -> tuple[float, float]:
    return x * mm, A4[1] - y * mm


def _rectangle(x: float, y: float, width: float, height: float) -> str:
    left, bottom = _point(x, y + height)
    return f"{left:.2f} {bottom:.2f} {width * mm:.2f} {height * mm:.2f} re"


@lru_cache(maxsize=64)
def _ring(radius: float, dashed: bool, filled: bool) -> str:
    """Around the origin."""
    path = PDFPathObject()
    path.circle(0, 0, radius * mm)
    step = 2 * np.pi * radius * mm / round(6 + 1.5 * radius)
    dashes = f"[{0.55 * step:.2f} {0.45 * step:.2f}] 0 d" if dashed else ""
    return f"0.8 w {BLACK} G {WHITE} g {dashes} {path.getCode()} {'B' if filled else 'S'}"


@cache
def _runs(side: int) -> NDArray[np.object_]:
    """The rectangle of each run of cells, by its row, its start and its end."""
    runs = [f"{start} {row} {end - start} 1 re " for row, start, end in np.ndindex(side, side + 1, side + 1)]
    return np.array(runs, object).reshape(side, side + 1, side + 1)


class _Link(PDFObject):
    def __init__(self, text: str) -> None:
        self._text = text

    def format(self, _document: object) -> bytes:
        return self._text.encode()
