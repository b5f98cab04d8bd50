"""Dijkstra's search for one way, which stops as soon as it is sure."""

import numpy as np
from numpy.typing import NDArray

from solver.compiling import lean_kernel
from solver.compiling.steps import inline

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
TAIL, HEAD = 0, 1  # Columns of the arcs.
FROM, TO = 0, 1  # Rows of the ports.
HEAP, VISITED, LAST_ARC = 0, 1, 2  # Rows of the scratch for numbers.
KEYS, REACH = 0, 1  # Rows of the scratch for lengths. REACH is infinite before and after.


@lean_kernel
def find_way(
    starts: Integers,
    arcs: Integers,
    lengths: Floats,
    ports: Integers,
    port_lengths: Floats,
    bound: float,
    numbers: Integers,
    floats: Floats,
) -> tuple[int, int, int]:
    """The shortest way under `bound`, from either port FROM to either port TO. Arcs are sorted by their tails.

    Gives the two ports and the count of its arcs, which are left in the HEAP row, last first. The ports are -1 if there
    is no such way.
    """
    heap, visited, last_arc, keys, reach = (
        numbers[HEAP],
        numbers[VISITED],
        numbers[LAST_ARC],
        floats[KEYS],
        floats[REACH],
    )
    waiting = seen = 0
    for port in range(2):
        node, length = ports[FROM, port], port_lengths[FROM, port]
        if length < reach[node]:
            reach[node], last_arc[node], visited[seen] = length, -1 - port, node
            seen, waiting = seen + 1, _push(heap, keys, waiting, node, length)
    arrival = -1
    while waiting and keys[0] < bound:
        node, length = heap[0], keys[0]
        waiting = _pop(heap, keys, waiting)
        if length > reach[node]:
            continue
        for port in range(2):
            if ports[TO, port] == node and length + port_lengths[TO, port] < bound:
                arrival, bound = port, length + port_lengths[TO, port]
        for arc in range(starts[node], starts[node + 1]):
            head, through = arcs[arc, HEAD], length + lengths[arc]
            if through < reach[head]:
                reach[head], last_arc[head], visited[seen] = through, arc, head
                seen, waiting = seen + 1, _push(heap, keys, waiting, head, through)
    for at in range(seen):
        reach[visited[at]] = np.inf
    if arrival < 0:
        return -1, -1, 0
    count, arc = 0, last_arc[ports[TO, arrival]]
    while arc >= 0:
        heap[count] = arc
        count, arc = count + 1, last_arc[arcs[arc, TAIL]]
    return -1 - arc, arrival, count


@inline
def _push(heap: Integers, keys: Floats, size: int, node: int, key: float) -> int:
    at = size
    while at and keys[(at - 1) >> 1] > key:
        parent = (at - 1) >> 1
        heap[at], keys[at] = heap[parent], keys[parent]
        at = parent
    heap[at], keys[at] = node, key
    return size + 1


@inline
def _pop(heap: Integers, keys: Floats, size: int) -> int:
    size -= 1
    node, key, at = heap[size], keys[size], 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size and keys[child + 1] < keys[child]:
            child += 1
        if keys[child] >= key:
            break
        heap[at], keys[at] = heap[child], keys[child]
        at = child
    heap[at], keys[at] = node, key
    return size
