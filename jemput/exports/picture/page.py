"""The picture as a whole: the map, and beside it the title, figures, legend and credits."""

import io
import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from jemput.exports import wording
from jemput.exports.characters import one_line
from jemput.exports.fonts import font
from jemput.exports.picture.drawing import (
    DASHES,
    FAINT,
    INK,
    MARKERS,
    MOST_NUMBERED_ROUTES,
    WALK,
    draw_map,
    line_style,
    number_badge,
    rough_ring,
    trips_are_numbered,
)
from jemput.exports.picture.month import draw_calendar
from jemput.exports.plan_details import PlanDetails, RouteDetails
from jemput.exports.text_drawing import width, wrap
from jemput.language import _, ngettext, number, rupiah
from jemput.language.labels import by_fleet, service_label, trip_count_label, vehicles_used_label
from jemput.maps.palette import BANK, CARRY_DASHES, SERVICE_COLOURS, SERVICE_SHAPES, UNSERVED, route_colour
from jemput.maps.trips import dash_legend

# In points, as is everything in the panel.
WIDTH, HEIGHT, MAP_WIDTH, MARGIN = 864, 648, 600, 20
PANEL_WIDTH = WIDTH - MAP_WIDTH - 2 * MARGIN
DPI, ROW, INDENT = 200, 14.5, 24
TRIP_ROW, TRIP_LINE = 9.5, 36


def map_png(details: PlanDetails) -> bytes:
    file = io.BytesIO()
    metadata = {"Software": "Jemput", "Title": wording.plan_title(details), "Copyright": " ".join(details.credits)}
    FigureCanvasAgg(map_figure(details)).print_png(
        file, metadata={key: one_line(text) for key, text in metadata.items()}
    )
    return file.getvalue()


def map_figure(details: PlanDetails) -> Figure:
    # No pyplot: it keeps global state, and tabs export from their own threads.
    figure = Figure(figsize=(WIDTH / 72, HEIGHT / 72), dpi=DPI, facecolor="white")
    draw_map(figure.add_axes((0, 0, MAP_WIDTH / WIDTH, 1)), details, MAP_WIDTH / HEIGHT)
    panel = figure.add_axes(((MAP_WIDTH + MARGIN) / WIDTH, 0, PANEL_WIDTH / WIDTH, 1))
    panel.set(xlim=(0, PANEL_WIDTH), ylim=(HEIGHT, 0))
    panel.set_axis_off()
    y = _figures(panel, details, _title(panel, details))
    top, bottom = _legend(panel, details, y), _credits(panel, details)
    if details.outcome.is_period:
        draw_calendar(panel, details, PANEL_WIDTH, top, bottom)
    else:
        _routes(panel, details, top, bottom)
    return figure


def _title(panel: Axes, details: PlanDetails) -> float:
    y = MARGIN - 6.0
    for line in wrap(wording.plan_name(details), PANEL_WIDTH, 16, True, most=2):
        y += 19
        _text(panel, 0, y, line, 16, bold=True)
    for line in wrap(wording.plan_dates(details), PANEL_WIDTH, 11, True, most=2) if details.day.dates else ():
        y += 16
        _text(panel, 0, y, line, 11, bold=True)
    marks = {_("Sample data"): details.is_sample, _("Not settled"): not details.outcome.settled}
    x, tag = 3.0, {"boxstyle": "round,pad=0.35", "facecolor": "#fdf0cf", "edgecolor": "none"}
    for mark in filter(marks.get, marks):
        _text(panel, x, y + 19, mark, 8.5, bold=True, color="#7a5200", bbox=tag)
        x += width(mark, 8.5, True) + 12
    return y + (29 if any(marks.values()) else 10)


def _figures(panel: Axes, details: PlanDetails, y: float) -> float:
    figures = details.outcome.figures
    _text(panel, 0, y + 14, wording.total_label(details), 9, color=FAINT)
    y += 36
    _text(panel, 0, y, rupiah(figures.total), 20, bold=True)
    stranded = (
        _("Of these, no bank in range suits their days")
        if details.outcome.is_period
        else _("Of these, with no bank in range")
    )
    rows = {
        vehicles_used_label(details.day.problem): number(figures.vehicles),
        _("Distance"): f"{number(figures.km, 1)} km",
        _("Compensation"): rupiah(figures.compensation),
        _("Residents collected"): number(figures.collected),
        **({stranded: number(figures.stranded)} if figures.stranded else {}),
        _("Residents delivering"): number(figures.delivering),
        _("Unserved residents"): number(figures.unserved),
    }
    y += 4
    for label, value in rows.items():
        y += ROW
        room = PANEL_WIDTH - width(value, 9, True) - 6
        _text(panel, 0, y, label, min(9, 9 * room / width(label, 9)), color=FAINT)
        _text(panel, PANEL_WIDTH, y, value, 9, bold=True, ha="right")
    return _divider(panel, y)


def _legend(panel: Axes, details: PlanDetails, y: float) -> float:
    def point(marker: str, size: float, fill: str, edge: str = "white") -> dict[str, Any]:
        return {"marker": marker, "markevery": [1], "ms": size, "mfc": fill, "mec": edge, "mew": 0.7, "ls": "none"}

    entries, sending = {}, {route.schedule.bank for route in details.routes}
    if sending:
        sender = by_fleet(details.day.problem.vehicles, _("Bank that sends carts"), _("Bank that sends vehicles"))
        entries[sender] = point("s", 9.5, BANK)
    if len(sending) < len(details.day.banks):
        entries[_("Other bank") if sending else _("Waste bank")] = point("s", 6, "white", BANK)
    services = {home.service for home in details.day.residents.values()}
    for service, colour in SERVICE_COLOURS.items():
        if service in services:
            entries[service_label(service)] = point(MARKERS[SERVICE_SHAPES[service]], 7, colour)
    rough_bank = _("Bank at a rough position")
    if any(home.placed_by for home in details.day.residents.values()):
        entries[_("Hollow: rough position")] = point("o", 5.5, "white", FAINT) | {"mew": 1.3}
    if any(bank.placed_by for bank in details.day.banks.values()):
        entries[rough_bank] = point("s", 5, "white", BANK)
    if details.unserved:
        entries[_("Unserved")] = point("X", 9, UNSERVED)
    if details.deliveries:
        entries[_("Drop-off: home to bank")] = {"color": WALK, "lw": 0.9, "ls": DASHES}
    if details.carries:
        entries[_("On foot")] = {"color": route_colour(0), "lw": 0.9, "ls": (0, CARRY_DASHES)}
    if sending:
        routes = _("Route, in the colour of its date") if details.outcome.is_period else _("Route, each in a colour")
        entries[routes] = {"color": route_colour(0), "lw": 1.8}
    for label, style in entries.items():
        y += ROW
        panel.plot([0, 8, 16], [y - 3] * 3, clip_on=False, **style)
        if label == rough_bank:
            rough_ring(panel, 8, y - 3, 12)
        _text(panel, INDENT, y, label, 9)
    return _divider(panel, _trip_legend(panel, details, y))


def _trip_legend(panel: Axes, details: PlanDetails, y: float) -> float:
    if trips_are_numbered(details.tracks) and not details.outcome.is_period:
        y += ROW
        index = next(index for index, route in enumerate(details.routes) if len(route.trips) > 1)
        number_badge(panel, 8, y - 3, index, 2)
        _text(panel, INDENT, y, details.routes[index].trips[1].title(index), 9)
    for index, (label, dashes) in enumerate(dash_legend(details.outcome.report.routes).items()):
        x = index % 2 * PANEL_WIDTH / 2
        y += 0 if x else ROW
        style = {"ls": line_style(dashes), "dash_capstyle": "round", "solid_capstyle": "round"}
        panel.plot([x, x + TRIP_LINE], [y - 3] * 2, color=INK, lw=1.5, clip_on=False, **style)
        _text(panel, x + TRIP_LINE + 7, y, label, 9)
    return y


def _routes(panel: Axes, details: PlanDetails, y: float, bottom: float) -> None:
    """Each route with its bank, as far as there is room, and with its trips if there is room for them all."""
    if len(details.routes) > MOST_NUMBERED_ROUTES:
        return
    rows = [_route_row(route) for route in details.routes]
    listed = [[trip for trip in route.trips if not trip.is_only] for route in details.routes]
    height = sum(ROW + 10 * (len(lines) - 1) for lines, _count in rows)
    height += TRIP_ROW * sum(math.ceil(len(trips) / 2) for trips in listed)
    with_trips = y + height <= bottom
    for index, (lines, count) in enumerate(rows):
        rest = len(rows) - index
        if y + ROW * min(rest, 2) + 10 * (len(lines) - 1) > bottom:
            _text(panel, INDENT, y + ROW, ngettext("and {count} more route", "and {count} more routes", rest), 8)
            return
        y += ROW
        number_badge(panel, 8, y - 3, index)
        _text(panel, PANEL_WIDTH, y, count, 8, color=FAINT, ha="right")
        for line in lines:
            _text(panel, INDENT, y, line, 8)
            y += 10
        y -= 10
        for trip in listed[index] if with_trips else ():
            is_left = trip.number % 2
            y += TRIP_ROW if is_left else 0
            x = 8 if is_left else PANEL_WIDTH / 2 + 4
            _text(panel, x + 8, y, str(trip.number), 6.5, bold=True, ha="right")
            _text(panel, x + 11, y, trip.hours_and_load, 6.5, color=FAINT)


def _route_row(route: RouteDetails) -> tuple[list[str], str]:
    """The lines of its bank's name, and the count that stands beside them."""
    count = wording.stop_count(route)
    if len(route.trips) > 1:
        count = f"{trip_count_label(len(route.trips))} · {count}"
    return wrap(route.bank_name, PANEL_WIDTH - INDENT - width(count, 8) - 6, 8, most=3), count


def _credits(panel: Axes, details: PlanDetails) -> float:
    """At the foot. Returns where the space above them ends."""
    lines = [line for text in (*details.caveats, *details.credits) for line in wrap(text, PANEL_WIDTH, 6.5, most=4)]
    y = HEIGHT - 14.0
    for line in reversed(lines):
        _text(panel, 0, y, line, 6.5, color=FAINT)
        y -= 8.5
    return y - 6


def _divider(panel: Axes, y: float) -> float:
    panel.plot([0, PANEL_WIDTH], [y + 10] * 2, color="#dfe2df", lw=0.7)
    return y + 13


def _text(panel: Axes, x: float, y: float, text: str, size: float, *, bold: bool = False, **style: Any) -> None:
    style.setdefault("color", INK)
    panel.text(x, y, text, font=font(size, bold=bold), parse_math=False, usetex=False, **style)
