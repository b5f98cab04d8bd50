"""The part of the programme that does not depend on how routes are modelled. docs/paper.md has its mathematics."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from solver import travel
from solver.exact.instance import SLACK, Fleet, Floats, Numbers
from solver.plan import Plan, Route
from solver.problem import Problem, limit
from solver.programme import Builder

# Given the values of all columns, the nodes of each route that a fleet drives.
RouteReader = Callable[[Floats], Iterable[Iterable[int]]]


class Model:
    """Each resident's waste goes to one bank, by drop-off or on one of its routes, or the resident is unserved."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.builder = problem, Builder()
        self._readers: list[tuple[Fleet, RouteReader]] = []
        builder, waste = self.builder, np.array([resident.waste for resident in problem.residents], float)
        pairs = np.zeros((len(problem.residents), len(problem.banks)))
        receives = builder.columns(pairs)
        opened = builder.columns([bank.opening_cost for bank in problem.banks])
        self.unserved = builder.columns(np.zeros(len(waste)))

        once = builder.rows(np.ones(len(waste)), 1)
        builder.add(once[:, None], receives)
        builder.add(once, self.unserved)
        self.unserved_row = int(builder.rows(0, len(waste)))
        builder.add(self.unserved_row, self.unserved)
        self.vehicles_row = int(builder.rows(0, math.inf))

        # A bank takes waste only if it is open, and no more than it holds.
        paid = [number for number, bank in enumerate(problem.banks) if bank.opening_cost]
        if_open = builder.rows(-math.inf, pairs[:, paid])
        builder.add(if_open, receives[:, paid])
        builder.add(if_open, opened[paid], -1)
        capacity = np.array([limit(bank.capacity) for bank in problem.banks], float)
        tight = np.flatnonzero(capacity < waste.sum())
        room = builder.rows(-math.inf, np.full(len(tight), SLACK / 2))
        builder.add(room, receives[:, tight], waste[:, None])
        builder.add(room, opened[tight], -capacity[tight])

        # What a bank receives from a resident is a drop-off or a visit.
        self._arrives = builder.rows(pairs, 0)
        builder.add(self._arrives, receives, -1)
        self._deliverers, self._receivers, payments = _possible_dropoffs(problem)
        self._dropoffs = builder.columns(payments)
        builder.add(self._arrives[self._deliverers, self._receivers], self._dropoffs)

    def add_fleet(self, fleet: Fleet) -> tuple[int, Numbers]:
        """The column that counts the fleet's routes, and by node the row that each visit must add 1 to."""
        sent = int(self.builder.columns(0, upper=fleet.size))
        counted = int(self.builder.rows(0, 0))
        self.builder.add([counted, self.vehicles_row], sent, [-1, 1])
        return sent, np.append(counted, self._arrives[fleet.residents, fleet.bank])

    def read_with(self, fleet: Fleet, reader: RouteReader) -> None:
        self._readers.append((fleet, reader))

    def plan(self, values: Floats) -> Plan:
        residents, banks = self.problem.residents, self.problem.banks
        routes = [
            Route(banks[fleet.bank].id, fleet.vehicle, tuple(residents[fleet.residents[node - 1]].id for node in nodes))
            for fleet, reader in self._readers
            for nodes in reader(values)
        ]
        chosen = np.flatnonzero(values[self._dropoffs] > 0.5)
        return Plan(
            routes=tuple(routes),
            dropoffs={residents[self._deliverers[pair]].id: banks[self._receivers[pair]].id for pair in chosen},
            unserved=tuple(residents[number].id for number in np.flatnonzero(values[self.unserved] > 0.5)),
        )


def _possible_dropoffs(problem: Problem) -> tuple[Numbers, Numbers, Floats]:
    """The resident, bank and payment of each."""
    pay, waste = problem.compensation, np.array([resident.waste for resident in problem.residents], float)
    walk = travel.walk_block(problem, np.arange(len(problem.banks), len(problem.places)))
    willing = [
        [r.service != "pickup" and r.bank in (None, bank.id) for bank in problem.banks] for r in problem.residents
    ]
    residents, banks = np.nonzero(np.array(willing, bool).reshape(walk.shape) & (walk <= pay.range + SLACK))
    return residents, banks, pay.gamma * walk[residents, banks] + pay.beta * waste[residents]
