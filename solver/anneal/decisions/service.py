"""Proposing whom to serve, when a plan leaves some out: as many more as bounds allow, the lightest first."""

import numpy as np

from solver.anneal.decisions.choice import Choice, Proposal
from solver.anneal.draft import Draft
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import NEVER
from solver.anneal.memory import Part
from solver.anneal.scale import Scale
from solver.bounds import Means, Work

NOISE = 0.3


def more_served(
    instance: Instance, scale: Scale, draft: Draft, part: Part, random: np.random.Generator
) -> list[Proposal]:
    """The most that any plan could serve, and this plan's residents with one more, two more, four more and so on."""
    if not draft.unserved:
        return []
    beyond_bounds = _beyond_bounds(instance, part)
    more = draft.unserved - len(beyond_bounds)
    left = np.flatnonzero(part.present & ~draft.placed())
    weights = (instance.nodes.waste[left] + scale.waste * NOISE) * instance.visit_counts[left]
    left = left[np.argsort(weights * random.uniform(1, 1 + NOISE, len(left)))]
    left_out = [beyond_bounds, *(left[2**step :] for step in range(max(more - 1, 0).bit_length()))] if more > 0 else []
    return [
        Proposal(Choice(left_out=frozenset(some.tolist())), (draft.unserved - len(some)) * scale.absence_price)
        for some in left_out
    ]


def _beyond_bounds(instance: Instance, part: Part) -> np.ndarray:
    """As many residents as every plan must leave out, for want of load, of time or of the banks' room: the largest."""
    nodes, residents, vehicles, banks = instance.nodes, instance.residents, instance.vehicles, part.banks
    everyone = np.flatnonzero(part.present & (np.diff(instance.members, prepend=-1) > 0))  # Each one's first visit.
    waste, service = (needs * instance.visit_counts for needs in (nodes.waste, nodes.service))
    stops = everyone[residents.first_option[everyone] == residents.last_option[everyone]]
    at, kind = np.nonzero(part.fleet)
    counts = np.minimum(part.fleet[at, kind], len(stops))
    load = np.minimum(instance.day_loads[kind], banks.capacity[at]).repeat(counts)
    time = np.minimum(vehicles.shift[kind], (banks.closes - banks.opens)[at]).repeat(counts)
    if instance.calendar:  # A member's visits are shared among the vehicles.
        load, time = load.sum(keepdims=True), time.sum(keepdims=True)
    work = Work(waste[stops], service[stops])
    most = work.most_served(Means(load, time))
    by_load, by_time = (np.argsort(needs, kind="stable") for needs in (work.load, work.time))
    lightest = everyone[np.argsort(waste[everyone], kind="stable")]
    room = min(banks.capacity[: instance.real_banks].sum(), NEVER)
    no_room = lightest[waste[lightest].cumsum() > room * (1 + 1e-9)]
    return max(stops[by_load[most["load"] :]], stops[by_time[most["time"] :]], no_room, key=len)
