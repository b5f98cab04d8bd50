"""Where each door meets the streets: at the nearest point that is on the ground, and on its own side of any river."""

from collections.abc import Callable

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.projection import Points
from geodata.streets.access import Flags
from geodata.streets.marks import Marks, as_lines, ranges
from geodata.streets.streets import UNITS_PER_DEGREE, Streets

Km = NDArray[np.float64]
# A pavement or a driveway is often nearer than the middle of the road on which a house stands.
ROAD_PREFERENCE_KM = 0.01
# A house this near to a road stands on it, if the alley that is nearer still would take so long a walk.
ROADSIDE_KM, LONG_CARRY_KM = 0.025, 0.075
SEARCH_KM = (0.03, 0.1, 0.25, 0.5)  # How much farther than across the water a door looks for a street, in turn.
FARTHEST_DOOR_KM = 1.0
SPACING_CM = 500
AT_ONCE = 64


def door_marks(
    streets: Streets, degrees: Points, has_doors: Flags, drivable: Flags, carry: Callable[[Marks], Km]
) -> tuple[Marks, Km]:
    """The mark of each place, and the km of the straight step to it. `carry` gives the walk from a cart to a mark."""
    points = shapely.points(streets.marks.project(degrees))
    marks, steps = _nearest(streets, points, has_doors & drivable)
    if (has_doors & ~drivable).any() and len(far := np.flatnonzero(steps > ROAD_PREFERENCE_KM)):
        other_marks, other_steps = _nearest(streets, points[far], has_doors & ~drivable)
        better = other_steps + ROAD_PREFERENCE_KM < steps[far]
        if (roadside := better & (steps[far] <= ROADSIDE_KM)).any():
            better[roadside] = carry(other_marks[roadside]) <= LONG_CARRY_KM
        marks[far[better]], steps[far[better]] = other_marks[better], other_steps[better]
    if len(streets.water_points):
        banks = _RiverBanks(streets, has_doors, drivable)
        for place in np.flatnonzero(banks.are_parted(points, marks) & (steps > 0) & (steps < FARTHEST_DOOR_KM)):
            marks[place], steps[place] = banks.on_own_side(points[place], steps[place]) or (marks[place], steps[place])
    return marks, steps


def _nearest(streets: Streets, points: NDArray[np.object_], among: Flags) -> tuple[Marks, Km]:
    numbers = np.flatnonzero(among)
    return streets.marks.nearest_on(numbers[shapely.STRtree(streets.marks.lines[numbers]).nearest(points)], points)


class _RiverBanks:
    def __init__(self, streets: Streets, has_doors: Flags, drivable: Flags) -> None:
        self._marks, self._numbers = streets.marks, np.flatnonzero(has_doors)
        self._index = shapely.STRtree(streets.marks.lines[has_doors])
        self._handicap = np.where(drivable, 0, ROAD_PREFERENCE_KM)
        rivers = as_lines(streets.marks.project(streets.water_points / UNITS_PER_DEGREE), streets.water_starts)
        self._water = shapely.multilinestrings(rivers)
        shapely.prepare(self._water)

    def are_parted(self, points: NDArray[np.object_], marks: Marks) -> Flags:
        ends = np.broadcast_arrays(shapely.get_coordinates(points), self._marks.flat(marks))
        return shapely.intersects(self._water, shapely.linestrings(np.stack(ends, axis=1)))

    def on_own_side(self, point: NDArray[np.object_], step: float) -> tuple[int, float] | None:
        """A street may itself cross the river, so points all along it are tried, and not only its nearest."""
        for more in SEARCH_KM:
            near = self._numbers[self._index.query(point, "dwithin", step + more)]
            first, last = self._marks.first[near], self._marks.last[near]
            along = ranges(first // SPACING_CM + 1, last // SPACING_CM + 1)[1] * SPACING_CM
            marks = np.concatenate([self._marks.nearest_on(near, point)[0], first, last, along])
            steps = np.hypot(*(self._marks.flat(marks) - shapely.get_coordinates(point)).T)
            order = np.argsort(steps + self._handicap[self._marks.street(marks)], kind="stable")
            order = order[steps[order] <= step + more]
            for start in range(0, len(order), AT_ONCE):
                some = order[start : start + AT_ONCE]
                if len(dry := some[~self.are_parted(point, marks[some])]):
                    return int(marks[dry[0]]), round(float(steps[dry[0]]), 5)
        return None
