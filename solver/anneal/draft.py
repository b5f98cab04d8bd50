"""A plan in the search's own numbers, as it passes between threads."""

from collections import Counter, defaultdict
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


def could_be_collected(instance: Instance, draft: Draft) -> NDArray[np.intp]:
    """Of those who deliver. A visit that its member does not need is no delivery."""
    delivers = (draft.dropoffs != NONE) & (draft.dropoffs < instance.real_banks)
    return np.flatnonzero(delivers & (instance.residents.collectable > 0))


def draft_of(instance: Instance, plan: Plan) -> Draft:
    """As much of an earlier plan as still names the problem's residents, banks, days and spare vehicles."""
    problem, residents = instance.problem, instance.residents
    waiting = defaultdict[str, list[int]](list)  # Each one's visits, the first last.
    for number, member in reversed(list(enumerate(instance.members.tolist()))):
        waiting[problem.residents[member].id].append(number)
    banks = {(instance.id_of(number), day): number for number, day in enumerate(_days(instance))}
    vehicles = {vehicle.id: number for number, vehicle in enumerate(problem.vehicles)}
    collectable, ties = residents.collectable.tolist(), residents.tie.tolist()
    routes, sent = [], Counter[tuple[int, int]]()
    for route in plan.routes:
        bank, vehicle = banks.get((route.bank, route.day), NONE), vehicles.get(route.vehicle, NONE)
        if NONE not in (bank, vehicle) and sent[bank, vehicle] < instance.fleet[bank, vehicle]:
            known = ([waiting[stop].pop() for stop in trip if waiting[stop]] for trip in route.trips)
            allowed = (NONE, instance.places[bank])
            trips = [[stop for stop in trip if collectable[stop] and ties[stop] in allowed] for trip in known]
            if any(trips):
                may_return = problem.vehicles[vehicle].max_trips > 1
                routes.append(DraftRoute.of_trips(bank, vehicle, trips if may_return else [chain(*trips)]))
                sent[bank, vehicle] += 1
    dropoffs = np.full(len(residents), NONE, np.int32)
    for resident, at in plan.dropoffs.items():
        for day in plan.delivers_on(resident):
            if waiting[resident]:
                dropoffs[waiting[resident].pop()] = banks.get((at, day), NONE)
    if instance.calendar:
        for resident, days in plan.days_served().items():
            if waiting[resident] and days in problem.patterns_of(problem.resident_by_id[resident]):
                dropoffs[waiting[resident]] = instance.real_banks  # The stand-in for visits that are not needed.
    return Draft(tuple(routes), dropoffs)


def plan_of(instance: Instance, draft: Draft) -> Plan:
    problem, days = instance.problem, _days(instance)
    names = [problem.residents[member].id for member in instance.members.tolist()]
    dropoffs, dropoff_days = {}, defaultdict[str, tuple[int, ...]](tuple)
    banks = [instance.id_of(number) for number in range(len(days))]
    for name, bank in zip(names, draft.dropoffs.tolist(), strict=True):
        if 0 <= bank < len(banks):
            dropoffs[name] = banks[bank]
            if instance.calendar:
                dropoff_days[name] += (days[bank],)
    return Plan(
        routes=tuple(
            Route(banks[route.bank], problem.vehicles[route.vehicle].id, (), day=days[route.bank]).with_trips(
                (names[stop] for stop in trip) for trip in route.trips
            )
            for route in sorted(draft.routes, key=lambda route: (days[route.bank], route))
        ),
        dropoffs=dropoffs,
        dropoff_days=dropoff_days,
        unserved=tuple(names[number] for number in np.flatnonzero(~draft.placed())),
    )


def _days(instance: Instance) -> list[int]:
    """Each bank's day, counted from 1, without the stand-ins."""
    return (instance.calendar.bank_days.day[:-2] + 1).tolist() if instance.calendar else [1] * instance.nowhere
