"""The search of a day too large to anneal more than once: region by region, along one falling temperature."""

import math
from functools import partial

from solver.anneal import fleet
from solver.anneal.crew import Crew
from solver.anneal.draft import Draft
from solver.anneal.memory import Part
from solver.anneal.regions import Region, cut, joined
from solver.anneal.worker import Worker

REGION = 330  # Residents who can be collected.
VISIT_MOVES = 40  # For each of them, in one round.
LEAST_ROUNDS, MOST_ROUNDS = 4, 60
FLEET_UNTIL = 0.45  # The share of the budget after which the fleet is left alone.
HOT, COLD = 1.5, 0.1
LAST_PART = 0.3


def search_by_region(crew: Crew, first: Draft, whole: Part, size: int) -> Draft:
    lead, threads = crew.workers[0], len(crew.workers)
    count = threads * max(round(size / REGION / threads), 1)
    rounds = min(max(lead.pace.expected_moves * threads / size / VISIT_MOVES, LEAST_ROUNDS), MOST_ROUNDS)
    best = current = first
    while (share := crew.share) < 1:
        regions = cut(lead.instance, current, whole, count, lead.random)
        until = share + 1 / rounds if share + 1.5 / rounds < 1 else 1.0
        visited = crew.round(partial(_visit_some, regions, threads, until), best.rank)
        drafts = [draft for drafts in visited for draft in drafts]
        current = lead.repaired(joined(drafts), whole)
        best = min(best, current, key=lambda draft: draft.rank)
    return best


def _visit_some(regions: list[Region], threads: int, until: float, number: int, worker: Worker) -> list[Draft]:
    own, drafts = regions[number::threads], []
    for done, region in enumerate(own):
        share = worker.pace.share
        busy = share < until and region.part.present.any()
        drafts.append(_visit(worker, region, share + (until - share) / (len(own) - done)) if busy else region.draft)
    worker.pace.forfeited = until
    return drafts


def _visit(worker: Worker, region: Region, until: float) -> Draft:
    draft, part, share = region.draft, region.part, worker.pace.share
    heat = HOT * (COLD / HOT) ** ((share + until) / 2)
    halfway = share + (until - share) * 0.6
    draft = fleet.serve_all(worker, draft, part, halfway)
    if share < FLEET_UNTIL:
        draft = fleet.grow(worker, draft, part, halfway) or fleet.shrink(worker, draft, part, halfway)
    worker.start(draft, part, hold=share < FLEET_UNTIL)
    early = worker.cool(heat, heat, math.inf, until - (until - worker.pace.share) * LAST_PART)
    if until < 1 and worker.pace.share < 1:
        # The next round should go on from where the search is, not from its luckiest moment.
        worker.memory.forget_best()
    return worker.cool(heat, heat if until < 1 else heat / 4, math.inf, until) or early or draft
