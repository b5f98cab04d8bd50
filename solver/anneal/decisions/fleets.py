"""Proposing other fleets: those that no bound rules out, and whose estimated cost is the lowest."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from solver.anneal.decisions.choice import Choice, Proposal, fleet_of
from solver.anneal.decisions.shifts import stops_in_time
from solver.anneal.draft import Draft, could_be_collected
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import ROUNDING
from solver.anneal.memory import Part
from solver.anneal.scale import Scale

Counts = NDArray[np.int64]  # Fleets × vehicle types.
Floats = NDArray[np.float64]
MOST_EXCHANGED = 3  # Vehicles on each side of a small exchange,
MOST_GROUPS = 60  # or fewer, where so many types would make more groups of them than this.
MOST_KINDS = 12  # Of many types, only so many of the most used and of the cheapest are varied.
MOST_PROPOSED = 8
FULL = 0.9  # Of the load.
PRICED = 4  # In stops' worth.


def other_fleets(instance: Instance, scale: Scale, draft: Draft, part: Part) -> list[Proposal]:
    """The most promising first. Vehicles that cost little come and go by moves, unless many stops must join them."""
    sizing, priced = Sizing(instance, scale, draft, part), instance.vehicles.fixed_cost > PRICED * scale.worth
    if not priced.any() and not len(sizing.waiting):
        return []
    fleets = np.unique(np.vstack(list(_neighbours(sizing))), axis=0)
    grows = (fleets.sum(axis=1) > len(draft.routes)) & (len(sizing.waiting) > 0)
    fleets = fleets[sizing.may_suffice(fleets) & (((fleets != sizing.fleet) & priced).any(axis=1) | grows)]
    gains = sizing.cost(sizing.fleet[None]) - sizing.cost(fleets)
    best = np.argsort(-gains, kind="stable")[:MOST_PROPOSED]
    return [Proposal(Choice(fleet=tuple(fleets[row].tolist())), float(gains[row])) for row in best]


@dataclass
class Sizing:
    """What the residents whom a plan serves ask of a fleet."""

    instance: Instance
    scale: Scale
    draft: Draft
    part: Part

    @cached_property
    def fleet(self) -> Counts:
        return np.array(fleet_of(self.instance, self.draft), np.int64)

    @cached_property
    def stops(self) -> NDArray[np.int64]:
        return np.array([stop for route in self.draft.routes for stop in route.stops], np.int64)

    @cached_property
    def waiting(self) -> NDArray[np.intp]:
        """Those who deliver, but could be collected."""
        return could_be_collected(self.instance, self.draft)

    @cached_property
    def required(self) -> NDArray[np.int64]:
        """The stops that have no bank to deliver to."""
        residents = self.instance.residents[self.stops]
        return self.stops[residents.first_option == residents.last_option]

    @cached_property
    def optional(self) -> NDArray[np.int64]:
        """All who may be collected or not, the dearest to compensate first."""
        optional = np.concatenate([np.setdiff1d(self.stops, self.required), self.waiting])
        return optional[np.argsort(-self.instance.residents.least_payment[optional], kind="stable")]

    @cached_property
    def means(self) -> tuple[Floats, Floats]:
        """The most load and time that a vehicle of each type has, at any bank."""
        banks, vehicles, owns = self.part.banks, self.instance.vehicles, self.part.fleet > 0
        room, hours = (np.max(owns * limit[:, None], axis=0) for limit in (banks.capacity, banks.closes - banks.opens))
        return np.minimum(self.instance.day_loads, room), np.minimum(vehicles.shift, hours)

    def may_suffice(self, fleets: Counts) -> NDArray[np.bool_]:
        """False where the banks lack the vehicles, or a bound shows that these cannot do the required stops."""
        (load, time), nodes = self.means, self.instance.nodes[self.required]
        possible = ((fleets >= 0) & (fleets <= self.part.fleet.sum(axis=0))).all(axis=1)
        possible &= fleets.sum(axis=1) <= len(self.stops) + len(self.waiting)
        possible &= fleets @ time + ROUNDING >= nodes.service.sum()
        at_once = np.minimum(load, self.instance.vehicles.capacity)
        for smaller in (-1.0, *at_once):
            # What is too heavy for the smaller vehicles must fit in the larger.
            if len(heavy := nodes.waste[nodes.waste > smaller + ROUNDING]):
                larger = at_once > smaller
                possible &= (fleets @ (load * larger) + ROUNDING >= heavy.sum()) & (fleets @ larger > 0)
        return possible

    def cost(self, fleets: Counts) -> Floats:
        """A rough cost of the day with each fleet, if its vehicles did as much, for their size, as the plan's do."""
        vehicles, residents = self.instance.vehicles, self.instance.residents
        rate = float(vehicles.distance_cost.mean()) or 1.0
        stops_each, everyone = self.stops_each, np.concatenate([self.required, self.optional])
        collected = np.minimum(fleets @ stops_each, len(everyone))
        reach = float(residents.remoteness[self.stops if len(self.stops) else everyone].mean()) if len(everyone) else 0
        detour = (fleets @ (stops_each * vehicles.distance_cost)) / np.maximum(fleets @ stops_each, ROUNDING) / rate
        payments = residents.least_payment[self.optional]
        savings = np.concatenate([[0], np.maximum(payments - self.scale.edge, 0).cumsum()])
        saved = np.interp(collected - len(self.required), np.arange(len(savings)), savings)
        if self.instance.calendar:
            by_load = self._saved_by_load(fleets)
            saved = by_load if self._is_full else np.minimum(saved, by_load)
        routes = fleets @ (vehicles.fixed_cost + self.opening_each + vehicles.distance_cost * reach)
        # A fleet that seems too small may still fit, but only with longer ways.
        strain = np.maximum(len(self.required) - fleets @ stops_each, 0) * self.scale.edge
        return routes + (detour - 1) * collected * self.scale.edge + strain - saved

    @cached_property
    def _is_full(self) -> bool:
        return bool(self.instance.nodes.waste[self.stops].sum() > FULL * (self.fleet @ self.means[0]))

    def _saved_by_load(self, fleets: Counts) -> Floats:
        """The most compensation that fits in the load left over. A choice of days lets routes fill to the brim."""
        waste = self.instance.nodes.waste[self.optional]
        savings = np.maximum(self.instance.residents.least_payment[self.optional] - self.scale.edge, 0)
        order = np.argsort(-savings / np.maximum(waste, ROUNDING), kind="stable")
        room = fleets @ self.means[0] - self.instance.nodes.waste[self.required].sum()
        loads, saved = (np.append(0, values[order].cumsum()) for values in (waste, savings))
        return np.asarray(np.interp(room, loads, saved))

    @cached_property
    def opening_each(self) -> float:
        """A route's share of what opening costs. On a calendar, one more route mostly means one more day open."""
        if not self.instance.calendar or not self.draft.routes:
            return 0.0
        banks = list({route.bank for route in self.draft.routes})
        return float(self.instance.banks.opening_cost[banks].sum()) / len(self.draft.routes)

    @cached_property
    def stops_each(self) -> Floats:
        """How many stops a vehicle of each type makes."""
        (load, time), everyone = self.means, np.concatenate([self.required, self.optional])
        waste = float(self.instance.nodes.waste[everyone].mean()) if len(everyone) else 0.0
        in_time = time / self.scale.stop_time
        if not self.instance.travel["plain"] and len(everyone):
            in_time = stops_in_time(self.instance, self.scale, self.draft, everyone, time)
        most = np.minimum(np.minimum(load / (waste or ROUNDING), in_time), len(everyone))
        # Where some are left to deliver, the plan's routes are as full as it pays to make them.
        in_use = len(self.stops) / (self.fleet @ most) if len(self.stops) and len(self.waiting) else 1.0
        return most * in_use


def _neighbours(sizing: Sizing) -> Iterator[Counts]:
    """Small exchanges; leaps of one type; and leaps that take off as many of the others as bounds allow."""
    fleet, stops_each = sizing.fleet, np.maximum(sizing.stops_each, ROUNDING)
    prices = sizing.instance.vehicles.fixed_cost / stops_each
    kinds = np.union1d(*(np.argsort(key, kind="stable")[:MOST_KINDS] for key in (-fleet, prices)))
    ones = np.eye(len(fleet), dtype=np.int64)[kinds]
    yield fleet + _exchanges(len(kinds)) @ ones
    most = int(min(sizing.part.fleet.sum(axis=0).max(initial=0), len(sizing.stops) + len(sizing.waiting)))
    steps = np.unique(np.round(1.5 ** np.arange(np.log(most + 1) / np.log(1.5) + 1)).astype(np.int64))
    if sizing.instance.calendar:  # Those who deliver may need a new route on each of several days.
        steps = np.union1d(steps, np.outer(np.unique(sizing.instance.visit_counts[sizing.waiting]), [1, 2, 3]))
    leaps = (steps[:, None, None] * ones).reshape(-1, len(fleet))
    yield from (fleet + leaps, fleet - leaps)
    if len(kinds) > 1:
        grown = fleet + leaps
        room = grown @ stops_each - len(sizing.stops)
        for kind in np.argsort(-prices, kind="stable"):
            off = np.where(leaps[:, kind], 0, np.clip(room / stops_each[kind] + ROUNDING, 0, fleet[kind])).astype(int)
            grown, room = grown - off[:, None] * (np.arange(len(fleet)) == kind), room - off * stops_each[kind]
        yield grown
        yield from grown + ones[:, None] * (grown < fleet)
        yield leaps


@cache
def _exchanges(kinds: int) -> Counts:
    """Every way to take a few vehicles off and to send a few out."""
    groups: list[tuple[int, ...]] = [()]
    for size in range(1, MOST_EXCHANGED + 1):
        if (
            len(more := list(combinations_with_replacement(range(kinds), size))) + len(groups) <= MOST_GROUPS
            or size == 1
        ):
            groups += more
    counts = np.array([np.bincount(np.array(group, np.int64), minlength=kinds) for group in groups])
    return np.unique((counts[:, None] - counts).reshape(-1, kinds), axis=0)
