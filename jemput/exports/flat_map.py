"""The flat geometry that the PNG and the sheets' maps share. Points are rows of (east, north), in km."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.projection import KM_PER_DEGREE, Points
from geodata.sample import districts
from jemput.exports.plan_details import PlanDetails
from jemput.language import number

Bounds = tuple[float, float, float, float]  # West, south, east, north.
LEAST_SPAN = 0.3


class FlatMap:
    """What lies under a plan: its streets, or else the names of districts. North is straight up."""

    def __init__(self, details: PlanDetails) -> None:
        day, streets = details.day, details.scenario.streets
        places = [(bank.lat, bank.lon) for bank in day.banks.values()]
        places += [(home.lat, home.lon) for home in day.residents.values()]
        self._origin = np.median(places, axis=0)
        self.places = self.project(places)
        self._streets = shapely.STRtree([] if streets is None else shapely.transform(streets.shapes(), self.project))
        self._districts = [(name, self.project([(lat, lon)])[0]) for name, lat, lon in districts() if streets is None]

    def project(self, positions: Sequence[tuple[float, float]] | Points) -> Points:
        north, east = (np.reshape(positions, (-1, 2)) - self._origin).T
        return np.column_stack([east * math.cos(math.radians(self._origin[0])), north]) * KM_PER_DEGREE

    def streets_within(self, bounds: Bounds, tolerance: float) -> tuple[Points, list[int]]:
        """Cut at the bounds, and without bends smaller than the tolerance: all their points, and each one's count."""
        near = self._streets.geometries[self._streets.query(shapely.box(*bounds))]
        pieces = shapely.get_parts(
            shapely.clip_by_rect(shapely.simplify(near, tolerance, preserve_topology=False), *bounds)
        )
        return shapely.get_coordinates(pieces), shapely.get_num_points(pieces).tolist()

    def districts_within(self, bounds: Bounds) -> list[tuple[str, Points]]:
        return [(name, point) for name, point in self._districts if shapely.contains_xy(shapely.box(*bounds), *point)]


def frame(points: Points, aspect: float, margin: float) -> Bounds:
    """Bounds of this width to height around the points. `margin` is a share of the tighter side."""
    low, high = points.min(axis=0), points.max(axis=0)
    width, height = np.maximum(high - low, LEAST_SPAN) / (1 - 2 * margin)
    half = np.array([aspect, 1]) * max(width / aspect, height) / 2
    (west, south), (east, north) = (low + high) / 2 - half, (low + high) / 2 + half
    return west, south, east, north


def scale_bar(most: float) -> tuple[float, str]:
    """The longest round length within so many km, and its label."""
    unit = 10.0 ** math.floor(math.log10(most))
    length = unit * (5 if most >= 5 * unit else 2 if most >= 2 * unit else 1)
    return length, f"{number(length)} km" if length >= 1 else f"{number(length * 1000)} m"


def spaced(line: Points, count: int) -> Points:
    """So many points at even steps along a line."""
    along = _lengths(line)
    return _at(line, along, (np.arange(count) + 0.5) / count * along[-1])


def arrows(line: Points, every: float, size: float) -> list[Points]:
    """Arrowheads that show a line's direction, about `every` apart. None sits on a bend, where it would mislead."""
    along = _lengths(line)
    count = max(2, round(along[-1] / every))
    tries = ((np.arange(count) + 0.5) / count * along[-1])[:, None] + np.array([0, 2, -2, 4, -4]) * size
    before, tip, after = (_at(line, along, (tries + shift * size).ravel()) for shift in (-1.5, 0, 0.5))
    is_straight = (np.hypot(*(after - before).T) > 1.9 * size).reshape(tries.shape)
    chosen = (np.arange(count) * tries.shape[1] + is_straight.argmax(axis=1))[is_straight.any(axis=1)]
    tip, back = tip[chosen], (before - tip)[chosen] / 1.5
    side = 0.6 * back[:, ::-1] * (-1, 1)
    return list(np.stack([tip + back + side, tip, tip + back - side], axis=1))


def once_over(line: Points) -> list[Points]:
    """A line without what it retraces, where the dashes going back would fill the gaps of those going out."""
    firsts: dict[frozenset[tuple[float, ...]], int] = {}
    for index, step in enumerate(pairwise(map(tuple, line.round(6).tolist()))):
        firsts.setdefault(frozenset(step), index)
    new = np.array(list(firsts.values()))
    return [line[run[0] : run[-1] + 2] for run in np.split(new, np.flatnonzero(np.diff(new) > 1) + 1)]


def _lengths(line: Points) -> NDArray[np.float64]:
    return np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])


def _at(line: Points, along: NDArray[np.float64], distances: NDArray[np.float64]) -> Points:
    return np.column_stack([np.interp(distances, along, axis) for axis in line.T])
