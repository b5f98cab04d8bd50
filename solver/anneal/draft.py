"""A plan in the search's own numbers, as it passes between threads."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NONE
from solver.plan import Plan, Route


class DraftRoute(NamedTuple):
    bank: int
    vehicle: int
    stops: tuple[int, ...]
    unloads: frozenset[int] = frozenset()  # The stops after which it returns to its bank.

    @property
    def trips(self) -> list[tuple[int, ...]]:
        ends = [count for count, stop in enumerate(self.stops[:-1], 1) if stop in self.unloads]
        return [self.stops[start:end] for start, end in pairwise((0, *ends, len(self.stops)))]

    @classmethod
    def of_trips(cls, bank: int, vehicle: int, trips: Iterable[Iterable[int]]) -> Self:
        """Without those that are empty."""
        kept = [stops for trip in trips if (stops := tuple(trip))]
        return cls(bank, vehicle, tuple(chain(*kept)), frozenset(trip[-1] for trip in kept[:-1]))

    def keeping(self, stops: Iterable[int]) -> Self:
        """With only some of its stops, in their order. Each stays in its trip."""
        if not self.unloads:
            return self._replace(stops=tuple(stops))
        kept = set(stops)
        return self.of_trips(self.bank, self.vehicle, (filter(kept.__contains__, trip) for trip in self.trips))


@dataclass(frozen=True, eq=False)
class Draft:
    """`dropoffs` holds each resident's bank, or NONE. Whoever is neither there nor on a route is yet to be placed."""

    routes: tuple[DraftRoute, ...]
    dropoffs: NDArray[np.int32]
    unserved: int = 0
    cost: float = 0.0

    @property
    def rank(self) -> tuple[int, float]:
        return self.unserved, self.cost

    def placed(self) -> NDArray[np.bool_]:
        placed = self.dropoffs != NONE
        placed[[stop for route in self.routes for stop in route.stops]] = True
        return placed


def draft_of(instance: Instance, plan: Plan) -> Draft:
    """As much of an earlier plan as still names the problem's residents, banks and spare vehicles."""
    problem, residents = instance.problem, instance.residents
    waiting = {resident.id: number for number, resident in enumerate(problem.residents)}
    banks = {bank.id: number for number, bank in enumerate(problem.banks)}
    vehicles = {vehicle.id: number for number, vehicle in enumerate(problem.vehicles)}
    collectable, ties = residents.collectable.tolist(), residents.tie.tolist()
    routes, sent = [], Counter[tuple[int, int]]()
    for route in plan.routes:
        bank, vehicle = banks.get(route.bank, NONE), vehicles.get(route.vehicle, NONE)
        if NONE not in (bank, vehicle) and sent[bank, vehicle] < instance.fleet[bank, vehicle]:
            known = ([waiting.pop(stop) for stop in trip if stop in waiting] for trip in route.trips)
            trips = [[stop for stop in trip if collectable[stop] and ties[stop] in (NONE, bank)] for trip in known]
            if any(trips):
                may_return = problem.vehicles[vehicle].max_trips > 1
                routes.append(DraftRoute.of_trips(bank, vehicle, trips if may_return else [chain(*trips)]))
                sent[bank, vehicle] += 1
    dropoffs = np.full(len(residents), NONE, np.int32)
    for resident, at in plan.dropoffs.items():
        if resident in waiting:
            dropoffs[waiting[resident]] = banks.get(at, NONE)
    return Draft(tuple(routes), dropoffs)


def plan_of(instance: Instance, draft: Draft) -> Plan:
    problem = instance.problem
    names = [resident.id for resident in problem.residents]
    return Plan(
        routes=tuple(
            Route(problem.banks[route.bank].id, problem.vehicles[route.vehicle].id, ()).with_trips(
                (names[stop] for stop in trip) for trip in route.trips
            )
            for route in sorted(draft.routes)
        ),
        dropoffs={
            name: problem.banks[bank].id
            for name, bank in zip(names, draft.dropoffs.tolist(), strict=True)
            if bank != NONE
        },
        unserved=tuple(names[number] for number in np.flatnonzero(~draft.placed())),
    )
