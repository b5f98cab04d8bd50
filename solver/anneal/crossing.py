"""Picking out a neighbourhood of a plan, and grafting it from one plan onto another."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.anneal.draft import Draft, Trip
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Part

SPREAD = 0.3  # A route is as near as its nearest stop, plus this much of its mean distance.


def distances_from(instance: Instance, centre: int) -> NDArray[np.float64]:
    first = instance.nowhere
    return travel.distance_block(instance.problem, np.array([first + centre]), first + np.arange(len(instance.nodes)))[
        0
    ]


def nearest_trips(draft: Draft, distances: NDArray[np.float64], stops: float) -> list[Trip]:
    """The nearest routes, until they hold so many stops."""
    listed, chosen = distances.tolist(), []

    def remoteness(trip: Trip) -> float:
        lengths = [listed[stop] for stop in trip.stops]
        return min(lengths) + SPREAD * sum(lengths) / len(lengths)

    for trip in sorted(draft.trips, key=remoteness):
        chosen.append(trip)
        if (stops := stops - len(trip.stops)) <= 0:
            break
    return chosen


def graft(host: Draft, given: list[Trip], dropoffs: NDArray[np.int32], part: Part) -> tuple[Draft, NDArray[np.int64]]:
    """The host with these routes in place of as many of its own, those most like them, and with these drop-offs.

    Also returns the residents whose routes have changed. Some are left to be placed.
    """
    taken = {stop for trip in given for stop in trip.stops}
    sent = Counter((trip.bank, trip.vehicle) for trip in given)
    trips, disturbed = list(given), set(taken)
    by_overlap = sorted(host.trips, key=lambda trip: sum(stop in taken for stop in trip.stops) / len(trip.stops))
    for rank, (bank, vehicle, stops) in enumerate(by_overlap):
        left = tuple(stop for stop in stops if stop not in taken)
        replaced = left != stops and rank >= len(by_overlap) - len(given)
        kept = bool(left) and not replaced and sent[bank, vehicle] < part.fleet[bank, vehicle]
        if kept:
            sent[bank, vehicle] += 1
            trips.append(Trip(bank, vehicle, left))
        if not kept or left != stops:
            disturbed.update(stops)
    dropoffs = np.where((host.dropoffs != NONE) & (dropoffs != NONE), dropoffs, host.dropoffs)
    dropoffs[list(taken)] = NONE
    disturbed.update(np.flatnonzero(dropoffs != host.dropoffs).tolist())
    return Draft(tuple(trips), dropoffs, host.unserved), np.array(sorted(disturbed), np.int64)
