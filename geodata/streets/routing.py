"""Distances and ways along the streets between one set of banks and residents."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from geodata.projection import Points
from geodata.streets.doors import Km, door_marks
from geodata.streets.graph import Graph
from geodata.streets.marks import Marks
from geodata.streets.network import Network
from solver.tables import Tables

MOST_STOPS = 8_000  # Their table takes 256 MB.
MOST_LEGS = 60_000
WALKS_SPAN, DRIVES_SPAN = (0.2, 0.35), (0.35, 0.95)  # Their rough shares of the time that a large day takes to build.


class Routing:
    """Places are numbered banks first. `marks` is where each meets the streets, and `steps` its km from there.

    A cart stops at a place's own mark if it can get there. Otherwise it stops as near as it can, and the rest is a
    *carry*, on foot. With more residents than a table could hold, neighbours share a stop, and the way along the
    street to it joins their step. The table holds every bank, so a change of those in use needs no new one.
    """

    def __init__(self, network: Network, degrees: Points, banks: int, remote_km: Km) -> None:
        """`remote_km` stands in for the step of a place that is too far away to project, and is 0 for the others."""
        self.network, self._degrees, self._banks = network, degrees, banks
        self.drivable = network.drivable(degrees[:banks])
        has_doors = network.access.has_doors
        self._has_doors = has_doors if (has_doors & self.drivable).any() else has_doors | self.drivable
        self.marks, steps = door_marks(
            network.streets, degrees, self._has_doors, self.drivable, lambda marks: self._mouths_of(marks)[1]
        )
        self.steps = np.where(remote_km > 0, remote_km, steps)
        self._last: tuple[tuple[int, ...], Tables] | None = None
        self._legs: dict[tuple[int, int], Points] = {}
        self._tabling = Lock()  # Those who ask for the same table wait for one.

    @property
    def carries(self) -> Km:
        """For each place, the km on foot from where a cart can get to its door."""
        return self._mouths[1]

    @cached_property
    def shares_stops(self) -> bool:
        return len(np.unique(self._mouths[0][self._banks :])) > MOST_STOPS

    def walks(self, banks: Sequence[int]) -> NDArray[np.float32]:
        """These banks × all residents, door to door on foot."""
        return self._walks[list(banks)]

    def tables(self, banks: tuple[int, ...]) -> Tables:
        """The tables of a problem with these banks and all residents."""
        with self._tabling:
            if self._last is None or self._last[0] != banks:
                places = [*banks, *range(self._banks, len(self.marks))]
                walks, (stops, offsets), (junctions, distance) = self.walks(banks).T, self._stops, self._table
                junction = junctions.searchsorted(stops[places])
                self._last = (
                    banks,
                    Tables(distance, walk=walks, junction=junction, offset=offsets[places]),
                )
            return self._last[1]

    def drive(self, places: Sequence[int]) -> Points:
        """A cart's way through these places. It takes in the step to each door, but no carry."""
        if len(self._legs) > MOST_LEGS:
            self._legs = {}
        known, stops = self._legs, self._stops[0][list(places)]
        legs = list(zip(stops[:-1].tolist(), stops[1:].tolist(), strict=True))
        if new := [leg for leg in legs if leg not in known]:
            known.update(zip(new, self.network.driving.ways(*np.array(new).T), strict=True))
        doors = [self._degrees[place : place + (not self.carries[place])] for place in places]
        parts = [doors[0], *(part for leg, door in zip(legs, doors[1:], strict=True) for part in (known[leg], door))]
        way = np.vstack(parts)
        return way if len(way) > 1 else way.repeat(2, axis=0)

    def walk(self, pairs: Sequence[tuple[int, int]]) -> list[Points]:
        """The way on foot from the first place of each pair to the second, door to door."""
        origins, destinations = self.marks[np.array(pairs, np.int64).reshape(-1, 2).T]
        ways = self.network.walking.ways(origins, destinations)
        doors = self._degrees[:, None]
        return [np.concatenate([doors[start], way, doors[end]]) for (start, end), way in zip(pairs, ways, strict=True)]

    def carry(self, places: Sequence[int]) -> list[Points]:
        """The way on foot from where a cart can get, to each of these doors."""
        ways = self.network.walking.ways(self._mouths[0][list(places)], self.marks[list(places)])
        return [np.vstack([way, self._degrees[place]]) for place, way in zip(places, ways, strict=True)]

    def _mouths_of(self, marks: Marks) -> tuple[Marks, Km]:
        return self.network.walking.nearest(marks, self.network.ends_of(self.drivable & self._has_doors))

    @cached_property
    def _mouths(self) -> tuple[Marks, Km]:
        mouths, carries = self.marks.copy(), np.zeros(len(self.marks))
        if (beyond := ~self.drivable[self.network.streets.marks.street(self.marks)]).any():
            mouths[beyond], along = self._mouths_of(self.marks[beyond])
            carries[beyond] = along + self.steps[beyond]
        return mouths, carries

    @cached_property
    def _stops(self) -> tuple[Marks, Km]:
        """Where a cart stops for each place, and the km that it is counted to drive from there."""
        mouths, offsets = self._mouths[0], np.where(self.carries > 0, 0, self.steps)
        if not self.shares_stops:
            return mouths, offsets
        homes = mouths[self._banks :]
        shared = np.sort(_thinned(homes, self.network.streets.marks.flat(homes)))
        stops, extra = self.network.along(self.drivable).nearest(homes, shared)
        return np.concatenate([mouths[: self._banks], stops]), offsets + np.pad(extra, (self._banks, 0))

    @cached_property
    def _table(self) -> tuple[Marks, NDArray[np.float32]]:
        stops = np.unique(self._stops[0])
        return stops, _table_between(self.network.driving, stops.tobytes())

    @cached_property
    def _walks(self) -> NDArray[np.float32]:
        origins, rows = np.unique(self.marks[: self._banks], return_inverse=True)
        destinations, columns = np.unique(self.marks[self._banks :], return_inverse=True)
        walks = self.network.walking.table(origins, destinations, WALKS_SPAN)[np.ix_(rows, columns)]
        walks += self.steps[: self._banks, None]
        walks += self.steps[self._banks :]
        return walks


@lru_cache(maxsize=1)
def _table_between(graph: Graph, stops: bytes) -> NDArray[np.float32]:
    """In a crowd, a resident who moves seldom moves a stop. The days before and after then share one table."""
    marks = np.frombuffer(stops, np.int64)
    return graph.table(marks, marks, DRIVES_SPAN)  # Not made read-only, as each search would then copy it.


def _thinned(marks: Marks, flat: Points) -> Marks:
    """One mark from each square of the finest grid that leaves few enough."""
    side_km = 0.01
    while True:
        east, north = (flat // side_km).T
        firsts = np.unique(east + 1j * north, return_index=True)[1]
        if len(firsts) <= MOST_STOPS:
            return marks[firsts]
        side_km *= 1.1
