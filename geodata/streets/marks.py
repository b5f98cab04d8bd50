"""Positions on streets as single numbers.

All streets are laid end to end in one line, and a *mark* is a whole number of centimetres along it. Sums of whole
numbers are exact, so a distance is the same whichever way and in whichever batch it was worked out.
"""

from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.projection import Points, to_km, utm_zone
from solver.messages import InputError, Message

Marks = NDArray[np.int64]
CM_PER_KM = 100_000
WIDEST_KM = 1_000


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
        self.km = float((self.last - self.first).sum() / CM_PER_KM)

    def snap(self, degrees: Points) -> tuple[Marks, NDArray[np.float64]]:
        """The mark nearest to each point, anywhere along a street, and the km of the step to it."""
        flat = np.clip(to_km(degrees, self._zone), -1e5, 1e5)
        points = shapely.points(flat)
        street = self._index.nearest(points)
        lines = self._index.geometries[street]
        share = np.nan_to_num(shapely.line_locate_point(lines, points) / np.maximum(shapely.length(lines), 1e-12))
        marks = self.first[street] + np.rint(share * (self.last - self.first)[street]).astype(np.int64)
        return marks, shapely.distance(lines, points).round(5)

    def flat(self, marks: Marks) -> Points:
        """Marks × (east, north) in km."""
        return np.column_stack([np.interp(marks, self._bends, axis) for axis in self._flat.T])

    def trace(self, stretches: list[tuple[int, int]]) -> Points:
        """The (lat, lon) of a way that follows these stretches, each from one mark to another of the same street."""
        marks = [stretches[0][0]]
        for start, end in stretches:
            low, high = self._bends.searchsorted(sorted((start, end)))
            bends = [mark for mark in self._bends[low:high].tolist() if mark not in (start, end)]
            marks += [*(bends if start < end else reversed(bends)), end]
        return self.degrees(np.array(marks))

    def degrees(self, marks: Marks) -> Points:
        """Marks × (lat, lon)."""
        before = np.minimum(self._bends.searchsorted(marks, "right"), len(self._bends) - 1) - 1
        share = (marks - self._bends[before]) / (self._bends[before + 1] - self._bends[before])
        return (self._degrees[before] + share[:, None] * (self._degrees[before + 1] - self._degrees[before])).round(7)

    @cached_property
    def _index(self) -> shapely.STRtree:
        street = np.repeat(np.arange(len(self.first)), np.diff(self._starts))
        return shapely.STRtree(shapely.linestrings(self._flat, indices=street))
