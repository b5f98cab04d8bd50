"""The small map on a driver's sheet: grey streets, the trips in black with their direction, and numbered stops."""

import math

import numpy as np
from numpy.typing import NDArray

from jemput.exports.flat_map import FlatMap, arrows, frame, once_over, scale_bar
from jemput.exports.plan_details import RouteDetails, Track
from jemput.exports.sheets.pdf import BLACK, GREY, PALE, WHITE, Pdf, text_width
from jemput.language import _
from jemput.maps.palette import CARRY_DASHES
from jemput.maps.trips import dash_legend

RADIUS = 2.1
LEGEND_HEIGHT, KEY_HEIGHT, KEYS_A_ROW = 5.0, 4.0, 4
LINE_WEIGHT, CARRY_WEIGHT = 1.2, 0.7
_TURNS = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_AS_COMPLEX = np.array([1, 1j])
# Where a stop's number may go, nearest first.
_OFFSETS = np.vstack(
    [[0, 0], *(ring * RADIUS * np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) for ring in (1.9, 3, 4.2, 5.5))]
)


def draw_sketch(
    pdf: Pdf,
    flat_map: FlatMap,
    route: RouteDetails,
    tracks: list[Track],
    carries: list[Track],
    box: tuple[float, float, float, float],
) -> None:
    """`box` is left, top, width and height."""
    left, top, width, height = box
    keys = {label: (LINE_WEIGHT, dashes) for label, dashes in dash_legend([route.schedule]).items()}
    keys |= {_("On foot"): (CARRY_WEIGHT, CARRY_DASHES)} if carries else {}
    rough_key = KEY_HEIGHT if route.has_rough else 0
    height -= LEGEND_HEIGHT + rough_key + KEY_HEIGHT * math.ceil(len(keys) / KEYS_A_ROW)
    ways = [flat_map.project(track) for track in tracks]
    on_foot = [flat_map.project(track) for track in carries]
    bounds = frame(np.vstack(ways + on_foot), width / height, margin=5 / min(width, height))
    scale = width / (bounds[2] - bounds[0])

    def placed(points: NDArray[np.float64]) -> NDArray[np.float64]:
        return (points - (bounds[0], bounds[3])) * (scale, -scale) + (left, top)

    points, counts = flat_map.streets_within(bounds, tolerance=0.15 / scale)
    if counts:
        pdf.joined_strokes(placed(points), counts, weight=0.45, ink=PALE)
    for name, point in flat_map.districts_within(bounds):
        x, y = placed(point)
        if abs(x - left - width / 2) < (width - text_width(name, 7)) / 2 and y > top + 3:
            pdf.text(x, y, name, 7, ink=GREY, align="centre")
    for trip, way in zip(route.trips, ways, strict=True):
        pieces = once_over(way) if trip.dashes else [way]
        pdf.strokes(list(map(placed, pieces)), weight=LINE_WEIGHT, ink=BLACK, dashes=trip.dashes)
        pdf.strokes(arrows(placed(way), every=17 if trip.is_only else 28, size=1.5), weight=1.1, ink=BLACK)
    pdf.strokes(list(map(placed, on_foot)), weight=CARRY_WEIGHT, ink=BLACK, dashes=CARRY_DASHES)
    bank = placed(flat_map.project([(route.bank.lat, route.bank.lon)]))[0]
    stops = placed(flat_map.project([(stop.home.lat, stop.home.lon) for stop in route.stops]))
    labels = _spread(stops, bank, (left, top, width, height))
    pdf.strokes(list(np.stack([stops, labels], axis=1)), weight=0.5, ink=BLACK)
    pdf.strokes(list(np.stack([stops, stops], axis=1)), weight=3.2, ink=BLACK)
    hollow = [np.array([at, at]) for stop, at in zip(route.stops, stops, strict=True) if stop.home.placed_by]
    pdf.strokes(hollow, weight=2, ink=WHITE)
    if route.bank.placed_by:
        pdf.ring(bank[0], bank[1], 4.2, dashed=True, filled=False)
    pdf.box(bank[0] - 2.2, bank[1] - 2.2, 4.4, 4.4, fill=WHITE)
    pdf.box(bank[0] - 1.6, bank[1] - 1.6, 3.2, 3.2, fill=BLACK)
    for stop, (x, y) in zip(route.stops, labels.tolist(), strict=True):
        pdf.badge(x, y, RADIUS, str(stop.number), dashed=bool(stop.home.placed_by))
    pdf.box(left, top, width, height)
    _legend(pdf, left, top + height + 4, width, scale)
    if rough_key:
        y = top + height + 4 + rough_key
        pdf.ring(left + 1.15, y - 0.9, 1.4, dashed=True)
        pdf.text(left + 3.6, y, _("Dashed ring: rough position"), 7)
    _line_keys(pdf, left, top + height + 4 + rough_key + KEY_HEIGHT, width, keys)


def _spread(
    stops: NDArray[np.float64], bank: NDArray[np.float64], box: tuple[float, float, float, float]
) -> NDArray[np.float64]:
    """A place for each stop's number: on the stop if it hides nothing there, or else the nearest clear spot."""
    low, high = np.array(box[:2]) + RADIUS, np.add(box[:2], box[2:]) - RADIUS
    spots = np.clip(stops[:, None] + _OFFSETS, low, high) @ _AS_COMPLEX
    # For each stop and spot, how far a number there would reach over something else, as a negative length.
    gaps = np.minimum(np.abs(spots - bank @ _AS_COMPLEX) - 2.3 * RADIUS, 0)
    for index, stop in enumerate(stops @ _AS_COMPLEX):
        own = gaps[index].copy()
        np.minimum(gaps, np.abs(spots - stop) - 1.3 * RADIUS, out=gaps)
        gaps[index] = own
    labels = np.empty(len(stops), complex)
    for index in range(len(stops)):
        labels[index] = spots[index, gaps[index].argmax()]
        np.minimum(gaps, np.abs(spots - labels[index]) - 2.1 * RADIUS, out=gaps)
    return np.column_stack([labels.real, labels.imag])


def _legend(pdf: Pdf, left: float, y: float, width: float, scale: float) -> None:
    pdf.box(left, y - 2.1, 2.3, 2.3, fill=BLACK)
    pdf.text(left + 3.6, y, _("Bank: start and end") + "  ·  " + _("North is up"), 7)
    length, label = scale_bar(0.22 * width / scale)
    start, end = left + width - length * scale, left + width
    pdf.strokes([np.array([(start, y - 1.8), (start, y), (end, y), (end, y - 1.8)])], weight=0.8, ink=BLACK)
    pdf.text(start - 1.5, y, label, 7, align="right")


def _line_keys(
    pdf: Pdf, left: float, top: float, width: float, keys: dict[str, tuple[float, tuple[float, ...]]]
) -> None:
    for index, (label, (weight, dashes)) in enumerate(keys.items()):
        row, column = divmod(index, KEYS_A_ROW)
        x, y = left + column * width / KEYS_A_ROW, top + row * KEY_HEIGHT
        pdf.strokes([np.array([(x, y - 0.9), (x + 12, y - 0.9)])], weight=weight, ink=BLACK, dashes=dashes)
        pdf.text(x + 13.5, y, label, 7)
