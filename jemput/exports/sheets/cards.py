"""The cards on a driver's sheet, in two columns: one for each stop, and one for each return to the bank."""

import math

import numpy as np
import zxingcpp

from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.characters import one_line
from jemput.exports.plan_details import RouteDetails, Stop
from jemput.exports.sheets.pdf import BLACK, BOTTOM, LEFT, PALE, RIGHT, Pdf, leading, text_width, wrap, wrap_notes
from jemput.language import _, clock, number
from jemput.language.labels import address_label, carry_label
from jemput.maps.trips import NumberedTrip

Step = Stop | NumberedTrip

GUTTER = 6
CARD_WIDTH = (RIGHT - LEFT - GUTTER) / 2
# A code needs four of its 33 modules of white around it. Twelve rows of the least height fit under the least map.
CODE_SIDE, LEAST_ROW, ROOMY_ROW = 13.2, 16.8, 21.0
# Every mask scans. Trying all eight takes three times as long, and chooses this one for two links in three.
CODE_MASK = 2
INDENT, CONTACT_SIZE = 9, 7.5


def map_link(lat: float, lon: float) -> str:
    """Opens the maps app on Android and iOS, or else the browser. It holds the position and nothing more."""
    return f"https://www.google.com/maps/search/?api=1&query={lat:.6f},{lon:.6f}"


def draw_cards(pdf: Pdf, route: RouteDetails, top: float, row: float) -> None:
    """Down the left column, then down the right, with as many cards on a page as fit."""
    steps = route.in_order
    while steps:
        top = pdf.make_room(top, max(_card_height(step, row) for step in steps[:2]))
        rows = min(math.ceil(len(steps) / 2), math.floor((BOTTOM - top) / row) + 1)
        while rows > 1 and top + column_height(steps, rows, row) > BOTTOM:
            rows -= 1
        for x, column in ((LEFT, steps[:rows]), (RIGHT - CARD_WIDTH, steps[rows : 2 * rows])):
            y = top
            for step in column:
                pdf.rule(x, x + CARD_WIDTH, y, ink=PALE)
                if isinstance(step, Stop):
                    _stop_card(pdf, step, x, y, row)
                else:
                    _return_card(pdf, route.bank, step, x, y, row)
                y += _card_height(step, row)
                pdf.rule(x, x + CARD_WIDTH, y, ink=PALE)
        steps, top = steps[2 * rows :], BOTTOM


def _stop_card(pdf: Pdf, stop: Stop, x: float, y: float, row: float) -> None:
    room, spare = _text_room(row), (row - LEAST_ROW) / 3
    left = x + INDENT
    pdf.badge(x + 3.6, y + 5 + spare, 3.4, str(stop.number), dashed=bool(stop.home.placed_by))
    lines, size = _heading(stop, row)
    under = pdf.lines(left, y + 1.6 + spare, lines, size, bold=True)
    notes = _contact(stop, row)
    line = pdf.lines(left, under, notes, CONTACT_SIZE) + 3.7 + spare / 2
    tag = _("ID {id}", id=one_line(stop.home.id))
    if text_width(lines[-1], size, bold=True) + text_width(tag, 7) + 2 < room:
        pdf.text(left + room, under - 0.9, tag, 7, align="right")
    elif stop.home.placed_by and notes and text_width(notes[0], CONTACT_SIZE) + text_width(tag, 7) + 2 < room:
        pdf.text(left + room, under + 0.78 * leading(CONTACT_SIZE), tag, 7, align="right")
    arrives, starts = clock(stop.visit.arrives), clock(stop.visit.starts)
    pdf.text(left, line, arrives, 10, bold=True)
    window = wording.window(stop.home)
    if arrives == starts:
        note = _("window {window}", window=window) if stop.home.earliest and stop.home.latest else window
    else:
        note = _("wait; window {window}", window=window)
    _fitted(pdf, left + 13, line, note, room - 13)
    _weighing(pdf, left, line + 5 + spare / 2, _("{waste} expected; weighed", waste=wording.kg(stop.waste)), room)
    _code(pdf, stop.home, x, y, row)


def _return_card(pdf: Pdf, bank: BankSite, trip: NumberedTrip, x: float, y: float, row: float) -> None:
    room, spare = _text_room(row), (row - LEAST_ROW) / 3
    left = x + INDENT
    pdf.shade(x, y + 0.5, INDENT + room + 0.8, row - 1)
    pdf.box(x + 2, y + 2.8 + spare, 4.4, 4.4, fill=BLACK)
    line = y + 4.8 + spare
    _fitted(pdf, left, line, _("Back to the bank: unload trip {trip}", trip=trip.number), room, 9.5, bold=True)
    line += 4.6 + spare / 2
    pdf.text(left, line, clock(trip.returns), 10, bold=True)
    then = trip.what_next if trip.leaves_again is None else _("Leave again at {time}", time=clock(trip.leaves_again))
    _fitted(pdf, left + 13, line, then, room - 13, bold=True)
    _weighing(pdf, left, line + 5 + spare / 2, _("Hand in {load}; weighed", load=wording.kg(trip.load)), room)
    _code(pdf, bank, x, y, row)


def _fitted(pdf: Pdf, x: float, y: float, text: str, room: float, size: float = 8, *, bold: bool = False) -> float:
    """One line, made smaller if it would not fit. Returns where it ends."""
    size = min(size, size * room / text_width(text, size, bold=bold))
    pdf.text(x, y, text, size, bold=bold)
    return x + text_width(text, size, bold=bold)


def _weighing(pdf: Pdf, x: float, y: float, label: str, room: float) -> None:
    pdf.rule(_fitted(pdf, x, y, label, room - 19) + 1, x + room - 4.5, y + 0.4)
    pdf.text(x + room, y, "kg", 8, align="right")


def _code(pdf: Pdf, place: BankSite | Household, x: float, y: float, row: float) -> None:
    if place.within_m:
        _no_code(pdf, place.within_m, x, y, row)
        return
    side, address = _code_side(row), map_link(place.lat, place.lon)
    code = zxingcpp.create_barcode(address, zxingcpp.BarcodeFormat.QRCode, ec_level="L", data_mask=CODE_MASK)
    dark = np.asarray(zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False)) == 0
    corner = x + CARD_WIDTH - side, y + (row - side) / 2
    pdf.squares(*corner, side, dark)
    pdf.link(*corner, side, address)


def _no_code(pdf: Pdf, metres: float, x: float, y: float, row: float) -> None:
    """In a code's place, as any link would lead to a wrong door."""
    side = _code_side(row)
    middle, level = x + CARD_WIDTH - side / 2, y + row / 2
    pdf.ring(middle, level, side / 2, dashed=True)
    for text, drop, bold in ((_("rough"), -0.6, False), (f"±{number(metres)} m", 2.3, True)):
        size = min(7.5, 7.5 * 0.7 * side / text_width(text, 7.5, bold=bold))
        pdf.text(middle, level + drop, text, size, bold=bold, align="centre")


def _texts(stop: Stop) -> list[str]:
    """What heads the card, then the small print. The address is all that leads to a rough stop, so it comes first."""
    contact = [*wording.contact(stop.home), *([carry_label(stop.carry)] if stop.carry else [])]
    if stop.home.placed_by and address_label(stop.home):
        named = stop.name != stop.home.address  # In a file with no names, the address is the name.
        return [contact[0], *([stop.name] if named else []), *contact[1:]]
    return [stop.name, *contact]


def _heading(stop: Stop, row: float) -> tuple[list[str], float]:
    """Its lines and their size: smaller if that saves a line."""
    for size in (9.5, 8):
        lines = wrap(_texts(stop)[0], _text_room(row), size, bold=True)
        if len(lines) == 1:
            break
    return lines, size


def _contact(stop: Stop, row: float) -> list[str]:
    return wrap_notes(_texts(stop)[1:], _text_room(row), CONTACT_SIZE)


def _card_height(step: Step, row: float) -> float:
    if not isinstance(step, Stop):
        return row
    lines, size = _heading(step, row)
    return row + (len(lines) - 1) * leading(size) + len(_contact(step, row)) * leading(CONTACT_SIZE)


def column_height(steps: tuple[Step, ...], rows: int, row: float) -> float:
    """Of the taller of two columns with so many rows."""
    return max(sum(_card_height(step, row) for step in column) for column in (steps[:rows], steps[rows : 2 * rows]))


def contacts_height(stops: tuple[Stop, ...]) -> float:
    """What addresses and telephone numbers add to these cards."""
    return sum(
        _card_height(stop, LEAST_ROW) - LEAST_ROW
        if stop.home.placed_by
        else len(_contact(stop, LEAST_ROW)) * leading(CONTACT_SIZE)
        for stop in stops
    )


def _code_side(row: float) -> float:
    return CODE_SIDE * row / LEAST_ROW


def _text_room(row: float) -> float:
    return CARD_WIDTH - INDENT - _code_side(row) - 2.5
