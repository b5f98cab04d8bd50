"""Remembering a table of distances, so that one more bank or resident costs one more search and not all again."""

from functools import lru_cache
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from geodata.streets.graph import Graph
from geodata.streets.marks import Marks
from geodata.streets.streets import Streets

Table = NDArray[np.float32]


class Memo:
    """Holds the last table that needed a search. Tables are shared, and so are read-only."""

    def __init__(self, streets: Streets, on_foot: bool) -> None:
        self._streets, self._on_foot, self._lock = streets, on_foot, Lock()
        self._known: tuple[Marks, Marks, Table] = np.empty(0, "i8"), np.empty(0, "i8"), np.empty((0, 0), "f4")

    def table(self, origins: Marks, destinations: Marks) -> Table:
        """The km from each origin to each destination. Both are sorted, without repeats."""
        # Those who ask for the same large table wait for one search; a small table waits for nobody.
        with self._lock if len(origins) * len(destinations) > 1_000_000 else Lock():
            return self._table(origins, destinations)

    def _table(self, origins: Marks, destinations: Marks) -> Table:
        old_origins, old_destinations, old = self._known
        if np.array_equal(origins, old_origins) and np.array_equal(destinations, old_destinations):
            return old
        table = np.empty((len(origins), len(destinations)), np.float32)
        has_row, has_column = np.isin(origins, old_origins), np.isin(destinations, old_destinations)
        rows, columns = np.flatnonzero(~has_row), np.flatnonzero(~has_column)
        if len(rows) + len(columns) < min(table.shape):
            old_columns = np.minimum(old_destinations.searchsorted(destinations), len(old_destinations) - 1)
            for row, old_row in zip(np.flatnonzero(has_row), old_origins.searchsorted(origins[has_row]), strict=True):
                old[old_row].take(old_columns, out=table[row])
        elif len(origins) <= len(destinations):
            rows, columns = np.arange(len(origins)), columns[:0]
        else:
            rows, columns = rows[:0], np.arange(len(destinations))
        if len(rows) + len(columns):
            graph = Graph(self._streets, np.concatenate([origins, destinations]), self._on_foot)
            graph.fill(table, rows, origins[rows], destinations, towards=False)
            graph.fill(table.T, columns, destinations[columns], origins, towards=True)
            self._known = origins, destinations, table
        table.flags.writeable = False
        return table


@lru_cache(maxsize=4)
def memo_of(streets: Streets, on_foot: bool) -> Memo:
    return Memo(streets, on_foot)
