"""Positions on streets as single numbers.

All streets are laid end to end in one line, and a *mark* is a whole number of centimetres along it. Sums of whole
numbers are exact, so a distance is the same whichever way and in whichever batch it was worked out.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.projection import Points, to_km, utm_zone
from solver.messages import InputError, Message

Marks = NDArray[np.int64]
CM_PER_KM = 100_000
WIDEST_KM = 1_000


def as_lines(points: Points, starts: NDArray[np.int64]) -> NDArray[np.object_]:
    return shapely.linestrings(points, indices=np.repeat(np.arange(len(starts) - 1), np.diff(starts)))


def ranges(lowest: Marks, beyond: Marks) -> tuple[Marks, Marks]:
    """All the numbers of several ranges, as the range that each belongs to and the number itself."""
    counts = np.maximum(beyond - lowest, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (lowest - counts.cumsum() + counts)[owners]


class StreetMarks:
    """Turns positions into marks and back. Street k runs from mark `first[k]` to mark `last[k]`."""

    def __init__(self, degrees: Points, starts: NDArray[np.int64]) -> None:
        self._degrees, self._starts, self._zone = degrees, starts, utm_zone(degrees)
        self._flat = to_km(degrees, self._zone)
        if not np.isfinite(self._flat).all() or np.ptp(self._flat, axis=0).max() > WIDEST_KM:
            raise InputError(Message("the streets stretch over more than {km} km", km=WIDEST_KM))
        steps = np.maximum(1, np.rint(np.hypot(*np.diff(self._flat, axis=0).T) * CM_PER_KM)).astype(np.int64)
        steps[starts[1:-1] - 1] = 1
        self._bends = np.concatenate([[0], steps.cumsum()])
        self.first, self.last = self._bends[starts[:-1]], self._bends[starts[1:] - 1]
        self.lengths = self.last - self.first
        self.km = float(self.lengths.sum() / CM_PER_KM)

    @cached_property
    def lines(self) -> NDArray[np.object_]:
        """Each street as a line of (east, north) in km."""
        return as_lines(self._flat, self._starts)

    def project(self, degrees: Points) -> Points:
        """(lat, lon) to (east, north) in km, on the streets' own plane."""
        return np.clip(to_km(degrees, self._zone), -1e5, 1e5)

    def nearest_on(self, street: NDArray[np.integer], points: Any) -> tuple[Marks, NDArray[np.float64]]:
        """The mark of each of these streets that is nearest to its Shapely point, and the km of the step to it."""
        lines = self.lines[street]
        share = np.nan_to_num(shapely.line_locate_point(lines, points) / np.maximum(shapely.length(lines), 1e-12))
        marks = self.first[street] + np.rint(share * self.lengths[street]).astype(np.int64)
        return marks, shapely.distance(lines, points).round(5)

    def street(self, marks: Marks) -> NDArray[np.int64]:
        return self.first.searchsorted(marks, "right") - 1

    def flat(self, marks: Marks) -> Points:
        """Marks × (east, north) in km."""
        return self._between(self._flat, marks)

    def degrees(self, marks: Marks) -> Points:
        """Marks × (lat, lon)."""
        return self._between(self._degrees, marks).round(7)

    def trace(self, stretches: Marks, counts: Sequence[int]) -> list[Points]:
        """The (lat, lon) of ways that follow so many stretches each. A stretch is two marks of one street."""
        start, end = stretches.T
        lowest = self._bends.searchsorted(np.minimum(start, end), "right")
        beyond = self._bends.searchsorted(np.maximum(start, end))
        firsts = np.cumsum([0, *counts[:-1]])
        # Each stretch gives its start, its bends and its end. Only a way's first needs its start.
        stretch, bend = ranges(lowest - 1, np.maximum(beyond, lowest) + 1)
        is_start, is_end = bend < lowest[stretch], bend >= np.maximum(beyond, lowest)[stretch]
        bend = np.where((start > end)[stretch], (lowest + beyond - 1)[stretch] - bend, bend)
        marks = np.where(is_start, start[stretch], np.where(is_end, end[stretch], self._bends.take(bend, mode="clip")))
        opens = np.zeros(len(start), bool)
        opens[firsts] = True
        kept = np.where(is_start, opens[stretch], (start != end)[stretch])
        return np.split(self.degrees(marks[kept]), stretch[kept].searchsorted(firsts[1:]))

    def _between(self, points: Points, marks: Marks) -> Points:
        before = np.minimum(self._bends.searchsorted(marks, "right"), len(self._bends) - 1) - 1
        share = (marks - self._bends[before]) / (self._bends[before + 1] - self._bends[before])
        return points[before] + share[:, None] * (points[before + 1] - points[before])
