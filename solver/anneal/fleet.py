"""Changing the fleet. A vehicle costs as much as hundreds of edges, so no single move can judge whether it pays."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations_with_replacement

import numpy as np

from solver.anneal.draft import Draft, DraftRoute
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Part
from solver.anneal.worker import Worker

HOPE = 1.15  # An extra vehicle also eases the others, so it may pay a little before its own stops do.
SURE = 1.5
DOUBT = 0.25  # Each failure makes a fleet, and any smaller one, this much less likely to be tried again.
MOST_TYPES = 4


def serve_all(worker: Worker, draft: Draft, part: Part, until: float) -> Draft:
    if not draft.unserved:
        return draft
    return worker.squeeze(draft, part, until, may_open=True) or draft


def shrink(worker: Worker, draft: Draft, part: Part, until: float) -> Draft:
    """Take vehicles off, the emptiest first, for as long as that may pay and the rest can do the work."""
    while not draft.unserved and worker.pace.share < until and (priced := _priced(worker, draft)):
        route = min(priced, key=lambda route: len(route.stops))
        if _loss_without(worker, draft, len(route.stops)) > worker.instance.vehicles.fixed_cost[route.vehicle]:
            break
        smaller = worker.squeeze(Draft(tuple(t for t in draft.routes if t is not route), draft.dropoffs), part, until)
        if smaller is None:
            break
        draft = smaller
    return draft


def _priced(worker: Worker, draft: Draft) -> list[DraftRoute]:
    prices = worker.instance.vehicles.fixed_cost
    return [route for route in draft.routes if prices[route.vehicle] > 0]


def _loss_without(worker: Worker, draft: Draft, stops: int) -> float:
    """The least compensation that so many fewer stops would cost, if the other routes have no time to spare."""
    payments = worker.instance.residents.least_payment[[stop for route in draft.routes for stop in route.stops]]
    return float(np.sort(payments[payments > 0])[:stops].sum()) / HOPE


def _waiting(worker: Worker, draft: Draft) -> np.ndarray:
    """The flexible residents who deliver, the dearest first."""
    residents = worker.instance.residents
    waiting = np.flatnonzero((draft.dropoffs != NONE) & (residents.collectable > 0))
    return waiting[np.argsort(-residents.least_payment[waiting], kind="stable")]


def _gain_with(worker: Worker, draft: Draft, vehicle: int) -> float:
    """The most compensation that one more vehicle could save."""
    kind, scale = worker.instance.vehicles[vehicle], worker.scale
    waiting = _waiting(worker, draft)[: int(min(kind.shift / scale.stop_time + 1, len(draft.dropoffs)))]
    carried = waiting[worker.instance.nodes.waste[waiting].cumsum() <= kind.capacity * HOPE]
    return HOPE * float(worker.instance.residents.least_payment[carried].sum())


@dataclass(frozen=True)
class Change:
    """Vehicle types to take off and to send out."""

    off: tuple[int, ...]
    out: tuple[int, ...]


@dataclass
class Trials:
    """Draws changes of fleet that may pay, and remembers the shifts and capacity of those that did not."""

    failed: list[tuple[float, float]] = field(default_factory=list)

    def draw(self, worker: Worker, draft: Draft) -> Change | None:
        changes = list(_promising(worker, draft))
        odds = np.array([self._odds(worker, draft, change) for change in changes])
        if not changes or worker.random.random() > odds.max():
            return None
        return changes[worker.random.choice(len(changes), p=odds / odds.sum())]

    def note_failure(self, worker: Worker, draft: Draft, change: Change) -> None:
        self.failed.append(_means(worker, draft, change))

    def _odds(self, worker: Worker, draft: Draft, change: Change) -> float:
        shifts, capacity = _means(worker, draft, change)
        growing = not change.off
        failures = sum(
            (shifts, capacity) == other or (not growing and shifts <= other[0] and capacity <= other[1])
            for other in self.failed
        )
        return max(DOUBT**failures, 1e-9)


def _means(worker: Worker, draft: Draft, change: Change) -> tuple[float, float]:
    counts = Counter([*(route.vehicle for route in draft.routes), *change.out]) - Counter(change.off)
    kinds = worker.instance.vehicles[sorted(counts.elements())]
    return float(kinds.shift.sum()), float(kinds.capacity.sum())


def _promising(worker: Worker, draft: Draft) -> Iterator[Change]:
    """Any one more vehicle that might pay, and the exchanges of a few that save less than the dearest one costs."""
    prices, sent = worker.instance.vehicles.fixed_cost.tolist(), Counter(route.vehicle for route in draft.routes)
    kinds = sorted(worker.random.permutation(len(prices))[:MOST_TYPES].tolist())
    gains = {kind: _gain_with(worker, draft, kind) for kind in kinds}
    yield from (Change((), (kind,)) for kind in kinds if 0 < prices[kind] < gains[kind])
    groups = [group for size in (1, 2, 3) for group in combinations_with_replacement(kinds, size)]
    for off in (group for group in groups if not Counter(group) - sent):
        for out in ((), *groups):
            saved = sum(prices[kind] for kind in off) - sum(prices[kind] for kind in out)
            gain = sum(gains[kind] for kind in out) - sum(gains[kind] for kind in off)
            if saved != 0 and min(-gain, 0) < saved <= max(prices[kind] for kind in off) and not set(off) & set(out):
                yield Change(off, out)


def changed(worker: Worker, draft: Draft, part: Part, change: Change) -> Draft | None:
    """The draft with its fleet changed, whatever limits that breaks. None if no bank has the vehicles."""
    routes, dropoffs, orphans = list(draft.routes), draft.dropoffs.copy(), []
    for kind in change.off:
        route = min((t for t in routes if t.vehicle == kind), key=lambda t: len(t.stops) * worker.random.uniform(1, 2))
        routes.remove(route)
        orphans.append(route.stops)
    for kind in change.out:
        if orphans:
            stops = orphans.pop()
        elif len(waiting := _waiting(worker, Draft((), dropoffs))):
            stops = (int(worker.random.choice(waiting[:5])),)
        elif routes and len((longest := max(routes, key=lambda route: len(route.stops))).stops) > 1:
            half = len(longest.stops) // 2
            routes[routes.index(longest)], stops = longest._replace(stops=longest.stops[:half]), longest.stops[half:]
        else:
            return None
        sent = Counter((route.bank, route.vehicle) for route in routes)
        banks = [
            bank for bank in worker.instance.near_banks[stops[0]].tolist() if part.fleet[bank, kind] > sent[bank, kind]
        ]
        if not banks:
            return None
        stops = tuple(stop for stop in stops if worker.instance.residents.tie[stop] in (NONE, banks[0]))
        dropoffs[list(stops)] = NONE
        routes.append(DraftRoute(banks[0], kind, stops))
    return Draft(tuple(routes), dropoffs)


def grow(worker: Worker, draft: Draft, part: Part, until: float) -> Draft | None:
    """The draft with one more vehicle, if the compensation that it could save is clearly more than it costs."""
    for kind, price in enumerate(worker.instance.vehicles.fixed_cost):
        if not draft.unserved and 0 < price * SURE < _gain_with(worker, draft, kind):
            larger = changed(worker, draft, part, Change((), (kind,)))
            return larger and worker.squeeze(larger, part, until)
    return None
