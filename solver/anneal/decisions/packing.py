"""Packing heavy loads into a fleet that only just holds them, which moves among a few neighbours seldom manage."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver.anneal.decisions.choice import Fleet
from solver.anneal.decisions.fitting import at_a_bank
from solver.anneal.draft import Draft, DraftRoute
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NONE, ROUNDING
from solver.anneal.memory import Part

Numbers = NDArray[np.int64]
HEAVY = 1 / 6  # Of the smallest vehicle's capacity. Lighter loads fill the gaps by themselves.
MOST_SUBSETS = 300_000
MOST_COLUMNS = 3000
NODES, GAP = 300, 0.05


def is_lumpy(instance: Instance, draft: Draft) -> bool:
    """Whether a trip is overloaded, and with something heavy. A packing knows no days, so on a calendar it is not."""
    if instance.calendar:
        return False
    for route in draft.routes:
        capacity = instance.vehicles.capacity[route.vehicle]
        for waste in (instance.nodes.waste[list(trip)] for trip in route.trips):
            if waste.sum() > capacity + ROUNDING and waste.max() > 2 * HEAVY * capacity:
                return True
    return False


def packed(instance: Instance, part: Part, fleet: Fleet | None, clock: Callable[[], float]) -> Draft | None:
    """Routes that hold the heaviest loads, in this fleet or the banks' whole one. Time is not considered."""
    residents, waste = instance.residents, instance.nodes.waste
    counts = np.array(fleet or part.fleet.sum(axis=0))
    kinds = np.flatnonzero(counts)
    capacity = instance.vehicles.capacity[kinds]
    required = part.present & (residents.first_option == residents.last_option)
    heavy = np.flatnonzero(required & (waste > HEAVY * capacity.min(initial=np.inf)))
    heavy = heavy[np.argsort(-waste[heavy], kind="stable")]
    subsets = Subsets.of(waste[heavy], capacity.max(initial=0))
    for size in range(len(subsets.ends) - 1, 0, -1):
        # No trip can be emptier than the whole fleet is.
        slack = counts[kinds] @ instance.day_loads[kinds] - waste[heavy[:size]].sum()
        loads = subsets.load[1 : subsets.ends[size], None]
        subset, kind = np.nonzero((loads <= capacity + ROUNDING) & (loads >= capacity - slack - 1e-6))
        if len(subset) <= MOST_COLUMNS:
            columns = [(int(kinds[k]), heavy[subsets.members(int(s) + 1)]) for s, k in zip(subset, kind, strict=True)]
            return _chosen(instance, part, columns, heavy[:size], counts, clock) if columns else None
    return None


@dataclass(frozen=True)
class Subsets:
    """Each subset is an earlier one with one more item. Those of the first n items end at `ends[n]`."""

    load: NDArray[np.float64]
    parent: Numbers
    ends: list[int]

    @classmethod
    def of(cls, weights: NDArray[np.float64], capacity: float) -> Self:
        """All that fit, of as many of the first items as memory allows."""
        load, parents, ends = np.zeros(1), [np.zeros(1, np.int64)], [1]
        for weight in weights:
            fitting = np.flatnonzero(load <= capacity + ROUNDING - weight)
            if len(load) + len(fitting) > MOST_SUBSETS:
                break
            load = np.concatenate([load, load[fitting] + weight])
            parents.append(fitting)
            ends.append(len(load))
        return cls(load, np.concatenate(parents), ends)

    def members(self, subset: int) -> list[int]:
        items = []
        while subset:
            items.append(bisect_right(self.ends, subset) - 1)
            subset = int(self.parent[subset])
        return items


def _chosen(
    instance: Instance,
    part: Part,
    columns: list[tuple[int, Numbers]],
    heavy: Numbers,
    counts: Numbers,
    clock: Callable[[], float],
) -> Draft | None:
    """Of these trips (vehicle type, stops), some that serve each heavy load once, the nearer together the better."""
    from solver.programme import Builder, sketch  # HiGHS takes a while to load, and few days need it.

    places, position = instance.nowhere + heavy, {stop: row for row, stop in enumerate(heavy.tolist())}
    legs, reach = instance.distances(places, places), instance.residents.remoteness[heavy]
    rows = [[position[stop] for stop in stops.tolist()] for _, stops in columns]
    lengths = np.array([legs[own[:-1], own[1:]].sum() + (reach[own[0]] + reach[own[-1]]) / 2 for own in rows])
    kinds, vehicles, build = np.array([kind for kind, _ in columns]), instance.vehicles, Builder()
    taken = build.columns((vehicles.fixed_cost / vehicles.trips)[kinds] + vehicles.distance_cost[kinds] * lengths)
    build.add(build.rows(np.ones(len(heavy)), 1)[np.concatenate(rows)], taken.repeat([len(own) for own in rows]))
    build.add(build.rows(0, counts * vehicles.trips)[kinds], taken)
    if (values := sketch(build.build(), NODES, GAP, clock)) is None:
        return None
    # Each type's trips are dealt to its vehicles in turn.
    dealt, days = Counter[int](), defaultdict[tuple[int, int], list[list[int]]](list)
    for kind, stops in (columns[column] for column in np.flatnonzero(values > 0.5)):
        days[kind, dealt[kind] % counts[kind]].append(stops.tolist())
        dealt[kind] += 1
    routes: list[DraftRoute] = []
    for (kind, _), trips in days.items():
        if route := at_a_bank(instance, part, routes, DraftRoute.of_trips(NONE, kind, trips)):
            routes.append(route)
    return Draft(tuple(routes), np.full(len(part.present), NONE, np.int32))
