"""A driver's sheet: the route's facts and map, then its cards."""

import math

import numpy as np

from jemput.exports import wording
from jemput.exports.flat_map import FlatMap
from jemput.exports.plan_details import PlanDetails, RouteDetails
from jemput.exports.sheets.cards import LEAST_ROW, ROOMY_ROW, column_height, contacts_height, draw_cards
from jemput.exports.sheets.pdf import BOTTOM, LEFT, MOST_NOTE_LINES, RIGHT, TOP, Pdf, text_width
from jemput.exports.sheets.sketch import draw_sketch
from jemput.language import _, clock
from jemput.language.labels import carry_label

FACTS_WIDTH = 62
LEAST_MAP, LARGEST_MAP = 62.0, 118.0


def draw_route(pdf: Pdf, details: PlanDetails, flat_map: FlatMap, route: RouteDetails) -> None:
    date = wording.banner(route.date)
    with pdf.sheet(wording.route_heading(route), banner=date, chapter=date):
        facts_end, top = _facts(pdf, details, route), pdf.top
        rows = math.ceil(len(route.in_order) / 2)
        room, least_map = BOTTOM - top - 4, LEAST_MAP - (top - TOP)  # The date takes its room from the map.
        least_map = max(least_map, facts_end - top)
        contacts = contacts_height(route.stops) / 2  # Of each column.
        row = float(np.clip((room - least_map - 20 - contacts) / rows, LEAST_ROW, ROOMY_ROW))
        needed = column_height(route.in_order, rows, row)
        if needed + least_map > room:
            row, needed = ROOMY_ROW, 7 * ROOMY_ROW  # It takes a second page anyway, so nothing need be cramped.
        height = float(np.clip(room - needed - 0.1, least_map, LARGEST_MAP))
        left, carries = LEFT + FACTS_WIDTH + 4, list(details.carries_of(route).values())
        draw_sketch(pdf, flat_map, route, details.tracks_of(route), carries, (left, top, RIGHT - left, height))
        draw_cards(pdf, route, max(facts_end, top + height) + 4, row)


def _facts(pdf: Pdf, details: PlanDetails, route: RouteDetails) -> float:
    schedule = route.schedule
    y = pdf.paragraph(LEFT, pdf.top, wording.labelled(_("Driver sheet"), details), FACTS_WIDTH, 8)
    y = pdf.paragraph(LEFT, y, wording.route_title(route), FACTS_WIDTH, 20, bold=True)
    y = pdf.paragraph(LEFT, y, route.bank_name, FACTS_WIDTH, 10 if len(route.bank_name) < 50 else 8, bold=True)
    if address := wording.bank_address(route.bank):
        y = pdf.paragraph(LEFT, y + 0.4, address, FACTS_WIDTH, 7.5, most=MOST_NOTE_LINES)
    if carry := details.day.carry(schedule.bank):
        y = pdf.paragraph(LEFT, y + 0.4, carry_label(carry), FACTS_WIDTH, 7.5)
    times = _("Leave {departs}, back {returns}", departs=clock(schedule.departs), returns=clock(schedule.returns))
    y = pdf.paragraph(LEFT, y + 1.5, times, FACTS_WIDTH, 9)
    sizes = f"{wording.stop_count(route)} · {wording.km(schedule.distance)}", wording.day_load(route)
    for line in sizes if len(route.trips) > 1 else [" · ".join(sizes)]:
        y = pdf.paragraph(LEFT, y + 0.4, line, FACTS_WIDTH, 9)
    y = pdf.paragraph(LEFT, y + 0.4, _("Vehicle: {name}", name=wording.cart_name(route)), FACTS_WIDTH, 9)
    for label in (_("Driver:"), *([] if route.date else [_("Date:")]), _("Total weighed:")):
        y += 6.2
        pdf.text(LEFT, y, label, 8)
        pdf.rule(LEFT + text_width(label, 8) + 1.5, LEFT + FACTS_WIDTH, y + 0.4)
    rough = [bool(stop.home.placed_by) for stop in route.stops]
    hints = [] if all(rough) else [_("Scan a code to open its stop in a phone's map.")]
    if any(rough):
        hints.append(_("A rough stop has no code: go by its address, and ask nearby."))
    if details.day.distance != "streets":
        hints.append(_("The map's lines do not follow the streets."))
    return pdf.paragraph(LEFT, y + 2.5, " ".join(hints), FACTS_WIDTH, 7)
