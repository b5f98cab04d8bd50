"""A driver's sheet: the route's facts and map, then its cards."""

import math

import numpy as np

from jemput.exports import wording
from jemput.exports.flat_map import FlatMap
from jemput.exports.plan_details import PlanDetails, RouteDetails
from jemput.exports.sheets.cards import LEAST_ROW, ROOMY_ROW, column_height, draw_cards
from jemput.exports.sheets.pdf import BOTTOM, LEFT, RIGHT, TOP, Pdf, text_width
from jemput.exports.sheets.sketch import draw_sketch
from jemput.language import _, clock
from jemput.language.labels import vehicle_label

FACTS_WIDTH = 62
LEAST_MAP, LARGEST_MAP = 62.0, 118.0


def draw_route(pdf: Pdf, details: PlanDetails, flat_map: FlatMap, route: RouteDetails) -> None:
    with pdf.sheet(f"{wording.route_title(route)}: {route.bank_name}"):
        facts_end = _facts(pdf, details, route)
        rows = math.ceil(len(route.in_order) / 2)
        room = BOTTOM - TOP - 4
        row = float(np.clip((room - LEAST_MAP - 20) / rows, LEAST_ROW, ROOMY_ROW))
        needed = column_height(route.in_order, rows, row)
        if needed + LEAST_MAP > room:
            row, needed = ROOMY_ROW, 7 * ROOMY_ROW  # It takes a second page anyway, so nothing need be cramped.
        height = float(np.clip(room - needed - 0.1, LEAST_MAP, LARGEST_MAP))
        left = LEFT + FACTS_WIDTH + 4
        draw_sketch(pdf, flat_map, route, details.tracks[route.number - 1], (left, TOP, RIGHT - left, height))
        draw_cards(pdf, route, max(facts_end, TOP + height) + 4, row)


def _facts(pdf: Pdf, details: PlanDetails, route: RouteDetails) -> float:
    schedule = route.schedule
    y = pdf.paragraph(LEFT, TOP, wording.labelled(_("Driver sheet"), details), FACTS_WIDTH, 8)
    y = pdf.paragraph(LEFT, y, wording.route_title(route), FACTS_WIDTH, 20, bold=True)
    y = pdf.paragraph(LEFT, y, route.bank_name, FACTS_WIDTH, 10 if len(route.bank_name) < 50 else 8, bold=True)
    times = _("Leave {departs}, back {returns}", departs=clock(schedule.departs), returns=clock(schedule.returns))
    y = pdf.paragraph(LEFT, y + 1.5, times, FACTS_WIDTH, 9)
    sizes = f"{wording.stop_count(route)} · {wording.km(schedule.distance)}", wording.day_load(route)
    for line in sizes if len(route.trips) > 1 else [" · ".join(sizes)]:
        y = pdf.paragraph(LEFT, y + 0.4, line, FACTS_WIDTH, 9)
    y = pdf.paragraph(LEFT, y + 0.4, _("Vehicle: {name}", name=vehicle_label(schedule.vehicle)), FACTS_WIDTH, 9)
    for label in (_("Driver:"), _("Date:"), _("Total weighed:")):
        y += 6.2
        pdf.text(LEFT, y, label, 8)
        pdf.rule(LEFT + text_width(label, 8) + 1.5, LEFT + FACTS_WIDTH, y + 0.4)
    hints = [_("Scan a code to open its stop in a phone's map.")]
    if details.day.distance != "streets":
        hints.append(_("The map's lines do not follow the streets."))
    return pdf.paragraph(LEFT, y + 2.5, " ".join(hints), FACTS_WIDTH, 7)
