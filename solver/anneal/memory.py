"""One thread's arrays: filling them from a draft, and reading a draft back."""

from dataclasses import astuple, dataclass

import numpy as np
from numpy.typing import NDArray

from solver.anneal.draft import Draft, DraftRoute
from solver.anneal.instance import Instance, no_calendar, records
from solver.anneal.kernels import layout
from solver.anneal.kernels.layout import HARD, NEVER, NONE, Records, Search
from solver.anneal.kernels.loop import BUILD, REPAIR, advance
from solver.anneal.scale import Scale
from solver.anneal.tuning import COOLING, Tuning

SPARE_SLOTS = 16  # A move may open routes before those that it empties are given back.


@dataclass(frozen=True, eq=False)
class Part:
    """The residents that a search is given, with the banks' room and the vehicles that it may use."""

    present: NDArray[np.bool_]
    banks: Records
    fleet: NDArray[np.int32]
    near_banks: NDArray[np.uint32] | None = None  # In place of the instance's own, where many banks are shut.
    crowded: bool = False  # Whoever a draft lacks is placed lightest first, and delivers if they can.


class Memory:
    def __init__(self, instance: Instance, scale: Scale, random: np.random.Generator) -> None:
        self.instance, self.random = instance, random
        count = len(instance.residents)
        slots = min(int(instance.fleet.sum()), int(instance.residents.collectable.sum())) + SPARE_SLOTS
        slots += 2 * instance.problem.days if instance.calendar else 0
        self._routes, self._ends = _empty_routes(instance, slots)
        calendar = instance.calendar or no_calendar()
        own = {name: getattr(calendar, name).copy() for name in ("visits", "bank_days", "sites")}
        self.search = Search(
            **instance.travel,
            **calendar._asdict() | own,
            calendar=instance.calendar is not None,
            options=instance.options,
            near_stops=instance.near_stops,
            near_banks=instance.near_banks,
            near_deliverers=instance.near_deliverers,
            nodes=records(count + len(self._ends), layout.NODE),
            residents=instance.residents.copy(),
            routes=self._routes.copy(),
            banks=instance.banks.copy(),
            vehicles=instance.vehicles,
            spare=instance.fleet.copy(),
            limits=records(len(scale.weights), layout.LIMIT),
            tally=records(1, layout.TALLY)[0],
            tuning=records(1, layout.TUNING)[0],
            seeds=np.zeros(count, np.uint32),
            freed=records(2 * count, layout.FREED),  # A visit may be freed again with its member's others.
            moved=np.zeros((instance.problem.days, 2), np.int32),
            touched=np.zeros(slots, np.int32),
            slots=np.zeros(slots, np.int32),
            candidates=np.zeros(slots + 2, np.int32),
            changed_routes=np.zeros(slots, np.int32),
            changed_residents=np.zeros(count, np.uint32),
        )
        tally, limits = self.search.tally, self.search.limits
        tally.random, tally.absence_price = random.integers(1, 2**63), scale.absence_price
        tally.margin, tally.big = 2 * scale.waste, scale.big
        limits.weight, limits.notch = scale.weights, scale.notches
        limits.lightest, limits.heaviest = limits.weight / 30, HARD
        self.tune(COOLING)

    def tune(self, tuning: Tuning) -> None:
        for name, value in zip(layout.TUNING.names or (), astuple(tuning), strict=True):
            self.search.tuning[name] = value

    def load(self, draft: Draft, part: Part, *, strictly: bool = False) -> None:
        """Take in a draft and place whoever it lacks: within the limits if `strictly`, else at the current weights."""
        near_banks = self.instance.near_banks if part.near_banks is None else part.near_banks
        self.search = self.search._replace(near_banks=near_banks)
        search, tally = self.search, self.search.tally
        self._clear(part)
        sources: list[int] = []
        targets: list[int] = []
        for number, route in enumerate(draft.routes):
            start = len(search.residents) + 2 * number
            sources += (start, *route.stops)
            targets += (*route.stops, start + 1)
        search.nodes["accepted_next"][sources] = targets
        search.nodes["accepted_unloads"][[stop for route in draft.routes for stop in route.unloads]] = True
        search.routes["accepted_bank"][: len(draft.routes)] = [route.bank for route in draft.routes]
        search.routes["accepted_vehicle"][: len(draft.routes)] = [route.vehicle for route in draft.routes]
        search.residents["accepted_bank"] = search.residents["best_bank"] = draft.dropoffs
        waiting = self.random.permutation(np.flatnonzero(part.present & ~draft.placed()))
        turn = self.instance.lightest_turn if part.crowded else self.instance.turn
        waiting = waiting[np.argsort(turn[waiting], kind="stable")]
        search.freed["resident"][: len(waiting)] = waiting
        tally.freed, tally.slots = len(waiting), len(draft.routes)
        self.aim(np.flatnonzero(part.present))
        weights = search.limits["weight"].copy()
        if strictly:
            search.limits["weight"] = HARD
        tally.bounty = -tally.absence_price if part.crowded else 0.0
        advance(search, REPAIR if strictly else BUILD, 0, 0.0)
        search.limits["weight"], tally.bounty = weights, 0.0

    def aim(self, seeds: NDArray[np.integer]) -> None:
        """Start every move from one of these residents."""
        self.search.seeds[: len(seeds)] = seeds
        self.search.tally.seeds = len(seeds)

    def _clear(self, part: Part) -> None:
        search, tally = self.search, self.search.tally
        count = len(search.residents)
        targets = (search.nodes[:count], search.nodes[count:], search.routes, search.residents, search.banks)
        blanks = (self.instance.nodes, self._ends, self._routes, self.instance.residents, part.banks)
        for target, blank in zip(targets, blanks, strict=True):
            # As bytes: numpy copies records field by field, many times slower.
            np.asarray(target).view(np.uint8)[:] = np.asarray(blank).view(np.uint8)
        search.spare[:] = part.fleet
        search.slots[:] = np.arange(len(search.slots))
        search.limits["broken"] = 0
        tally.cost = tally.fixed = tally.opening = tally.bounty = 0
        tally.fleet = tally.touched = tally.changed_routes = tally.changed_residents = 0
        tally.move, search.bank_days["first_route"] = 1, NONE
        self.forget_best()

    def forget_best(self) -> None:
        self.search.tally.best_cost, self.search.tally.best_unserved = NEVER, len(self.search.residents) + 1

    @property
    def best_rank(self) -> tuple[int, float]:
        return int(self.search.tally.best_unserved), float(self.search.tally.best_cost)

    @property
    def trips_a_route(self) -> float:
        routes = np.asarray(self.search.routes)
        returns = routes["returns"][routes["stops"] > 0]
        return 1 + float(returns.sum()) / max(len(returns), 1)

    def best(self) -> Draft | None:
        """The best valid plan met since loading."""
        unserved, cost = self.best_rank
        if unserved > len(self.search.residents):
            return None
        return self._draft("best", unserved, cost)

    def current(self) -> Draft:
        """The plan as last accepted, whatever limits it breaks."""
        return self._draft("accepted", int(self.search.banks["users"][-1]), float(self.search.tally.cost))

    def _draft(self, copy: str, unserved: int, cost: float) -> Draft:
        links, slots = self.search.nodes[f"{copy}_next"], np.asarray(self.search.routes)
        used = slots[links[slots["start"]] != slots["end"]]
        following, routes = links.tolist(), []
        unloading = frozenset(np.flatnonzero(self.search.nodes[f"{copy}_unloads"]).tolist())
        for stop, end, bank, vehicle in used[["start", "end", f"{copy}_bank", f"{copy}_vehicle"]].tolist():
            stops = []
            while (stop := following[stop]) != end:
                stops.append(stop)
            routes.append(DraftRoute(bank, vehicle, tuple(stops), unloading and unloading.intersection(stops)))
        dropoffs = self.search.residents[f"{copy}_bank"]
        return Draft(tuple(routes), np.where(dropoffs == self.instance.nowhere, NONE, dropoffs), unserved, cost)


def _empty_routes(instance: Instance, slots: int) -> tuple[Records, Records]:
    """The routes, with one to spare that stays empty, and the nodes of their ends, which follow the residents'."""
    count, routes = len(instance.residents), records(slots + 1, layout.ROUTE)
    routes.position = np.arange(slots + 1)
    routes.start = count + 2 * routes.position
    routes.end = routes.start + 1
    routes.time_weight = routes.load_weight = 1
    ends = records(2 * len(routes), layout.NODE)
    ends.route = routes.position.repeat(2)
    for links in ("next", "accepted_next", "best_next"):
        ends[links][::2] = routes.end
    return routes, ends
