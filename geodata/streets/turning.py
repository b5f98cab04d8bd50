"""Turn restrictions, built into a graph so that a plain search obeys them.

A cart that may be partway through a banned turn is at a node of its own, which remembers the lanes that led there
and lacks the arc that would finish the turn. All other junctions stay one node each.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geodata.streets.rules.turns import Kind
from geodata.streets.streets import Integers

Turn = tuple[int, ...]  # Lanes, in the order driven.
NO_LANE = -1


class Wiring(NamedTuple):
    """`arcs` has rows of tail, head and lane. An arc with no lane has no length, and leads to where a search may end.

    A cart that stops on a lane has come through its `entry`, and leaves through its `exit`. One that stops at a
    junction has come to its `halt`.
    """

    size: int
    arcs: Integers
    entry: Integers
    exit: Integers
    halt: Integers


def wired(ends: Integers, lanes: NDArray[np.bool_], restrictions: Iterable[tuple[Kind, Turn]] = ()) -> Wiring:
    """`ends` and `lanes` are streets × 2."""
    tails, heads, is_open = ends.ravel(), ends[:, ::-1].ravel(), lanes.ravel()
    size, open_lanes = int(ends.max()) + 1, np.flatnonzero(is_open)
    plan = _Junctions(tails, heads, is_open)
    banned = plan.banned(restrictions)
    beginnings = sorted({turn[:count] for turn in banned for count in range(1, len(turn))})
    node_of = {turn: size + number for number, turn in enumerate(beginnings)}
    entry, exit, halt = tails.copy(), heads.copy(), np.arange(size)
    size += len(beginnings)
    arcs, at_junction = [], defaultdict(list)
    for turn, node in node_of.items():
        at_junction[int(heads[turn[-1]])].append((turn, node))
        if len(turn) == 1:
            exit[turn[0]] = node
    for junction, remembering in at_junction.items():
        leaving = plan.leaving(junction)
        halt[junction], entry[leaving] = size, range(size + 1, size + 1 + len(leaving))
        size += 1 + len(leaving)
        for turn, node in [((), junction), *remembering]:
            arcs.append((node, halt[junction], NO_LANE))
            for lane in leaving:
                endings = [(*turn[start:], lane) for start in range(len(turn) + 1)]
                if banned.isdisjoint(endings):
                    arcs.append((node, entry[lane], NO_LANE))
                    head = next((node_of[ending] for ending in endings if ending in node_of), heads[lane])
                    arcs += [(node, head, lane)] * bool(turn)
    plain = np.column_stack([tails[open_lanes], exit[open_lanes], open_lanes])
    return Wiring(size, np.vstack([plain, np.array(arcs, np.int64).reshape(-1, 3)]), entry, exit, halt)


class _Junctions:
    def __init__(self, tails: Integers, heads: Integers, is_open: NDArray[np.bool_]) -> None:
        self._heads, self._is_open = heads, is_open
        self._by_tail = np.argsort(tails, kind="stable")
        self._tails = tails[self._by_tail]

    def leaving(self, junction: int) -> list[int]:
        return [lane for lane in self._lanes_from(junction) if self._is_open[lane]]

    def banned(self, restrictions: Iterable[tuple[Kind, Turn]]) -> set[Turn]:
        banned, wanted = set(), defaultdict(set)
        for kind, turn in restrictions:
            if kind == "no":
                banned.add(turn)
            else:
                for count in range(1, len(turn)):
                    wanted[turn[:count]].add(turn[count])
        for turn, lanes in wanted.items():
            banned |= {(*turn, lane) for lane in self.leaving(self._heads[turn[-1]]) if lane not in lanes}
        banned = {turn for turn in banned if self._is_joined_and_open(turn)}
        junctions = {self._heads[lane] for turn in banned for lane in turn[:-1]}
        return banned | {turn for at in junctions for lane in self.leaving(at) for turn in self._turning_back(lane)}

    def _turning_back(self, first: int) -> Iterator[Turn]:
        """Where a street merely goes on, turning round would be a way to dodge a ban, and not a way to drive."""
        lane = first
        while True:
            others = [one for one in self._lanes_from(self._heads[lane]) if one != lane ^ 1]
            others = [one for one in others if self._is_open[one] or self._is_open[one ^ 1]]
            if len(others) != 1 or not self._is_open[[lane ^ 1, others[0], others[0] ^ 1]].all():
                return
            yield lane, lane ^ 1
            if (lane := others[0]) == first:
                return

    def _is_joined_and_open(self, turn: Turn) -> bool:
        """A barrier parts the lanes on its two sides."""
        lanes = np.array(turn)
        return bool(self._is_open[lanes].all() and (self._heads[lanes[:-1]] == self._heads[lanes[1:] ^ 1]).all())

    def _lanes_from(self, junction: int) -> list[int]:
        return self._by_tail[slice(*self._tails.searchsorted([junction, junction + 1]))].tolist()
