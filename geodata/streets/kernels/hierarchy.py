"""A contraction hierarchy, swept for many origins at once (Dibbelt et al. 2016; Delling et al. 2013).

Nodes are numbered by rank. The higher neighbours of node v are `uppers[starts[v]:starts[v + 1]]`, in rising order.
`up` and `down` hold the length to and from each of them.
"""

import numpy as np
from numpy.typing import NDArray

from solver.compiling import lean_kernel

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]


@lean_kernel
def list_uppers(starts: Integers, lowers: Integers, scratch: Integers, cursor: Integers, uppers: Integers) -> None:
    """Taking a node out joins all of its higher neighbours. Write each node's at its `cursor`, and move that on.

    `starts` and `lowers` list each node's lower neighbours. With empty `uppers`, this only counts.
    """
    parent, seen_by = scratch[0], scratch[1]
    for node in range(len(cursor)):
        parent[node], seen_by[node] = -1, node
        for at in range(starts[node], starts[node + 1]):
            lower = lowers[at]
            while seen_by[lower] != node:
                seen_by[lower] = node
                if len(uppers):
                    uppers[cursor[lower]] = node
                cursor[lower] += 1
                if parent[lower] < 0:
                    parent[lower] = node
                lower = parent[lower]


@lean_kernel
def add_shortcuts(starts: Integers, uppers: Integers, up: Floats, down: Floats) -> None:
    """Let each arc be as short as the best way through lower nodes."""
    for node in range(len(starts) - 1):
        for near in range(starts[node], starts[node + 1]):
            across = starts[uppers[near]]
            for far in range(near + 1, starts[node + 1]):
                while uppers[across] != uppers[far]:
                    across += 1
                up[across] = min(up[across], down[near] + up[far])
                down[across] = min(down[across], down[far] + up[near])


@lean_kernel
def sweep(starts: Integers, uppers: Integers, up: Floats, down: Floats, reach: Floats, touched: Integers) -> None:
    """`reach` is nodes × origins. It holds their first steps, at the nodes `touched`, and ends as all distances."""
    origins = reach.shape[1]
    for node in range(len(touched)):
        if touched[node]:
            touched[node] = 0
            for arc in range(starts[node], starts[node + 1]):
                source, target, length = reach[node], reach[uppers[arc]], up[arc]
                touched[uppers[arc]] = 1
                for origin in range(origins):
                    through = source[origin] + length
                    target[origin] = through if through < target[origin] else target[origin]
    for node in range(len(touched) - 1, -1, -1):
        for arc in range(starts[node], starts[node + 1]):
            source, target, length = reach[uppers[arc]], reach[node], down[arc]
            for origin in range(origins):
                through = source[origin] + length
                target[origin] = through if through < target[origin] else target[origin]


@lean_kernel
def gather(reach: Floats, nodes: Integers, lengths: Floats, rows: Floats) -> None:
    """Fill `rows`, origins × destinations, by the better of each destination's two last steps."""
    for place in range(len(nodes)):
        first, second = reach[nodes[place, 0]], reach[nodes[place, 1]]
        for origin in range(len(rows)):
            rows[origin, place] = min(first[origin] + lengths[place, 0], second[origin] + lengths[place, 1])
