"""A driver's sheet: the route's facts and map, then a card for each stop in two columns."""

import math

import numpy as np
import zxingcpp

from jemput.exports import wording
from jemput.exports.characters import one_line
from jemput.exports.flat_map import FlatMap
from jemput.exports.plan_details import PlanDetails, RouteDetails, Stop
from jemput.exports.sheets.pdf import BOTTOM, LEFT, PALE, RIGHT, TOP, Pdf, leading, text_width, wrap
from jemput.exports.sheets.sketch import draw_sketch
from jemput.language import _, clock
from jemput.language.labels import vehicle_label

FACTS_WIDTH, GUTTER = 62, 6
CARD_WIDTH = (RIGHT - LEFT - GUTTER) / 2
# A code needs four of its 33 modules of white around it. Twelve rows of the least height fit under the least map.
CODE_SIDE, LEAST_ROW, ROOMY_ROW = 13.2, 16.8, 21.0
LEAST_MAP, LARGEST_MAP = 62.0, 118.0
INDENT = 9


def map_link(lat: float, lon: float) -> str:
    """Opens the maps app on Android and iOS, or else the browser. It holds the position and nothing more."""
    return f"https://www.google.com/maps/search/?api=1&query={lat:.6f},{lon:.6f}"


def draw_route(pdf: Pdf, details: PlanDetails, flat_map: FlatMap, route: RouteDetails) -> None:
    with pdf.sheet(f"{wording.route_title(route)}: {route.bank_name}"):
        facts_end = _facts(pdf, details, route)
        rows = math.ceil(len(route.stops) / 2)
        room = BOTTOM - TOP - 4
        row = float(np.clip((room - LEAST_MAP - 20) / rows, LEAST_ROW, ROOMY_ROW))
        needed = _column_height(route.stops, rows, row)
        if needed + LEAST_MAP > room:
            row, needed = ROOMY_ROW, 7 * ROOMY_ROW  # It takes a second page anyway, so nothing need be cramped.
        height = float(np.clip(room - needed - 0.1, LEAST_MAP, LARGEST_MAP))
        left = LEFT + FACTS_WIDTH + 4
        draw_sketch(pdf, flat_map, route, details.tracks[route.number - 1], (left, TOP, RIGHT - left, height))
        _cards(pdf, route.stops, max(facts_end, TOP + height) + 4, row)


def _facts(pdf: Pdf, details: PlanDetails, route: RouteDetails) -> float:
    schedule = route.schedule
    y = pdf.paragraph(LEFT, TOP, wording.labelled(_("Driver sheet"), details), FACTS_WIDTH, 8)
    y = pdf.paragraph(LEFT, y, wording.route_title(route), FACTS_WIDTH, 20, bold=True)
    y = pdf.paragraph(LEFT, y, route.bank_name, FACTS_WIDTH, 10 if len(route.bank_name) < 50 else 8, bold=True)
    times = _("Leave {departs}, back {returns}", departs=clock(schedule.departs), returns=clock(schedule.returns))
    y = pdf.paragraph(LEFT, y + 1.5, times, FACTS_WIDTH, 9)
    sizes = [wording.stop_count(route), wording.km(schedule.distance), wording.kg(schedule.load)]
    y = pdf.paragraph(LEFT, y + 0.4, " · ".join(sizes), FACTS_WIDTH, 9)
    y = pdf.paragraph(LEFT, y + 0.4, _("Vehicle: {name}", name=vehicle_label(schedule.vehicle)), FACTS_WIDTH, 9)
    for label in (_("Driver:"), _("Date:"), _("Total weighed:")):
        y += 6.2
        pdf.text(LEFT, y, label, 8)
        pdf.rule(LEFT + text_width(label, 8) + 1.5, LEFT + FACTS_WIDTH, y + 0.4)
    hints = [_("Scan a code to open its stop in a phone's map.")]
    if details.day.distance != "streets":
        hints.append(_("The map's lines do not follow the streets."))
    return pdf.paragraph(LEFT, y + 2.5, " ".join(hints), FACTS_WIDTH, 7)


def _cards(pdf: Pdf, stops: tuple[Stop, ...], top: float, row: float) -> None:
    """Down the left column, then down the right, with as many stops on a page as fit."""
    while stops:
        top = pdf.make_room(top, max(_card_height(stop, row) for stop in stops[:2]))
        rows = min(math.ceil(len(stops) / 2), math.floor((BOTTOM - top) / row) + 1)
        while rows > 1 and top + _column_height(stops, rows, row) > BOTTOM:
            rows -= 1
        for x, column in ((LEFT, stops[:rows]), (RIGHT - CARD_WIDTH, stops[rows : 2 * rows])):
            y = top
            for stop in column:
                pdf.rule(x, x + CARD_WIDTH, y, ink=PALE)
                _card(pdf, stop, x, y, row)
                y += _card_height(stop, row)
                pdf.rule(x, x + CARD_WIDTH, y, ink=PALE)
        stops, top = stops[2 * rows :], BOTTOM


def _card(pdf: Pdf, stop: Stop, x: float, y: float, row: float) -> None:
    side, room, spare = _code_side(row), _text_room(row), (row - LEAST_ROW) / 3
    left = x + INDENT
    pdf.badge(x + 3.6, y + 5 + spare, 3.4, str(stop.number))
    lines, size = _name(stop, row)
    line = pdf.lines(left, y + 1.6 + spare, lines, size, bold=True) + 3.7 + spare / 2
    tag = _("ID {id}", id=one_line(stop.home.id))
    if text_width(lines[-1], size, bold=True) + text_width(tag, 7) + 2 < room:
        pdf.text(left + room, line - 4.6 - spare / 2, tag, 7, align="right")
    arrives, starts = clock(stop.visit.arrives), clock(stop.visit.starts)
    pdf.text(left, line, arrives, 10, bold=True)
    window = wording.window(stop.home)
    if arrives == starts:
        note = _("window {window}", window=window) if stop.home.earliest and stop.home.latest else window
    else:
        note = _("wait; window {window}", window=window)
    pdf.text(left + 13, line, note, min(8, 8 * (room - 13) / text_width(note, 8)))
    line += 5 + spare / 2
    label = _("{waste} expected; weighed", waste=wording.kg(stop.waste))
    size = min(8, 8 * (room - 19) / text_width(label, 8))
    pdf.text(left, line, label, size)
    pdf.rule(left + text_width(label, size) + 1, left + room - 4.5, line + 0.4)
    pdf.text(left + room, line, "kg", 8, align="right")
    address = map_link(stop.home.lat, stop.home.lon)
    code = zxingcpp.create_barcode(address, zxingcpp.BarcodeFormat.QRCode, ec_level="L")
    dark = np.asarray(zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False)) == 0
    corner = x + CARD_WIDTH - side, y + (row - side) / 2
    pdf.squares(*corner, side, dark)
    pdf.link(*corner, side, address)


def _name(stop: Stop, row: float) -> tuple[list[str], float]:
    """A name's lines and their size: smaller if that saves a line."""
    for size in (9.5, 8):
        lines = wrap(stop.name, _text_room(row), size, bold=True)
        if len(lines) == 1:
            break
    return lines, size


def _card_height(stop: Stop, row: float) -> float:
    lines, size = _name(stop, row)
    return row + (len(lines) - 1) * leading(size)


def _column_height(stops: tuple[Stop, ...], rows: int, row: float) -> float:
    """Of the taller of two columns with so many rows."""
    return max(sum(_card_height(stop, row) for stop in column) for column in (stops[:rows], stops[rows : 2 * rows]))


def _code_side(row: float) -> float:
    return CODE_SIDE * row / LEAST_ROW


def _text_room(row: float) -> float:
    return CARD_WIDTH - INDENT - _code_side(row) - 2.5
