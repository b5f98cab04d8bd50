"""Who is near whom, in memory that grows with the city and not with its square."""

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Problem
from solver.tables import Tables

Numbers = NDArray[np.integer]
CELLS_AT_ONCE = 1_000_000
MOST_PAIRS = 5_000_000  # Up to here, trying every pair is quicker than importing a tree.


def nearest(problem: Problem, origins: Numbers, targets: Numbers, count: int) -> NDArray[np.int64]:
    """For each origin, the nearest targets by the way there and back, nearest first. All are place numbers."""
    count = min(count, len(targets))
    if count == 0 or len(origins) == 0:
        return np.zeros((len(origins), count), np.int64)
    tables = problem.distance if isinstance(problem.distance, Tables) else None
    # A full table may come with coordinates that mean nothing. Junctions lie on a map.
    if len(origins) * len(targets) > MOST_PAIRS and (tables is None or tables.junction is not None):
        from scipy.spatial import KDTree

        power = 1 if problem.distance == "manhattan" else 2
        _, found = KDTree(problem.points[targets]).query(problem.points[origins], count, p=power)
        return targets[found.reshape(len(origins), count)].astype(np.int64)
    rows = []
    for block in blocks(origins, len(targets)):
        lengths = travel.distance_block(problem, block, targets)
        if tables is not None:
            lengths += travel.distance_block(problem, targets, block).T
        found = np.argpartition(lengths, count - 1, axis=1)[:, :count]
        order = np.argsort(np.take_along_axis(lengths, found, axis=1), axis=1, kind="stable")
        rows.append(targets[np.take_along_axis(found, order, axis=1)])
    return np.concatenate(rows).astype(np.int64)


def blocks(rows: Numbers, columns: int) -> list[Numbers]:
    """The rows in parts, each small enough to hold a table with so many columns."""
    return np.array_split(rows, 1 + len(rows) * columns // CELLS_AT_ONCE)


def without_self(origins: Numbers, found: NDArray[np.int64]) -> NDArray[np.int64]:
    """Drop each origin from its own row, or else the row's farthest."""
    if found.shape[1] <= 1:
        return found
    order = np.argsort(found == origins[:, None], axis=1, kind="stable")
    return np.take_along_axis(found, order, axis=1)[:, :-1]
