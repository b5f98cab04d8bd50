"""The search of a large day, region by region: along one falling temperature, then as so many small days."""

import math
from collections.abc import Callable
from functools import partial

from solver.anneal.crew import Crew
from solver.anneal.decisions import hasty
from solver.anneal.draft import Draft
from solver.anneal.kernels.layout import FREE, GROWING
from solver.anneal.memory import Part
from solver.anneal.population import search_part
from solver.anneal.regions import REGION, Region, cut, joined
from solver.anneal.worker import Worker

# Sizes count the residents who can be collected, and moves are for each of them.
SMALL_REGION = 150
CALENDAR_REGIONS = 4  # So many times larger, so that each holds several sites with all their days.
VISIT_MOVES = 40
LEAST_ROUNDS, MOST_ROUNDS = 4, 60
AMPLE_MOVES = 2500  # From here on, annealing takes only the first part of the budget.
ANNEALING = 0.45
PASSES = 2
FLEET_UNTIL = 0.45  # The part of the annealing after which the fleet is left alone.
FLEET_PART = 0.6  # Of a visit.
LAST_PART = 0.3
HOT, COLD = 1.5, 0.1
HOT_EDGES = 5.0  # At least, whatever a stop is worth. Cooler starts leave the routes in their first districts.
AMPLE_COLD = 0.2  # The searches that follow do the last of the cooling.

Visit = Callable[[Worker, Region, float], Draft]


def search_by_region(crew: Crew, first: Draft, whole: Part, size: int) -> Draft:
    moves = sum(worker.pace.expected_moves for worker in crew.workers) / size
    began, end = crew.share, ANNEALING if moves > AMPLE_MOVES else 1.0
    step = (end - began) / min(max(moves * end / VISIT_MOVES, LEAST_ROUNDS), MOST_ROUNDS)
    scale = crew.workers[0].scale
    heats = (max(HOT, HOT_EDGES * scale.edge / scale.worth), COLD if end == 1 else AMPLE_COLD)
    best = current = first
    while (share := crew.share) < end:
        until = share + step if share + 1.5 * step < end else end
        visit = partial(_anneal, heats, (share - began) / (end - began), (until - began) / (end - began))
        current = _round(crew, current, whole, size / REGION / _widening(crew), visit, until, best)
        crew.offer(best := min(best, current, key=lambda draft: draft.rank))
    for left in reversed(range(PASSES)):
        if crew.share < (until := 1 - (1 - end) * left / PASSES):
            current = _round(crew, best, whole, size / SMALL_REGION / _widening(crew), _search, until, best)
            best = min(best, current, key=lambda draft: draft.rank)
    return best


def _widening(crew: Crew) -> float:
    return CALENDAR_REGIONS if crew.workers[0].instance.calendar else 1


def _round(crew: Crew, draft: Draft, whole: Part, count: float, visit: Visit, until: float, best: Draft) -> Draft:
    """Cut the plan into about so many regions, visit each once, and join them."""
    lead, threads = crew.workers[0], len(crew.workers)
    regions = cut(lead.instance, draft, whole, threads * max(round(count / threads), 1), lead.random)

    def visit_some(number: int, worker: Worker) -> list[Draft]:
        own, drafts = regions[number::threads], []
        for done, region in enumerate(own):
            share = worker.pace.share
            busy = share < until and region.part.present.any()
            drafts.append(visit(worker, region, share + (until - share) / (len(own) - done)) if busy else region.draft)
        worker.pace.forfeited = until
        return drafts

    return lead.repaired(joined([part for parts in crew.round(visit_some, best.rank) for part in parts]), whole)


def _anneal(
    heats: tuple[float, float], start: float, end: float, worker: Worker, region: Region, until: float
) -> Draft:
    """`start` and `end` say how far along the cooling this round lies, from 0 to 1."""
    draft, part, share = region.draft, region.part, worker.pace.share
    heat, last = heats[0] * (heats[1] / heats[0]) ** ((start + end) / 2), end >= 1
    fleet_until = share + (until - share) * FLEET_PART
    draft = hasty.serving_more(worker, draft, part, fleet_until)
    if start < FLEET_UNTIL:
        draft = hasty.with_better_fleet(worker, draft, part, fleet_until)
    worker.start(draft, part, fleet=GROWING if start < FLEET_UNTIL else FREE)
    early = worker.cool(heat, heat, math.inf, until - (until - worker.pace.share) * LAST_PART)
    if not last and worker.pace.share < 1:
        # The next round should go on from where the search is, not from its luckiest moment.
        worker.memory.forget_best()
    return worker.cool(heat, heat / 4 if last else heat, math.inf, until) or early or draft


def _search(worker: Worker, region: Region, until: float) -> Draft:
    return search_part(worker, region.draft, region.part, until)
