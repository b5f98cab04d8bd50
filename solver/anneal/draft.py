"""A plan in the search's own numbers, as it passes between threads."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NONE
from solver.plan import Plan, Route


class DraftRoute(NamedTuple):
    bank: int
    vehicle: int
    stops: tuple[int, ...]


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
            known = [waiting.pop(stop) for stop in route.stops if stop in waiting]
            if stops := tuple(stop for stop in known if collectable[stop] and ties[stop] in (NONE, bank)):
                routes.append(DraftRoute(bank, vehicle, stops))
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
            Route(problem.banks[bank].id, problem.vehicles[vehicle].id, tuple(names[stop] for stop in stops))
            for bank, vehicle, stops in sorted(draft.routes)
        ),
        dropoffs={
            name: problem.banks[bank].id
            for name, bank in zip(names, draft.dropoffs.tolist(), strict=True)
            if bank != NONE
        },
        unserved=tuple(names[number] for number in np.flatnonzero(~draft.placed())),
    )
