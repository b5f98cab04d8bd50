"""A last try with one vehicle fewer, so that the planner can be told what that would come to."""

import math

from solver.anneal import tuning
from solver.anneal.decisions.choice import Choice, fleet_of
from solver.anneal.decisions.trial import Trial
from solver.anneal.draft import Draft
from solver.anneal.kernels.layout import HELD
from solver.anneal.memory import Part
from solver.anneal.regions import REGION, cut, joined
from solver.anneal.worker import Worker


def with_one_fewer(worker: Worker, best: Draft, whole: Part, size: int) -> Draft | None:
    """A valid plan without the shortest route, which leaves out whoever then does not fit. Only its region changes."""
    if not best.routes or worker.pace.share >= 1:
        return None
    shortest = min(best.routes, key=lambda route: len(route.stops))
    regions = cut(worker.instance, best, whole, max(size // REGION, 1), worker.random)
    own = next(region for region in regions if shortest in region.draft.routes)
    fleet = tuple(count - (kind == shortest.vehicle) for kind, count in enumerate(fleet_of(worker.instance, own.draft)))
    if (trial := Trial.of(worker, own.draft, own.part, Choice(fleet=fleet), 0.0)) is None:
        return None
    squeezed = worker.squeeze(trial.draft, trial.part, math.inf, (worker.pace.share + 1) / 2, HELD).draft
    valid = worker.repaired(squeezed, own.part, HELD)
    worker.start(valid, own.part, fleet=HELD)
    fewer = worker.cool(tuning.MILD, tuning.COLD, math.inf, 1.0) or valid
    return worker.repaired(joined([fewer if region is own else region.draft for region in regions]), whole, HELD)
