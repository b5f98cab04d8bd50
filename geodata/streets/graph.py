"""Shortest ways between marks, on the streets cut at those marks."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from geodata.projection import Points
from geodata.streets.marks import CM_PER_KM, Marks
from geodata.streets.streets import Streets

# Searches run in small batches: each holds a row over all the streets, and keeps other threads waiting.
BATCH = 16


class Graph:
    """Its nodes are the junctions and the given marks. On foot, one-way rules do not apply."""

    def __init__(self, streets: Streets, marks: Marks, on_foot: bool) -> None:
        self._street_marks = street_marks = streets.marks
        self._cuts = cuts = np.unique(np.concatenate([street_marks.first, street_marks.last, marks]))
        street = street_marks.first.searchsorted(cuts, "right") - 1
        begins, finishes = cuts == street_marks.first[street], cuts == street_marks.last[street]
        nodes = streets.ends.max() + np.cumsum(~begins & ~finishes)
        size = int(nodes[-1]) + 1
        nodes[begins], nodes[finishes] = streets.ends.T
        self._nodes = nodes.astype(np.int32)

        ahead = np.flatnonzero(~finishes)
        back = ahead if on_foot else ahead[streets.oneway[street[ahead]] == 0]
        tails, heads = np.concatenate([ahead, back + 1]), np.concatenate([ahead + 1, back])
        lengths = np.abs(cuts[heads] - cuts[tails])
        # Of two streets between the same nodes only the shorter counts; a sparse matrix would add them up.
        order = np.argsort(lengths, kind="stable")
        self._arcs, firsts = np.unique((nodes[tails] * size + nodes[heads])[order], return_index=True)
        shortest = order[firsts]
        self._stretches = np.column_stack([cuts[tails[shortest]], cuts[heads[shortest]]])
        pairs = self._nodes[tails[shortest]], self._nodes[heads[shortest]]
        self._forward = csr_array((lengths[shortest].astype(np.float64), pairs), (size, size))

    def fill(self, table: NDArray[np.float32], rows: NDArray, origins: Marks, others: Marks, towards: bool) -> None:
        """Write into these rows the km from each origin to the others, or from the others `towards` it."""
        matrix = self._backward if towards else self._forward
        sources, targets = self._node(origins), self._node(others)
        for start in range(0, len(rows), BATCH):
            batch = slice(start, start + BATCH)
            table[rows[batch]] = dijkstra(matrix, indices=sources[batch]).take(targets, axis=1) / CM_PER_KM

    def nearest(self, marks: Marks, among: Marks) -> tuple[Marks, NDArray[np.float64]]:
        """For each mark, the nearest of those others and the km from it."""
        sources, targets = self._node(among), self._node(marks)
        lengths, _before, found = dijkstra(self._forward, indices=sources, min_only=True, return_predecessors=True)
        mark_of = np.zeros(len(lengths), np.int64)
        mark_of[sources] = among
        return mark_of[found[targets]], lengths[targets] / CM_PER_KM

    def way(self, origin: int, destination: int) -> Points:
        """The (lat, lon) of the shortest way. The search starts small, since most legs are short."""
        source, target = self._node(np.array([origin, destination])).tolist()
        if source == target:
            return self._street_marks.trace([(origin, origin)])[:1]
        for km in (0.5, 1.5, 4, np.inf):
            before = dijkstra(self._forward, indices=source, limit=km * CM_PER_KM, return_predecessors=True)[1]
            if before[target] >= 0:
                break
        nodes = [target]
        while nodes[-1] != source:
            nodes.append(int(before[nodes[-1]]))
        arcs = [tail * len(before) + head for tail, head in pairwise(reversed(nodes))]
        return self._street_marks.trace(self._stretches[self._arcs.searchsorted(arcs)].tolist())

    def _node(self, marks: Marks) -> NDArray[np.int32]:
        return self._nodes[self._cuts.searchsorted(marks)]

    @cached_property
    def _backward(self) -> csr_array:
        return self._forward.T.tocsr()
