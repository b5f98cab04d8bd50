"""Proposing which banks to open, by a small programme with estimated route costs and the true capacities."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.anneal.decisions.choice import Choice, Proposal
from solver.anneal.draft import Draft
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NEVER, NONE
from solver.anneal.memory import Part
from solver.anneal.scale import Scale

if TYPE_CHECKING:
    from solver.programme import Programme

Floats = NDArray[np.float64]
Numbers = NDArray[np.int64]
GROUPS = 40  # Neighbours who are served alike count as one, which keeps the programme small in any city.
MOST_BANKS = 60  # Beyond these, banks stay as the plan has them.
CHEAPEST_BANKS = 10  # Each group may go to so many, and to the few largest.
LARGEST_BANKS = 3
NODES, GAP = 300, 2e-3


def banks_in_use(draft: Draft) -> frozenset[int]:
    return frozenset({route.bank for route in draft.routes}.union(np.unique(draft.dropoffs).tolist()) - {NONE})


@dataclass(frozen=True)
class Groups:
    """Groups × banks. A price is infinite where the group cannot be served that way."""

    waste: Floats
    share: Floats  # Of a vehicle's day, if collected.
    collecting: Floats
    delivering: Floats


class BankSketch:
    """Gives sets of banks, the cheapest by its estimate first, and none twice."""

    def __init__(self, instance: Instance, scale: Scale, draft: Draft, part: Part, random: np.random.Generator) -> None:
        self._instance, self._part = instance, part
        self._served = np.flatnonzero(draft.placed())
        self._groups = _groups(instance, scale, draft, part, random)
        self._given: list[NDArray[np.bool_]] = []
        self._in_use = np.isin(np.arange(instance.nowhere), list(banks_in_use(draft)))
        self._free = self._undecided(random)
        self._least: float | None = None

    def propose(self, clock: Callable[[], float]) -> Proposal | None:
        """The next set. Its gain is counted from the first, which is taken to be no worse than the plan's."""
        from solver.programme import sketch  # HiGHS takes a while to load, and most days have no use for it.

        programme, opens = self._programme()
        if (values := sketch(programme, NODES, GAP, clock)) is None:
            return None
        chosen, cost = values[opens] > 0.5, float(programme.cost @ values)
        self._given.append(chosen)
        self._least = cost if self._least is None else self._least
        return Proposal(Choice(banks=frozenset(np.flatnonzero(self._covering(chosen)).tolist())), self._least - cost)

    def _undecided(self, random: np.random.Generator) -> NDArray[np.bool_]:
        """The banks that the programme decides on: all that have a price, or those around one that is in use."""
        priced = np.flatnonzero(self._part.banks.opening_cost[:-1] > 0)
        if len(priced) > MOST_BANKS:
            centre = random.choice(np.flatnonzero(self._in_use), 1)
            priced = priced[np.argsort(travel.distance_block(self._instance.problem, centre, priced)[0])[:MOST_BANKS]]
        return np.isin(np.arange(self._instance.nowhere), priced)

    def _programme(self) -> tuple["Programme", Numbers]:
        from solver.programme import Builder

        groups, banks, build = self._groups, self._part.banks[:-1], Builder()
        stays = ~self._free & (self._in_use | (banks.opening_cost == 0))
        opens = build.columns(banks.opening_cost, stays, stays | self._free)
        capacity = np.minimum(banks.capacity, groups.waste.sum())
        served, room = build.rows(np.ones(len(groups.waste)), 1), build.rows(-math.inf, np.zeros(len(banks)))
        vehicles = build.rows(-math.inf, self._part.fleet[:-1].sum(axis=1))
        build.add(room, opens, -capacity)
        build.add(build.rows(groups.waste.sum() * (1 - 1e-9), math.inf), opens, capacity)
        fewest = np.searchsorted(np.sort(capacity)[::-1].cumsum(), groups.waste.sum() * (1 - 1e-9)) + 1
        build.add(build.rows(fewest, math.inf), opens)
        for prices, share in ((groups.collecting, groups.share), (groups.delivering, 0 * groups.share)):
            prices = np.where(stays | self._free, prices, math.inf)
            wanted = prices.argsort(axis=1, kind="stable").argsort(axis=1) < CHEAPEST_BANKS
            wanted[:, np.argsort(-capacity, kind="stable")[:LARGEST_BANKS]] = True
            group, bank = np.nonzero((wanted | self._in_use) & np.isfinite(prices))
            flows = build.columns(prices[group, bank], integer=False)
            build.add(served[group], flows)
            build.add(room[bank], flows, groups.waste[group])
            build.add(vehicles[bank], flows, share[group])
            only_if_open = build.rows(-math.inf, np.zeros(len(flows)))
            build.add(only_if_open, flows)
            build.add(only_if_open, opens[bank], -1)
        for given in self._given:
            build.add(build.rows(1 - given.sum(), math.inf), opens, np.where(given, -1, 1))
        return build.build(), opens

    def _covering(self, chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """With any bank that a resident needs, where their group as a whole did not."""
        chosen, residents, options = chosen.copy(), self._instance.residents[self._served], self._instance.options.bank
        chosen[residents.tie[residents.tie != NONE]] = True
        for first, last in residents[residents.collectable == 0][["first_option", "last_option"]].tolist():
            if not chosen[options[first:last]].any():
                chosen[options[first]] = True
        return chosen


def _groups(instance: Instance, scale: Scale, draft: Draft, part: Part, random: np.random.Generator) -> Groups:
    residents, waste, banks = instance.residents, instance.nodes.waste, np.arange(instance.nowhere)
    served = np.flatnonzero(draft.placed())
    label, leaders = _clustered(instance, served, random)
    count, load = (np.bincount(label, weights).astype(np.float64) for weights in (None, waste[served]))
    kinds = instance.vehicles[[route.vehicle for route in draft.routes] or np.flatnonzero(part.fleet.any(axis=0))]
    collecting, share = np.full((len(leaders), len(banks)), math.inf), np.zeros(len(leaders))
    if len(kinds):
        share = np.maximum(
            load / (kinds.capacity * kinds.trips).mean(), count * scale.stop_time / min(kinds.shift.mean(), NEVER)
        )
        places = instance.nowhere + leaders
        ways = travel.distance_block(instance.problem, places, banks)
        ways += travel.distance_block(instance.problem, banks, places).T
        prices = share[:, None] * (kinds.fixed_cost.mean() + kinds.distance_cost.mean() * ways)
        tie = residents.tie[leaders, None]
        may = (
            (residents.collectable[leaders, None] > 0) & part.fleet[:-1].any(axis=1) & ((tie == NONE) | (tie == banks))
        )
        collecting[may] = (prices + count[:, None] * scale.edge)[may]
    delivering = np.full_like(collecting, math.inf)
    for group, leader in enumerate(leaders):
        options = instance.options[residents.first_option[leader] : residents.last_option[leader]]
        least = residents.least_payment[served[label == group]].sum()
        delivering[group, options.bank] = least + count[group] * (options.payment - residents.least_payment[leader])
    return Groups(load, share, collecting, delivering)


def _clustered(instance: Instance, served: Numbers, random: np.random.Generator) -> tuple[Numbers, Numbers]:
    """Each resident's group, and each group's leader. A group's members may be served in the same ways."""
    residents = instance.residents[served]
    ways = 2 * residents.collectable + (residents.last_option > residents.first_option) + 4 * (residents.tie + 1)
    leader_of = served.copy()
    for way in np.unique(ways):
        members = served[ways == way]
        leaders = random.choice(members, min(math.ceil(GROUPS * len(members) / len(served)), len(members)), False)
        lengths = travel.distance_block(instance.problem, instance.nowhere + members, instance.nowhere + leaders)
        leader_of[ways == way] = leaders[lengths.argmin(axis=1)]
    leaders, label = np.unique(leader_of, return_inverse=True)
    return label, leaders
