"""Measuring, wrapping and drawing a line of text in any script. Sizes are in points."""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas

from jemput.exports import fonts
from jemput.exports.characters import one_line


@lru_cache(maxsize=8192)
def width(text: str, size: float, bold: bool = False) -> float:
    if _is_plain(text, bold):
        return float(_face(bold).stringWidth(text, size))
    return _shaped_width(text) * size / TextToPath.FONT_SCALE


def wrap(text: str, room: float, size: float, bold: bool = False, *, most: int) -> list[str]:
    """Break at spaces, or inside a word that is too long for a line. What `most` lines cannot hold becomes `…`."""
    rest, lines = one_line(text), list[str]()
    while True:
        count = _fitting(rest, room, size, bold)
        if count >= len(rest):
            return [*lines, rest]
        if len(lines) == most - 1:
            return [*lines, rest[: _fitting(rest, room - size, size, bold)] + "…"]
        space = rest.rfind(" ", 1, count + 1)
        lines.append(rest[: space if space > 0 else count])
        rest = rest[space + 1 if space > 0 else count :]


class Typesetter:
    """Draws on one canvas. ReportLab's own `drawString` would take a quarter of a city's export."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._operators = lru_cache(maxsize=4096)(self._showing)

    def draw(self, x: float, y: float, text: str, size: float, bold: bool = False) -> None:
        if (operators := self._operators(text, size, bold)) is None:
            self._draw_outlines(x, y, text, size, bold)
        else:
            self._canvas.addLiteral(f"BT 1 0 0 1 {x:.2f} {y:.2f} Tm {operators} ET")

    def _showing(self, text: str, size: float, bold: bool) -> str | None:
        """None if the main font cannot set it."""
        if not _is_plain(text, bold):
            return None
        face, document = _face(bold), self._canvas._doc
        return " ".join(
            f"{face.getSubsetInternalName(subset, document)} {size:.3f} Tf <{codes.hex()}> Tj"
            for subset, codes in face.splitString(text, document)
        )

    def _draw_outlines(self, x: float, y: float, text: str, size: float, bold: bool) -> None:
        canvas = self._canvas
        # ReportLab has no font fallback, letter joining or right-to-left. Matplotlib has, and gives the outlines.
        vertices, codes = TextToPath().get_text_path(_fallback_font(), text)
        scale = size / TextToPath.FONT_SCALE
        outline = canvas.beginPath()
        curves: Iterable[Any] = Path(vertices, codes or None).iter_bezier()
        for curve, code in curves:
            points = curve.control_points * scale + (x, y)
            if code == Path.MOVETO:
                outline.moveTo(*points[0])
            elif code == Path.CURVE3:
                start, pull, end = points
                outline.curveTo(*(start + 2 * pull) / 3, *(end + 2 * pull) / 3, *end)
            elif code == Path.CURVE4:
                outline.curveTo(*points[1:].ravel())
            else:
                outline.lineTo(*points[-1])
        if len(vertices):
            canvas.setStrokeGray(0)
            canvas.setLineWidth(size / 28)
            canvas.drawPath(outline, stroke=bold, fill=1, fillMode=FILL_NON_ZERO)
        # A blank that stands for the text, so that it can still be searched for and copied.
        canvas.addLiteral(f"/Span << /ActualText <FEFF{text.encode('utf-16-be').hex()}> >> BDC")
        self.draw(x, y, " " * max(1, round(width(text, size) / width(" ", size))), size)
        canvas.addLiteral("EMC")


def _fitting(text: str, room: float, size: float, bold: bool) -> int:
    """How many characters fit, and at least one."""
    low, high = 1, min(len(text), int(5 * room / size) + 1)
    if width(text[:high], size, bold) <= room:
        return high
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if width(text[:middle], size, bold) <= room else (low, middle - 1)
    return low


def _is_plain(text: str, bold: bool) -> bool:
    return _plain_characters(bold).issuperset(text)


@cache
def _plain_characters(bold: bool) -> frozenset[str]:
    """Those that the main font sets one after another, from left to right."""
    characters = (chr(code) for code in _face(bold).face.charToGlyph if code <= 0xFFFF)
    return frozenset(each for each in characters if unicodedata.bidirectional(each) not in ("R", "AL", "NSM"))


@cache
def _face(bold: bool) -> TTFont:
    face = TTFont("Jemput-Bold" if bold else "Jemput", str(fonts.BOLD if bold else fonts.REGULAR))
    pdfmetrics.registerFont(face)
    return face


@lru_cache(maxsize=1024)
def _shaped_width(text: str) -> float:
    return TextToPath().get_text_width_height_descent(text, _fallback_font(), ismath=False)[0]


def _fallback_font() -> FontProperties:
    return fonts.font(TextToPath.FONT_SCALE)
