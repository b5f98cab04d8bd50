"""The plan on a pair of axes: streets, drop-offs, routes, residents, banks and a scale."""

from collections.abc import Sequence, Sized
from datetime import date
from itertools import accumulate, chain, pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from scipy.spatial import KDTree

from geodata.scenario import BankSite, Household
from jemput.exports.flat_map import Bounds, FlatMap, arrows, frame, once_over, scale_bar, spaced
from jemput.exports.fonts import font
from jemput.exports.plan_details import PlanDetails
from jemput.language import _
from jemput.maps.palette import BANK, CARRY_DASHES, SERVICE_COLOURS, SERVICE_SHAPES, UNSERVED, route_colour

LAND, STREET, WALK, INK, FAINT = "#f7f6f2", "#d3d1c9", "#6f6a60", "#1d2b27", "#66706c"
MARKERS = {"circle": "o", "triangle": "^", "diamond": "D"}
DASHES = (0, (2.5, 1.8))
MOST_NUMBERED_ROUTES = 40
BATCH = 100
UNCROWDED = 300  # Residents. With more, marks shrink.


def draw_map(axes: Axes, details: PlanDetails, aspect: float) -> None:
    flat_map = FlatMap(details)
    tracks = [[flat_map.project(track) for track in trips] for trips in details.tracks]
    bounds = frame(np.vstack([flat_map.places, *chain(*tracks)]), aspect, margin=0.04)
    size = max(0.22, min(1.0, (UNCROWDED / max(len(details.day.residents), 1)) ** 0.36))
    _background(axes, flat_map, bounds)
    walks = [flat_map.project(batch) for batch in _in_batches(list(details.walks.values()))]
    span, is_period = bounds[2] - bounds[0], details.outcome.is_period
    weight = (0.35 if is_period else 0.7) * size
    axes.add_collection(LineCollection(walks, colors=WALK, linewidths=weight, linestyles=[DASHES], zorder=2))
    numbered, colours = len(tracks) <= MOST_NUMBERED_ROUTES and not is_period, date_colours(details)
    for index, (route, trips) in enumerate(zip(details.routes, tracks, strict=True)):
        style: dict[str, Any] = {
            "colors": colours[route.date] if is_period else route_colour(index),
            "linewidths": (1.1 if is_period else 1.6) * size,
            "capstyle": "round",
            "joinstyle": "round",
            "zorder": 3,
        }
        if carries := [flat_map.project(way) for way in details.carries_of(route).values()]:
            thin: dict[str, Any] = style | {
                "linewidths": style["linewidths"] / 2,
                "linestyles": [line_style(CARRY_DASHES)],
            }
            axes.add_collection(LineCollection(carries, **thin))
        for trip, track in zip(route.trips, trips, strict=True):
            heads = arrows(track, every=span / 12, size=span / 140) if numbered else []
            if trip.dashes:
                # A pale line under the dashes keeps the way whole, and unlike a drop-off's.
                axes.add_collection(LineCollection([track], alpha=0.2, **style))
                axes.add_collection(LineCollection(once_over(track), linestyles=[line_style(trip.dashes)], **style))
            axes.add_collection(LineCollection(heads if trip.dashes else [track, *heads], **style))
    _places(axes, details, flat_map, size)
    if numbered:
        _number_routes(axes, flat_map, tracks)
    _scale(axes, bounds)
    axes.set(xlim=bounds[::2], ylim=bounds[1::2], xticks=[], yticks=[], facecolor=LAND)
    axes.spines[:].set_visible(False)


def date_colours(details: PlanDetails) -> dict[date | None, str]:
    """A colour for each date on which a bank opens, or for each weekday if there are too many to tell apart."""
    dates = list(dict.fromkeys(bank.date for bank in details.banks if bank.date))
    own = [route_colour(index) for index in range(len(dates))]
    if len(set(own)) == len(own):
        return dict(zip(dates, own, strict=True))
    return {each: route_colour(each.weekday()) for each in dates}


def line_style(dashes: tuple[float, ...]) -> Any:
    return (0, dashes) if dashes else "solid"


def number_badge(axes: Axes, x: float, y: float, index: int, trip: int | None = None) -> None:
    """A route's number in a disc, or with a trip's number in a tag: 3·2 is the second trip of route 3."""
    shape = "round,pad=0.22,rounding_size=0.5" if trip else "circle,pad=0.22"
    disc = {"boxstyle": shape, "facecolor": route_colour(index), "edgecolor": "white", "linewidth": 0.8}
    style = font(7.5 if index < 9 and not trip else 6.5, bold=True)
    label = f"{index + 1}·{trip}" if trip else str(index + 1)
    axes.text(x, y, label, font=style, color="white", ha="center", va="center_baseline", bbox=disc, zorder=8)


def trips_are_numbered(tracks: Sequence[Sized]) -> bool:
    return len(tracks) < sum(map(len, tracks)) <= MOST_NUMBERED_ROUTES


def _background(axes: Axes, flat_map: FlatMap, bounds: Bounds) -> None:
    points, counts = flat_map.streets_within(bounds, tolerance=(bounds[2] - bounds[0]) / 4000)
    streets = _in_batches([points[start:end] for start, end in pairwise(accumulate(counts, initial=0))])
    axes.add_collection(LineCollection(streets, colors=STREET, linewidths=0.6, snap=False, zorder=1))
    for name, (x, y) in flat_map.districts_within(bounds):
        axes.text(x, y, name.upper(), font=font(7.5), color="#8d928c", ha="center", clip_on=True, zorder=1)


def _in_batches(lines: Sequence[np.ndarray]) -> list[np.ndarray]:
    """Many lines as one, with gaps between. Matplotlib is slow with many lines, and refuses a very long one."""
    gap = np.full((1, 2), np.nan)
    batches = (lines[start : start + BATCH] for start in range(0, len(lines), BATCH))
    return [np.concatenate([part for line in batch for part in (line, gap)]) for batch in batches]


def _places(axes: Axes, details: PlanDetails, flat_map: FlatMap, size: float) -> None:
    def mark(
        places: list[BankSite] | list[Household], marker: str, width: float, fill: str, edge: str, pen: int = 9
    ) -> None:
        x, y = flat_map.project([(place.lat, place.lon) for place in places]).T
        axes.scatter(x, y, width**2, marker=marker, facecolors=fill, edgecolors=edge, linewidths=width / pen, zorder=5)

    for service, colour in SERVICE_COLOURS.items():
        homes = [home for home in details.day.residents.values() if home.service == service]
        shape = SERVICE_SHAPES[service]
        width = {"circle": 5.4, "triangle": 6.2, "diamond": 4.6}[shape] * size
        mark([home for home in homes if not home.placed_by], MARKERS[shape], width, colour, "white")
        if rough := [home for home in homes if home.placed_by]:
            mark(rough, MARKERS[shape], 0.85 * width, "white", colour, pen=4)
    mark([each.home for each in details.unserved], "X", 9 * size**0.7, UNSERVED, "white")
    banks, sending = details.day.banks, {route.schedule.bank for route in details.routes}
    bank_size = max(0.55, min(1.0, (80 / max(len(banks), 1)) ** 0.3))
    mark([site for key, site in banks.items() if key not in sending], "s", 6 * bank_size, "white", BANK)
    mark([site for key, site in banks.items() if key in sending], "s", 9.5 * bank_size, BANK, "white")
    for key, site in banks.items():
        if site.placed_by:
            x, y = flat_map.project([(site.lat, site.lon)])[0]
            rough_ring(axes, x, y, (17 if key in sending else 13) * bank_size)


def rough_ring(axes: Axes, x: float, y: float, width: float) -> None:
    """Around a rough bank. Some exact banks are hollow, so that sign is left to the homes."""
    style: dict[str, Any] = {"facecolors": "none", "edgecolors": BANK, "linewidths": 0.8, "linestyles": [DASHES]}
    axes.scatter([x], [y], width**2, clip_on=False, zorder=5, **style)


def _number_routes(axes: Axes, flat_map: FlatMap, tracks: list[list[np.ndarray]]) -> None:
    """Put each number on its line, where that is farthest from any place, other line or other number."""
    lines: dict[tuple[int, int | None], np.ndarray] = {}
    for index, trips in enumerate(tracks):
        if len(trips) > 1 and trips_are_numbered(tracks):
            lines |= {(index, trip): track for trip, track in enumerate(trips, 1)}
        else:
            lines[index, None] = np.vstack(trips)
    others = [flat_map.places]
    for numbers, track in lines.items():
        spots = spaced(track, 60)
        crowd = np.vstack([*others, *(spaced(other, 200) for other in lines.values() if other is not track)])
        spot = spots[KDTree(crowd).query(spots)[0].argmax()]
        number_badge(axes, spot[0], spot[1], *numbers)
        others.append(spot[None])


def _scale(axes: Axes, bounds: Bounds) -> None:
    width = bounds[2] - bounds[0]
    length, label = scale_bar(width / 5)
    x, y, tick = bounds[0] + width / 36, bounds[1] + width / 36, width / 130
    halo = [withStroke(linewidth=3, foreground=LAND)]
    axes.plot(
        [x, x, x + length, x + length], [y + tick, y, y, y + tick], color=INK, lw=1.2, path_effects=halo, zorder=9
    )
    axes.text(x + length / 2, y + tick, label, font=font(9), color=INK, ha="center", path_effects=halo, zorder=9)
    # Indonesian maps mark north with a U.
    north = "▲\n" + _("N")
    x, y = bounds[0] + width / 28, bounds[3] - width / 17
    axes.text(x, y, north, font=font(10), color=INK, ha="center", path_effects=halo, zorder=9)
