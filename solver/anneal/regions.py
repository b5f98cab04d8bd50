"""Cutting a plan into regions that can be searched at the same time, and putting them together again."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.anneal.draft import Draft
from solver.anneal.instance import Calendar, Instance
from solver.anneal.kernels.layout import NEVER, NONE
from solver.anneal.memory import Part

Numbers = NDArray[np.int64]
REGION = 330  # Residents who can be collected, in a region of the usual size.


@dataclass(frozen=True)
class Region:
    draft: Draft
    part: Part


def cut(instance: Instance, draft: Draft, whole: Part, count: int, random: np.random.Generator) -> list[Region]:
    """So many regions of whole routes. Each keeps what it uses of every bank, and one also gets what is spare there."""
    banks = instance.nowhere
    leader = np.arange(banks + len(instance.nodes))  # Places go with their leader: a route's stops with its first.
    bank_of = draft.dropoffs.astype(np.int64)
    for route in draft.routes:
        leader[banks + np.array(route.stops)] = banks + route.stops[0]
        bank_of[list(route.stops)] = route.bank
    if instance.calendar:
        leader = _by_site(instance, instance.calendar, bank_of)
    label = np.zeros(len(leader), np.int64)
    places = np.flatnonzero(np.concatenate([np.ones(banks, bool), whole.present]))
    for number, group in enumerate(_halves(instance, places, leader, count, random)):
        label[group] = number
    owner, label = np.append(label[:banks], 0), label[banks:]

    served = bank_of != NONE
    loads, users = np.zeros((2, count, banks + 1))
    np.add.at(loads, (label[served], bank_of[served]), instance.nodes.waste[served])
    np.add.at(users, (label[served], bank_of[served]), 1)
    fleets = np.zeros((count, *whole.fleet.shape), np.int32)
    for route in draft.routes:
        fleets[label[route.stops[0]], route.bank, route.vehicle] += 1
    rows = np.arange(banks + 1)
    fleets[owner, rows] += whole.fleet - fleets.sum(axis=0)
    loads[owner, rows] += np.maximum(whole.banks.capacity - loads.sum(axis=0), 0)

    regions = []
    for number in range(count):
        present, own_banks = whole.present & (label == number), whole.banks.copy()
        own_banks.capacity = np.where(whole.banks.capacity < NEVER, loads[number], NEVER)
        own_banks.opening_cost[users.sum(axis=0) > users[number]] = 0
        routes = tuple(route for route in draft.routes if present[route.stops[0]])
        own = Draft(routes, np.where(present, draft.dropoffs, NONE), int((present & ~served).sum()))
        regions.append(Region(own, Part(present, own_banks, fleets[number], whole.near_banks)))
    return regions


def _by_site(instance: Instance, calendar: Calendar, bank_of: Numbers) -> Numbers:
    """Each place's leader on a calendar. A member's visits tie a site's days together, so all go with its first."""
    idle, members = instance.real_banks, instance.members
    banks = np.append(calendar.sites.first[calendar.bank_days.site[:idle]], idle)
    own = np.full(members[-1] + 1, NONE)
    np.maximum.at(own, members, np.where(bank_of == idle, NONE, bank_of))
    return np.concatenate(
        [banks, np.where(own[members] == NONE, idle + 1 + calendar.visits.first, banks[own[members]])]
    )


def _halves(
    instance: Instance, places: Numbers, leader: Numbers, count: int, random: np.random.Generator
) -> list[Numbers]:
    """Halve along the line between two places, found by distances alone, so that any table will do."""
    if count == 1 or len(places) == 0:
        return [places] * count
    one = instance.distances(random.choice(places, 1), places)[0]
    far = places[np.argsort(one)[-1 - random.integers(1 + len(places) // 4)]]
    along = one**2 - instance.distances(np.array([far]), places)[0] ** 2
    groups = leader[places]
    along = (np.bincount(groups, along) / np.maximum(np.bincount(groups), 1))[groups]
    first = along <= np.quantile(along, (count // 2) / count)
    return [
        *_halves(instance, places[first], leader, count // 2, random),
        *_halves(instance, places[~first], leader, count - count // 2, random),
    ]


def joined(drafts: list[Draft]) -> Draft:
    """The regions as one draft, not yet priced."""
    dropoffs = np.max([draft.dropoffs for draft in drafts], axis=0)
    return Draft(tuple(route for draft in drafts for route in draft.routes), dropoffs)
