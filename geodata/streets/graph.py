"""Shortest ways between marks, for carts or for walkers."""

from collections.abc import Iterable
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from geodata.projection import Points
from geodata.streets import progress
from geodata.streets.marks import CM_PER_KM, Marks, StreetMarks, ranges
from geodata.streets.ports import Floats, Ports
from geodata.streets.rules.turns import Kind
from geodata.streets.streets import Integers
from geodata.streets.turning import NO_LANE, Turn, wired

if TYPE_CHECKING:
    from geodata.streets.hierarchy import Hierarchy

# Longer than any way, so that a search first pays as few tolls as it can, and a remainder gives the true length.
TOLL = 2.0**36


class Graph:
    """`ends`, `lanes` and `tolls` are streets × 2: the nodes, the open directions, and a toll for passing each end.

    Lengths are in centimetres. Marks are not nodes, so no distance depends on which other places there are.
    """

    def __init__(
        self,
        marks: StreetMarks,
        ends: Integers,
        lanes: NDArray[np.bool_],
        restrictions: Iterable[tuple[Kind, Turn]] = (),
        tolls: NDArray[np.bool_] | None = None,
    ) -> None:
        self._marks, self._ends, self._lanes = marks, ends, lanes
        self._tolls = np.zeros(ends.shape) if tolls is None else tolls * TOLL
        self._has_tolls = bool(self._tolls.any())
        self._wiring = wiring = wired(ends, lanes, restrictions)
        self._arcs = arcs = wiring.arcs[np.argsort(wiring.arcs[:, 0], kind="stable")]
        self._starts = arcs[:, 0].searchsorted(np.arange(wiring.size + 1))
        self._lengths = np.where(arcs[:, 2] == NO_LANE, 0, (marks.lengths + self._tolls.sum(axis=1))[arcs[:, 2] // 2])
        self._end_marks = np.column_stack([marks.first, marks.last])
        self._searching = Lock()

    def round_trips(self) -> Integers:
        """A label for each street, shared by those between which there is a way both there and back. -1 for none."""
        tails, heads, lanes = self._arcs.T
        size = self._wiring.size
        matrix = csr_array((np.ones(len(tails)), (tails, heads)), (size, size))
        parts = connected_components(matrix, connection="strong")[1]
        inside = (parts[tails] == parts[heads]) & (lanes != NO_LANE)
        labels = np.full(len(self._ends), -1)
        labels[lanes[inside] // 2] = parts[tails[inside]]
        return labels

    def table(self, origins: Marks, destinations: Marks, span: tuple[float, float] = (0, 1)) -> NDArray[np.float32]:
        """The km from each origin to each destination. Both are sorted. Progress is reported over this `span`."""
        table, street = np.empty((len(origins), len(destinations)), np.float32), self._marks.street(origins)
        lowest = destinations.searchsorted(self._marks.first[street])
        beyond = destinations.searchsorted(self._marks.last[street], "right")
        for batch, block in self._hierarchy.rows(self._leaving(origins), self._reaching(destinations)):
            rows, columns = ranges(lowest[batch], beyond[batch])
            direct = self._direct(origins[batch][rows], destinations[columns])
            block[rows, columns] = np.minimum(block[rows, columns], direct)
            table[batch] = self._km(block)
            progress.report(float(np.interp(batch.stop, (0, len(origins)), span)))
        return table

    def nearest(self, marks: Marks, among: Marks) -> tuple[Marks, Floats]:
        """For each mark, the nearest of those others, which are sorted, and the km from it."""
        size, leaving, reaching = self._wiring.size, self._leaving(among), self._reaching(marks)
        sources = size + np.arange(len(among))
        tails = np.concatenate([self._arcs[:, 0], sources.repeat(2)])
        starts = tails.searchsorted(np.arange(size + len(among) + 1))
        heads = np.concatenate([self._arcs[:, 1], leaving.nodes.ravel()])
        matrix = csr_array(
            (np.concatenate([self._lengths, leaving.lengths.ravel()]), heads, starts), [len(starts) - 1] * 2
        )
        lengths, _before, source = dijkstra(matrix, indices=sources, min_only=True, return_predecessors=True)
        beside = np.clip(among.searchsorted(marks)[:, None] - np.array([1, 0]), 0, len(among) - 1)
        choices = np.hstack([source[reaching.nodes].astype(np.int64) - size, beside])
        lengths = np.hstack([lengths[reaching.nodes] + reaching.lengths, self._direct(among[beside], marks[:, None])])
        best = np.arange(len(marks)), lengths.argmin(axis=1)
        return among[choices[best]], self._km(lengths[best])

    def ways(self, origins: Marks, destinations: Marks) -> list[Points]:
        """The (lat, lon) of the shortest way from each origin to its destination."""
        from geodata.streets.kernels import search

        leaving, reaching = self._leaving(origins), self._reaching(destinations)
        nodes, steps = (np.stack(pair, axis=1) for pair in zip(leaving, reaching, strict=True))
        arcs, ports = [], []
        with self._searching:
            numbers, floats = self._scratch
            for leg, bound in enumerate(self._direct(origins, destinations).tolist()):
                given = self._starts, self._arcs, self._lengths, nodes[leg], steps[leg], bound
                left, came, count = search.find_way(*given, numbers, floats)
                arcs.append(numbers[search.HEAP, :count][::-1].copy())
                ports.append((left, came))
        return self._traced(origins, destinations, np.array(ports), arcs) if arcs else []

    def _traced(self, origins: Marks, destinations: Marks, ports: Integers, arcs: list[Integers]) -> list[Points]:
        """Each way is a stretch to a junction, some whole lanes, and a stretch from a junction."""
        legs, (left, came) = np.arange(len(arcs)), ports.T
        lanes, owners = self._arcs[np.concatenate(arcs), 2], legs.repeat(list(map(len, arcs)))
        lanes, owners = lanes[lanes != NO_LANE], owners[lanes != NO_LANE]
        first, last = (
            self._junction_by(marks, end) for marks, end in ((origins, left == 0), (destinations, came == 1))
        )
        first, last = np.where(left < 0, origins, first), np.where(left < 0, origins, last)
        starts = np.concatenate([origins, self._end_marks.take(lanes), last])
        ends = np.concatenate([first, self._end_marks.take(lanes ^ 1), destinations])
        owners = np.concatenate([legs, owners, legs])
        order = np.argsort(owners, kind="stable")
        return self._marks.trace(np.column_stack([starts, ends])[order], np.bincount(owners).tolist())

    def _junction_by(self, marks: Marks, far_end: NDArray[np.bool_]) -> Marks:
        """That end of each mark's street, unless the mark is itself an end."""
        first, last = self._end_marks[self._marks.street(marks)].T
        return np.where((marks == first) | (marks == last), marks, np.where(far_end, last, first))

    def _leaving(self, marks: Marks) -> Ports:
        """Port 0 is along the mark's street, and port 1 back."""
        street = self._marks.street(marks)
        to_ends = np.abs(self._end_marks[street] - marks[:, None])
        lengths = (to_ends + self._tolls[street])[:, ::-1]
        return self._ports(street, to_ends, self._wiring.exit, lengths, self._ends[street])

    def _reaching(self, marks: Marks) -> Ports:
        street = self._marks.street(marks)
        to_ends = np.abs(self._end_marks[street] - marks[:, None])
        halts = self._wiring.halt[self._ends[street]]
        return self._ports(street, to_ends, self._wiring.entry, to_ends + self._tolls[street], halts)

    def _ports(
        self, street: Integers, to_ends: Integers, by_lane: Integers, lengths: Floats, at_ends: Integers
    ) -> Ports:
        """A mark at the very end of its street is at that junction, and bound to neither lane."""
        nodes, lengths = by_lane.reshape(-1, 2)[street], np.where(self._lanes[street], lengths, np.inf)
        rows, end = np.nonzero(to_ends == 0)
        nodes[rows], lengths[rows] = at_ends[rows, end, None], 0
        return Ports(nodes, np.ascontiguousarray(lengths))

    def _direct(self, origins: Marks, destinations: Marks) -> Floats:
        """The length along one street, where both lie on it and its direction allows."""
        street, ahead = self._marks.street(origins), destinations - origins
        allowed = self._lanes[street, (ahead < 0).astype(int)] | (ahead == 0)
        return np.where(allowed & (street == self._marks.street(destinations)), np.abs(ahead), np.inf)

    def _km(self, lengths: Floats) -> Floats:
        return (lengths - np.floor(lengths / TOLL) * TOLL if self._has_tolls else lengths) / CM_PER_KM

    @cached_property
    def _hierarchy(self) -> "Hierarchy":
        from geodata.streets.hierarchy import Hierarchy  # numba is slow to import, and a day with no streets is spared.

        return Hierarchy(self._wiring.size, self._arcs[:, 0], self._arcs[:, 1], self._lengths)

    @cached_property
    def _scratch(self) -> tuple[Integers, Floats]:
        most = max(len(self._arcs) + 2, self._wiring.size)
        return np.empty((3, most), np.int64), np.full((2, most), np.inf)
