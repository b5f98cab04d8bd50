"""Lists, for every set of stops that one of a fleet's vehicles can serve, the cheapest valid route."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.exact.instance import SLACK, Fleet, Floats, Numbers

MOST_PATHS = 1_500_000  # Of one length, from one fleet.
RIVALS = 4  # How many of the next cheaper paths each path is compared with.

# A path from the bank. `clock` is when it leaves its last stop if it left the bank at opening; `busy` is its time
# without waiting; `leave_by` is the last departure that keeps its windows; `parent` is the path one stop shorter.
PATH = np.dtype(
    [(name, np.int64) for name in ("stops", "last", "parent")]
    + [(name, np.float64) for name in ("cost", "load", "clock", "busy", "leave_by")]
)
Paths = NDArray[np.void]


@dataclass(frozen=True)
class Listing:
    """A row for each route. `nodes` holds its stops in order, padded with zeros."""

    nodes: NDArray[np.int8]
    cost: Floats


def list_routes(fleet: Fleet, most: int, give_up: Callable[[], bool]) -> Listing | None:
    """None if there are more than `most` routes, or on giving up."""
    home = _soonest_home(fleet)
    paths = np.array([(0, 0, 0, fleet.fixed_cost, 0, fleet.earliest[0], 0, np.inf)], PATH)
    width = len(fleet.residents)
    nodes = np.zeros((1, width), np.int8)
    found = [Listing(nodes[:0], np.zeros(0))]
    for length in range(width):
        longer: list[Paths] = []
        for node in range(1, width + 1):
            if give_up() or sum(map(len, longer)) > MOST_PATHS:
                return None
            longer.append(_undominated(_extended(fleet, paths, node, home[node]), fleet))
        paths = np.concatenate(longer)
        if not len(paths):
            break
        nodes = nodes[paths["parent"]]
        nodes[:, length] = paths["last"]
        best, cost = _cheapest_closed(fleet, paths)
        found.append(Listing(nodes[best], cost))
        if sum(len(listing.cost) for listing in found) > most:
            return None
    return Listing(np.concatenate([part.nodes for part in found]), np.concatenate([part.cost for part in found]))


def _soonest_home(fleet: Fleet) -> Floats:
    """The least time from each node back to the bank. In a table, a detour may be quicker than the direct way."""
    home = fleet.duration[:, 0].copy()
    for _ in home:
        home = np.minimum(home, (fleet.duration + fleet.service_time + home).min(axis=1))
    return home


def _extended(fleet: Fleet, paths: Paths, node: int, home: float) -> Paths:
    """Every path that can go on to this node and may still get back in time."""
    leg = fleet.duration[paths["last"], node]
    able = (paths["stops"] >> node & 1 == 0) & (paths["load"] + fleet.waste[node] <= fleet.capacity + SLACK)
    parents = np.flatnonzero(able & (paths["clock"] + leg <= fleet.latest[node] + SLACK))
    longer, leg = paths[parents], leg[parents]
    longer["cost"] += fleet.cost[longer["last"], node]
    longer["stops"] |= 1 << node
    longer["last"], longer["parent"] = node, parents
    longer["load"] += fleet.waste[node]
    longer["clock"] = np.maximum(longer["clock"] + leg, fleet.earliest[node]) + fleet.service_time[node]
    longer["leave_by"] = np.minimum(longer["leave_by"], fleet.latest[node] - longer["busy"] - leg)
    longer["busy"] += leg + fleet.service_time[node]
    return longer[_back_in_time(fleet, longer, home)]


def _back_in_time(fleet: Fleet, paths: Paths, home: Floats | float) -> NDArray[np.bool_]:
    lasts = np.maximum(paths["busy"], paths["clock"] - paths["leave_by"]) + home
    return (paths["clock"] + home <= fleet.latest[0] + SLACK) & (lasts <= fleet.shift + SLACK)


def _undominated(paths: Paths, fleet: Fleet) -> Paths:
    """Drop a path where another through the same stops, to the same last one, is no worse in any way.

    Missing such a path costs only time, so each is compared with a few rivals and not with all.
    """
    paths = paths[np.lexsort((paths["clock"], paths["cost"], paths["stops"]))]
    while True:
        beaten = np.zeros(len(paths), bool)
        for gap in range(1, RIVALS + 1):
            cheaper, dearer = paths[:-gap], paths[gap:]
            beats = (cheaper["stops"] == dearer["stops"]) & (cheaper["clock"] <= dearer["clock"])
            if fleet.shift < fleet.latest[0] - fleet.earliest[0]:
                beats &= (cheaper["busy"] <= dearer["busy"]) & (cheaper["leave_by"] >= dearer["leave_by"])
            beaten[gap:] |= beats
        paths = paths[~beaten]
        if beaten.sum() <= len(paths) // 20:
            return paths


def _cheapest_closed(fleet: Fleet, paths: Paths) -> tuple[Numbers, Floats]:
    """For each set of stops, the path that makes the cheapest valid route, and that route's cost."""
    closed = np.flatnonzero(_back_in_time(fleet, paths, fleet.duration[paths["last"], 0]))
    cost = paths["cost"][closed] + fleet.cost[paths["last"][closed], 0]
    by_cost = np.argsort(cost, kind="stable")
    best = by_cost[np.unique(paths["stops"][closed[by_cost]], return_index=True)[1]]
    return closed[best], cost[best]
