"""Bending a plan to a choice, whatever limits that breaks. Whoever it takes out is left for the search to place."""

from itertools import compress

import numpy as np
from numpy.typing import NDArray

from solver.anneal.decisions.choice import Choice, Fleet, fleet_of
from solver.anneal.draft import Draft, DraftRoute, could_be_collected
from solver.anneal.instance import Calendar, Instance
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Part

SEEDS = 0.3  # A new route starts from one of this share of those who deliver, the dearest.


def fitted(instance: Instance, draft: Draft, part: Part, choice: Choice, random: np.random.Generator) -> Draft | None:
    """`part` is the one under the choice. None if the plan has too few stops for the fleet, or the banks lack it."""
    shut, present = part.banks.shut > 0, part.present.tolist()
    trimmed = (route.keeping(stop for stop in route.stops if present[stop]) for route in draft.routes)
    routes: list[DraftRoute] = []
    for route in sorted(trimmed, key=lambda route: shut[route.bank]):
        if route.stops and (moved := at_a_bank(instance, part, routes, route) if shut[route.bank] else route):
            routes.append(moved)
    # With other banks, anyone who delivers may have a nearer one.
    dropoffs = np.where(part.present & (choice.banks is None), draft.dropoffs, NONE).astype(np.int32)
    kept = Draft(tuple(routes), dropoffs)
    return kept if choice.fleet is None else _with_fleet(instance, kept, part, choice.fleet, random)


def _with_fleet(
    instance: Instance, draft: Draft, part: Part, fleet: Fleet, random: np.random.Generator
) -> Draft | None:
    routes, changes = list(draft.routes), np.subtract(fleet, fleet_of(instance, draft))
    orphans = []
    for kind in np.repeat(np.arange(len(fleet)), np.maximum(-changes, 0)):
        route = min(
            (one for one in routes if one.vehicle == kind), key=lambda one: _hold(instance, one) * random.uniform(1, 2)
        )
        routes.remove(route)
        orphans.append(route)
    newcomers = sorted(np.repeat(np.arange(len(fleet)), np.maximum(changes, 0)), key=lambda k: -instance.day_loads[k])
    orphans.sort(key=lambda route: instance.nodes.waste[list(route.stops)].sum())
    waiting = could_be_collected(instance, draft)
    dearest = waiting[np.argsort(-instance.residents.least_payment[waiting], kind="stable")]
    seeds = random.permutation(dearest[: int(SEEDS * len(dearest)) + len(newcomers)]).tolist()
    while newcomers:
        kind = newcomers.pop(0)
        if instance.calendar and seeds and not orphans:
            fresh = _routes_for(instance, instance.calendar, part, routes, seeds, int(kind), 1 + newcomers.count(kind))
            if not fresh:
                return None
            routes += fresh
            for _ in fresh[1:]:
                newcomers.remove(kind)
            continue
        work = orphans.pop() if orphans else DraftRoute(NONE, NONE, (seeds.pop(),)) if seeds else _split_longest(routes)
        if work is None or (added := at_a_bank(instance, part, routes, work._replace(vehicle=int(kind)))) is None:
            return None
        routes.append(added)
    dropoffs = draft.dropoffs.copy()
    if (changes > 0).any():
        # Each may now take the new vehicles' room, with all their visits.
        dropoffs[np.isin(instance.members, instance.members[waiting])] = NONE
    return Draft(tuple(routes), dropoffs)


def _routes_for(
    instance: Instance, calendar: Calendar, part: Part, routes: list[DraftRoute], seeds: list[int], kind: int, most: int
) -> list[DraftRoute]:
    """New routes for the last of the seeds who needs no more than `most`: one on each day of their cheapest pattern."""
    spare = part.fleet[:, kind].copy()
    np.subtract.at(spare, [route.bank for route in routes if route.vehicle == kind], 1)
    opening = part.banks.opening_cost * ~np.isin(np.arange(len(spare)), [route.bank for route in routes])
    for seed in reversed(seeds):
        first, last, own = calendar.visits[["first", "last", "kind"]][seed].tolist()
        patterns = calendar.patterns[calendar.patterns_from[own, 0] : calendar.patterns_from[own, -1]]
        sites = instance.near_banks[seed][instance.near_banks[seed] < len(calendar.sites)]
        # Sites × patterns × days. NONE stands for the last bank, which has no vehicles and no price.
        banks = np.where(patterns == NONE, NONE, calendar.bank_at[sites][:, patterns])
        fits = ((spare[banks] > 0) | (patterns == NONE)).all(axis=2) & ((patterns != NONE).sum(axis=1) <= most)
        if fits.any():
            days = banks[fits][opening[banks[fits]].sum(axis=1).argmin()]
            seeds[:] = [other for other in seeds if not first <= other < last]
            return [DraftRoute(bank, kind, (first + turn,)) for turn, bank in enumerate(days[days != NONE].tolist())]
    return []


def _hold(instance: Instance, route: DraftRoute) -> int:
    """How many visits must be placed again if a route is given up."""
    return int(instance.visit_counts[list(route.stops)].sum())


def _split_longest(routes: list[DraftRoute]) -> DraftRoute | None:
    """Cuts the longest route short, and gives the part that it has lost."""
    if not routes or len((longest := max(routes, key=lambda route: len(route.stops))).stops) < 2:
        return None
    half = len(longest.stops) // 2
    routes[routes.index(longest)] = longest.keeping(longest.stops[:half])
    return longest.keeping(longest.stops[half:])


def at_a_bank(instance: Instance, part: Part, routes: list[DraftRoute], moved: DraftRoute) -> DraftRoute | None:
    """A route moved to the cheapest bank that has such a vehicle to spare, and room for its load if any has."""
    kind, stops = moved.vehicle, moved.stops
    spare = part.fleet[:-1, kind].copy()
    np.subtract.at(spare, [route.bank for route in routes if route.vehicle == kind], 1)
    banks: NDArray[np.intp] = np.flatnonzero(spare > 0)
    banks = banks[instance.may_serve(banks, np.array(stops)).any(axis=1)]
    if not len(banks):
        return None
    lengths = instance.distances(banks, instance.nowhere + np.array(stops)).min(axis=1)
    is_open = np.isin(banks, [route.bank for route in routes])
    prices = 2 * instance.vehicles.distance_cost[kind] * lengths + part.banks.opening_cost[banks] * ~is_open
    load = min(instance.nodes.waste[list(stops)].sum(), instance.day_loads[kind])
    bank = int(banks[np.lexsort((lengths, prices, part.banks.capacity[banks] < load))[0]])
    return moved._replace(bank=bank).keeping(compress(stops, instance.may_serve(np.array([bank]), np.array(stops))[0]))
