"""Picking out a neighbourhood of a plan, and grafting it from one plan onto another."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from solver.anneal.draft import Draft, DraftRoute
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Part

SPREAD = 0.3  # A route is as near as its nearest stop, plus this much of its mean distance.


def distances_from(instance: Instance, centre: int) -> NDArray[np.float64]:
    first = instance.nowhere
    return instance.distances(np.array([first + centre]), first + np.arange(len(instance.nodes)))[0]


def nearest_routes(draft: Draft, distances: NDArray[np.float64], stops: float) -> list[DraftRoute]:
    """The nearest routes, until they hold so many stops."""
    listed, chosen = distances.tolist(), []

    def remoteness(route: DraftRoute) -> float:
        lengths = [listed[stop] for stop in route.stops]
        return min(lengths) + SPREAD * sum(lengths) / len(lengths)

    for route in sorted(draft.routes, key=remoteness):
        chosen.append(route)
        if (stops := stops - len(route.stops)) <= 0:
            break
    return chosen


def graft(
    host: Draft, given: list[DraftRoute], dropoffs: NDArray[np.int32], part: Part
) -> tuple[Draft, NDArray[np.int64]]:
    """The host with these routes in place of as many of its own, those most like them, and with these drop-offs.

    Also returns the residents whose routes have changed. Some are left to be placed.
    """
    taken = {stop for route in given for stop in route.stops}
    sent = Counter((route.bank, route.vehicle) for route in given)
    routes, disturbed = list(given), set(taken)
    by_overlap = sorted(host.routes, key=lambda route: sum(stop in taken for stop in route.stops) / len(route.stops))
    for rank, route in enumerate(by_overlap):
        bank, vehicle, stops, _ = route
        left = tuple(stop for stop in stops if stop not in taken)
        replaced = left != stops and rank >= len(by_overlap) - len(given)
        stays = bool(left) and not replaced and sent[bank, vehicle] < part.fleet[bank, vehicle]
        if stays:
            sent[bank, vehicle] += 1
            routes.append(route.keeping(left))
        if not stays or left != stops:
            disturbed.update(stops)
    dropoffs = np.where((host.dropoffs != NONE) & (dropoffs != NONE), dropoffs, host.dropoffs)
    dropoffs[list(taken)] = NONE
    disturbed.update(np.flatnonzero(dropoffs != host.dropoffs).tolist())
    return Draft(tuple(routes), dropoffs, host.unserved), np.array(sorted(disturbed), np.int64)
