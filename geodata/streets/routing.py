"""Distances and ways along the streets between one set of banks and residents."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from geodata.projection import Points
from geodata.streets.graph import Graph
from geodata.streets.marks import Marks
from geodata.streets.memo import memo_of
from geodata.streets.streets import Streets
from solver.tables import Tables

MOST_STOPS = 8_000  # Their table takes 256 MB.
MOST_LEGS = 60_000


class Routing:
    """Places are numbered banks first. `marks` is where each meets a street, and `steps` its km from there.

    A cart stops at a place's own mark. With more residents than a table could hold, neighbours share a stop, and the
    way along the street to it joins their step. Stops never depend on the banks, so neither do distances.
    """

    def __init__(self, streets: Streets, marks: Marks, steps: NDArray[np.float64], banks: int) -> None:
        self.marks, self.steps = marks, steps
        self._streets, self._banks = streets, banks
        self.shares_stops = len(np.unique(marks[banks:])) > MOST_STOPS
        self._last: tuple[tuple[int, ...], Tables] | None = None
        self._table: tuple[Marks, NDArray[np.float32]] | None = None
        self._legs: dict[tuple[int, int, bool], Points] = {}

    def walks(self, banks: Sequence[int]) -> NDArray[np.float32]:
        """These banks × all residents, door to door on foot."""
        origins, rows = np.unique(self.marks[list(banks)], return_inverse=True)
        destinations, columns = np.unique(self.marks[self._banks :], return_inverse=True)
        walks = memo_of(self._streets, True).table(origins, destinations)[np.ix_(rows, columns)]
        walks += self.steps[list(banks), None]
        walks += self.steps[self._banks :]
        return walks

    def tables(self, banks: tuple[int, ...]) -> Tables:
        """The tables of a problem with these banks and all residents."""
        if (last := self._last) and last[0] == banks:
            return last[1]
        places = [*banks, *range(self._banks, len(self.marks))]
        stops, offsets = self._stops
        junctions, distance = self._table_over(np.unique(stops[places]))
        junction = junctions.searchsorted(stops[places])
        tables = Tables(distance, walk=self.walks(banks).T, junction=junction, offset=offsets[places])
        self._last = banks, tables
        return tables

    def legs(self, places: Sequence[int], on_foot: bool) -> list[Points]:
        """The way along the streets from each place to the next, without the steps to their doors."""
        marks, graph = (self.marks, self._footways) if on_foot else (self._stops[0], self._roads)
        if len(self._legs) > MOST_LEGS:
            self._legs = {}
        known, legs = self._legs, []
        for origin, destination in pairwise(marks[list(places)].tolist()):
            if (origin, destination, on_foot) not in known:
                known[origin, destination, on_foot] = graph.way(origin, destination)
            legs.append(known[origin, destination, on_foot])
        return legs

    def _table_over(self, junctions: Marks) -> tuple[Marks, NDArray[np.float32]]:
        """A table that holds these junctions. Days with fewer banks share the table of a day with more."""
        known = self._table
        if known is None or not np.isin(junctions, known[0]).all():
            self._table = known = junctions, memo_of(self._streets, False).table(junctions, junctions)
        return known

    @cached_property
    def _stops(self) -> tuple[Marks, NDArray[np.float64]]:
        """Where a cart stops for each place, and the km from there to the door."""
        if not self.shares_stops:
            return self.marks, self.steps
        homes = self.marks[self._banks :]
        stops, extra = self._footways.nearest(homes, _thinned(homes, self._streets.marks.flat(homes)))
        return np.concatenate([self.marks[: self._banks], stops]), self.steps + np.pad(extra, (self._banks, 0))

    @cached_property
    def _roads(self) -> Graph:
        return Graph(self._streets, self.marks, on_foot=False)

    @cached_property
    def _footways(self) -> Graph:
        return Graph(self._streets, self.marks, on_foot=True)


def _thinned(marks: Marks, flat: Points) -> Marks:
    """One mark from each square of the finest grid that leaves few enough."""
    side_km = 0.01
    while True:
        east, north = (flat // side_km).T
        firsts = np.unique(east + 1j * north, return_index=True)[1]
        if len(firsts) <= MOST_STOPS:
            return marks[firsts]
        side_km *= 1.1
