"""One thread's search: it takes in a draft, anneals it, and hands back what it found."""

import os
import json
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.anneal.draft import Draft, Trip
from solver.anneal.instance import Instance, records
from solver.anneal.kernels import layout
from solver.anneal.kernels.layout import HARD, NEVER, NONE, Search
from solver.anneal.kernels.loop import advance

SPARE_SLOTS = 16
P = dict(
    removed=10,
    string=10,
    split=0.5,
    blink=0.01,
    free_share=1.0,
    tails=0.1,
    rehome=0.05,
    drop_route=0.005,
    new_route=0.01,
    bank_move=0.0,
    kept_share=0.3,
    adapt=0.2,
    guard=1,
    near_routes=20,
    few_routes=12,
    settle=0.5,
    by_worth=0.5,
    a=0.3,
    b=0.1,
    c=12,
    d=0,
)
P.update(json.loads(os.environ.get("P", "{}")))


@dataclass(frozen=True)
class Scale:
    """The problem's own units, from which temperatures and weights are set."""

    edge: float
    weights: tuple[float, float, float]
    absence_price: float


def scale_of(instance: Instance) -> Scale:
    from solver import travel

    problem, nodes = instance.problem, instance.nodes
    stops = np.flatnonzero(instance.residents.collectable)
    sample = stops[:: 1 + len(stops) // 200]
    names = [r.id for r in problem.residents]
    third = min(2, instance.near_stops.shape[1] - 1)
    length = (
        float(np.mean([travel.distance(problem, names[s], names[instance.near_stops[s, third]]) for s in sample]))
        if len(sample)
        else 0.0
    )
    edge = length * float(instance.vehicles.distance_cost.mean()) if len(sample) else 0.0
    payments = instance.options.payment
    edge = edge or (float(payments.mean()) / 10 if len(payments) else 0) or 1.0
    time = (length / problem.speed) or 1.0
    waste = float(nodes.waste.mean()) or 1.0
    dearest = instance.vehicles.fixed_cost.max(initial=0) + instance.banks.opening_cost.max() + payments.max(initial=0)
    dearest += 2 * instance.vehicles.distance_cost.max(initial=0) * instance.residents.remoteness.max() + 10 * edge
    return Scale(edge, (3 * edge / time, 3 * edge / waste, 3 * edge / waste), 100 * float(dearest))


class Worker:
    def __init__(self, instance: Instance, scale: Scale, seed: np.random.SeedSequence) -> None:
        self.instance, self.scale = instance, scale
        self.random = np.random.default_rng(seed)
        count = len(instance.residents)
        slots = min(int(instance.fleet.sum()), int(instance.residents.collectable.sum())) + SPARE_SLOTS
        self._routes = records(slots + 1, layout.ROUTE)
        self._routes.position = np.arange(slots + 1)
        self._routes.start = count + 2 * self._routes.position
        self._routes.end = self._routes.start + 1
        self._nodes = records(count + 2 * slots + 2, layout.NODE)
        self._nodes[:count] = instance.nodes
        self._nodes.route[count:] = self._routes.position.repeat(2)
        for links in ("next", "accepted_next", "best_next"):
            self._nodes[links][self._routes.start] = self._routes.end
        self.search = Search(
            **instance.travel,
            options=instance.options,
            near_stops=instance.near_stops,
            near_banks=instance.near_banks,
            near_deliverers=instance.near_deliverers,
            nodes=self._nodes.copy(),
            residents=instance.residents.copy(),
            routes=self._routes.copy(),
            banks=instance.banks.copy(),
            vehicles=instance.vehicles.copy(),
            spare=instance.fleet.copy(),
            limits=records(3, layout.LIMIT),
            tally=records(1, layout.TALLY)[0],
            tuning=records(1, layout.TUNING)[0],
            seeds=np.zeros(count, np.uint32),
            freed=records(count, layout.FREED),
            touched=np.zeros(slots, np.int32),
            slots=np.zeros(slots, np.int32),
            candidates=np.zeros(slots + 2, np.int32),
            changed_routes=np.zeros(slots, np.int32),
            changed_residents=np.zeros(count, np.uint32),
        )
        self.search.tally.random = self.random.integers(1, 2**63)
        self.search.tally.absence_price = scale.absence_price
        self.search.tally.may_open = 1
        self.reset_weights()
        for name in layout.TUNING.names:
            self.search.tuning[name] = P[name]

    def reset_weights(self) -> None:
        limits = self.search.limits
        limits.weight = self.scale.weights
        limits.lightest = limits.weight / 100
        limits.heaviest = limits.weight * 1e12

    def load(
        self, draft: Draft, present: NDArray[np.bool_], seeds, strict: bool = False, banks=None, fleet=None
    ) -> None:
        search, tally = self.search, self.search.tally
        for target, source in (
            (search.nodes, self._nodes),
            (search.routes, self._routes),
            (search.residents, self.instance.residents),
            (search.banks, self.instance.banks if banks is None else banks),
        ):
            target.view(np.uint8, np.ndarray)[:] = source.view(np.uint8, np.ndarray)
        search.spare[:] = self.instance.fleet if fleet is None else fleet
        search.slots[:] = np.arange(len(search.slots))
        search.limits.broken = 0
        sources, targets = [], []
        for number, trip in enumerate(draft.trips):
            start = len(search.residents) + 2 * number
            sources += (start, *trip.stops)
            targets += (*trip.stops, start + 1)
        search.nodes.accepted_next[sources] = targets
        search.routes.accepted_bank[: len(draft.trips)] = [trip.bank for trip in draft.trips]
        search.routes.accepted_vehicle[: len(draft.trips)] = [trip.vehicle for trip in draft.trips]
        search.residents.accepted_bank = search.residents.best_bank = draft.dropoffs
        waiting = self.random.permutation(np.flatnonzero(present & ~draft.placed()))
        waiting = waiting[np.argsort(search.residents.least_payment[waiting] > 0, kind="stable")]
        search.freed.resident[: len(waiting)] = waiting
        search.seeds[: len(seeds)] = seeds
        tally.seeds, tally.freed, tally.slots = len(seeds), len(waiting), len(draft.trips)
        tally.cost = tally.fixed = tally.touched = tally.changed_routes = tally.changed_residents = 0
        tally.shut_bank = tally.paid_bank = NONE
        tally.best_cost, tally.best_unserved = NEVER, len(present) + 1
        weights = search.limits.weight.copy()
        if strict:
            search.limits.weight = HARD
        advance(search, 0, 1.0, 1.0, 2 if strict else 1)
        search.limits.weight = weights

    def anneal(self, moves: int, hot: float, cold: float) -> None:
        advance(self.search, int(moves), hot * self.scale.edge, cold * self.scale.edge, 0)

    def best(self) -> Draft | None:
        tally = self.search.tally
        return (
            None if tally.best_cost == NEVER else self._draft("best", int(tally.best_unserved), float(tally.best_cost))
        )

    def current(self) -> Draft:
        return self._draft("accepted", int(self.search.banks.users[-1]), float(self.search.tally.cost))

    def _draft(self, level: str, unserved: int, cost: float) -> Draft:
        search = self.search
        links, routes = search.nodes[f"{level}_next"], search.routes
        used = routes[links[routes.start] != routes.end]
        following, trips = links.tolist(), []
        columns = (used[name].tolist() for name in ("start", "end", f"{level}_bank", f"{level}_vehicle"))
        for stop, end, bank, vehicle in zip(*columns, strict=True):
            stops = []
            while (stop := following[stop]) != end:
                stops.append(stop)
            trips.append(Trip(bank, vehicle, tuple(stops)))
        dropoffs = search.residents[f"{level}_bank"]
        return Draft(tuple(trips), np.where(dropoffs == self.instance.nowhere, NONE, dropoffs), unserved, cost)
