"""A calendar as one large day: each bank on each of its days is a bank, and each visit to a member is a resident."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.anneal.instance import Calendar, Instance, records
from solver.anneal.kernels import layout
from solver.anneal.kernels.layout import NEVER, NONE
from solver.days import Days
from solver.problem import Problem

NEAR_VISITS = 128


def unfolded(day: Instance) -> Instance:
    """`day` is the instance that the problem would have without its calendar."""
    problem, count = day.problem, day.nowhere
    is_open = np.array([[bank.is_open(day) for day in range(1, problem.days + 1)] for bank in problem.banks], bool)
    site, number = np.nonzero(is_open)
    bank_at = np.full(is_open.shape, NONE, np.int32)
    bank_at[site, number] = np.arange(len(site))
    rows = np.append(site, [count, count])  # Both stand-ins are copies of the one for the unserved.
    banks, bank_days = day.banks[rows], records(len(rows), layout.BANK_DAY)
    for row, (own, day_number) in enumerate(zip(site.tolist(), number.tolist(), strict=True)):
        if problem.banks[own].hours:
            banks.opens[row], banks.closes[row] = problem.banks[own].hours_on(day_number + 1)
    banks.capacity[-2] = NEVER
    bank_days.site, bank_days.day[:-2], bank_days.first_route = np.append(site, [NONE, NONE]), number, NONE
    sites = records(count, layout.SITE)
    sites.last = is_open.sum(axis=1).cumsum()
    sites.first = sites.last - is_open.sum(axis=1)

    kinds: dict[tuple[Days, ...], int] = {}
    kind = np.array([kinds.setdefault(problem.patterns_of(one), len(kinds)) for one in problem.residents])
    most, fewest = (np.array([limit(map(len, patterns)) for patterns in kinds])[kind] for limit in (max, min))
    member = np.arange(len(kind)).repeat(most)
    visits = records(len(member), layout.VISIT)
    visits.last, visits.kind, visits.fewest = most.cumsum()[member], kind[member], fewest[member]
    visits.first, visits.accepted_at = visits.last - most[member], NONE
    first = (most.cumsum() - most).astype(np.uint32)
    return replace(
        day,
        calendar=Calendar(bank_at, *_pattern_tables(problem, list(kinds)), visits, bank_days, sites),
        places=np.concatenate([site, [0], count + member]),
        nodes=day.nodes[member],
        residents=day.residents[member],
        banks=banks,
        fleet=day.fleet[rows],
        near_stops=_near_visits(day.near_stops, first, most)[member],
        near_banks=day.near_banks[member],
        near_deliverers=first[day.near_deliverers],
    )


def _pattern_tables(
    problem: Problem, kinds: list[tuple[Days, ...]]
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int8]]:
    every = [pattern for patterns in kinds for pattern in sorted(patterns)]
    table = np.full((len(every), 1 + max(map(len, every))), NONE, np.int32)
    for row, pattern in enumerate(every):
        table[row, : len(pattern)] = np.array(pattern) - 1
    starts, allowed = np.zeros((len(kinds), problem.days + 1), np.int32), np.zeros((len(kinds), problem.days), np.int8)
    first = 0
    for kind, patterns in enumerate(kinds):
        own = table[first : first + len(patterns)]
        starts[kind] = first + np.searchsorted(own[:, 0], np.arange(problem.days + 1))
        allowed[kind, own[own != NONE]] = 1
        first += len(patterns)
    return table, starts, allowed


def _near_visits(near: NDArray[np.uint32], first: NDArray[np.uint32], counts: NDArray[np.int64]) -> NDArray[np.uint32]:
    """For each member, the visits of their nearest members."""
    ends = counts[near].cumsum(axis=1)
    width = min(NEAR_VISITS, int(ends[:, -1].min())) if near.size else 0
    rows = np.zeros((len(near), width), np.uint32)
    for row, (members, own_ends) in enumerate(zip(near, ends, strict=True)):
        own = counts[members]
        rows[row] = (first[members] - own_ends + own).repeat(own)[:width] + np.arange(width)
    return rows
