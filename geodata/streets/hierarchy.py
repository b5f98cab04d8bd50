"""Distances from many origins to all nodes of a graph, at a small part of the cost of a search from each."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array, diags_array, tril
from scipy.sparse.linalg import splu

from geodata.streets.kernels import hierarchy as kernels
from geodata.streets.ports import Floats, Ports
from geodata.streets.streets import Integers

BATCH = 32  # Origins that share one sweep.


class Hierarchy:
    def __init__(self, size: int, tails: Integers, heads: Integers, lengths: Floats) -> None:
        proper = tails != heads
        tails, heads, lengths = tails[proper], heads[proper], lengths[proper]
        self._rank = _ranks(_neighbours(size, tails, heads))
        tails, heads = self._rank[tails], self._rank[heads]
        self._starts, self._uppers = _uppers(tril(_neighbours(size, tails, heads), format="csr"))
        pairs = np.repeat(np.arange(size), np.diff(self._starts)) * size + self._uppers
        arcs, rising = pairs.searchsorted(np.minimum(tails, heads) * size + np.maximum(tails, heads)), tails < heads
        self._up, self._down = np.full((2, len(pairs)), np.inf)
        np.minimum.at(self._up, arcs[rising], lengths[rising])
        np.minimum.at(self._down, arcs[~rising], lengths[~rising])
        kernels.add_shortcuts(self._starts, self._uppers, self._up, self._down)

    def rows(self, origins: Ports, destinations: Ports) -> Iterator[tuple[slice, Floats]]:
        """The table, some rows at a time. Each block is overwritten by the next."""
        reach, touched = np.empty((len(self._rank), BATCH)), np.zeros(len(self._rank), np.int64)
        block, last_nodes = np.empty((BATCH, len(destinations.nodes))), self._rank[destinations.nodes]
        for start in range(0, len(origins.nodes), BATCH):
            batch = slice(start, start + BATCH)
            nodes = self._rank[origins.nodes[batch]]
            reach.fill(np.inf)
            np.minimum.at(reach, (nodes, np.arange(len(nodes))[:, None]), origins.lengths[batch])
            touched[nodes] = 1
            kernels.sweep(self._starts, self._uppers, self._up, self._down, reach, touched)
            kernels.gather(reach, last_nodes, destinations.lengths, block[: len(nodes)])
            yield batch, block[: len(nodes)]


def _neighbours(size: int, tails: Integers, heads: Integers) -> csr_array:
    one_way = csr_array((np.ones(len(tails)), (tails.astype(np.int32), heads.astype(np.int32))), (size, size))
    return one_way + one_way.T


def _ranks(neighbours: csr_array) -> Integers:
    """An order that needs few shortcuts. A sparse solver has the same need, and SciPy offers its order only so."""
    matrix = (diags_array(neighbours.sum(axis=0) + 1) - neighbours).tocsc()
    factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, panel_size=1, options={"SymmetricMode": True})
    return factors.perm_c.astype(np.int64)


def _uppers(lowers: csr_array) -> tuple[Integers, Integers]:
    size = lowers.shape[0]
    given = lowers.indptr.astype(np.int64), lowers.indices.astype(np.int64), np.empty((2, size), np.int64)
    starts = np.zeros(size + 1, np.int64)
    kernels.list_uppers(*given, starts[1:], np.empty(0, np.int64))
    starts = starts.cumsum()
    uppers = np.empty(starts[-1], np.int64)
    kernels.list_uppers(*given, starts[:-1].copy(), uppers)
    return starts, uppers
