"""A last try with one vehicle fewer, so that the planner can be told what that would come to."""

import math
from functools import partial

from solver.anneal import tuning
from solver.anneal.crew import Crew
from solver.anneal.decisions.choice import Choice, fleet_of
from solver.anneal.decisions.trial import Trial
from solver.anneal.draft import Draft
from solver.anneal.kernels.layout import HELD
from solver.anneal.memory import Part
from solver.anneal.regions import REGION, Region, cut, joined
from solver.anneal.worker import Worker


def with_one_fewer(crew: Crew, best: Draft, whole: Part, size: int) -> Draft | None:
    """A valid plan without the shortest route, which leaves out whoever then does not fit. Only its region changes.

    `size` counts the residents who can be collected.
    """
    if not best.routes or crew.share >= 1:
        return None
    lead, shortest = crew.workers[0], min(best.routes, key=lambda route: len(route.stops))
    regions = cut(lead.instance, best, whole, max(size // REGION, 1), lead.random)
    own = next(region for region in regions if shortest in region.draft.routes)
    fleet = tuple(count - (kind == shortest.vehicle) for kind, count in enumerate(fleet_of(lead.instance, own.draft)))
    tries = filter(None, crew.round(partial(_try, own, Choice(fleet=fleet)), best.rank))
    if (fewer := min(tries, key=lambda draft: draft.rank, default=None)) is None:
        return None
    return lead.repaired(joined([fewer if region is own else region.draft for region in regions]), whole, HELD)


def _try(region: Region, choice: Choice, _: int, worker: Worker) -> Draft | None:
    if (trial := Trial.of(worker, region.draft, region.part, choice, 0.0)) is None:
        return None
    squeezed = worker.squeeze(trial.draft, trial.part, math.inf, (worker.pace.share + 1) / 2, HELD).draft
    valid = worker.repaired(squeezed, region.part, HELD)
    worker.start(valid, region.part, fleet=HELD)
    return worker.cool(tuning.MILD, tuning.COLD, math.inf, 1.0) or valid
