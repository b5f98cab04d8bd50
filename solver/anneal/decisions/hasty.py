"""Deciding on estimates alone, for a region of a large day, where there is no time for a race."""

from solver.anneal.decisions.choice import Proposal
from solver.anneal.decisions.fleets import other_fleets
from solver.anneal.decisions.service import more_served
from solver.anneal.decisions.trial import Trial
from solver.anneal.draft import Draft
from solver.anneal.memory import Part
from solver.anneal.worker import Worker

SQUEEZE_MOVES = 30  # For each resident.
SURE = 0.15  # An estimate is trusted if it saves this share of a vehicle's price.


def serving_more(worker: Worker, draft: Draft, part: Part, until: float) -> Draft:
    proposals = more_served(worker.instance, worker.scale, draft, part, worker.random)
    if not proposals:
        return draft
    trial = _squeezed(worker, draft, part, proposals[worker.random.integers(len(proposals))], until)
    return trial.plan if trial and trial.plan and trial.plan.unserved < draft.unserved else draft


def with_better_fleet(worker: Worker, draft: Draft, part: Part, until: float) -> Draft:
    """Take the nearest fleet that is sure to be cheaper, for as long as it fits."""
    instance = worker.instance
    least = SURE * instance.vehicles.fixed_cost.max(initial=0)
    while least and not draft.unserved and worker.pace.share < until:
        sure = [one for one in other_fleets(instance, worker.scale, draft, part) if one.gain > least]
        nearest = min(sure, key=lambda one: abs(sum(one.choice.fleet or ()) - len(draft.routes)), default=None)
        trial = nearest and _squeezed(worker, draft, part, nearest, until)
        if not (trial and trial.fits and trial.plan):
            break
        draft, grown = trial.plan, len(trial.plan.routes) >= len(draft.routes)
        if grown:  # The new vehicles are still to be filled, and until then estimates would take them off again.
            break
    return draft


def _squeezed(worker: Worker, draft: Draft, part: Part, proposal: Proposal, until: float) -> Trial | None:
    trial = Trial.of(worker, draft, part, *proposal)
    return trial and trial.squeezed(worker, SQUEEZE_MOVES * worker.size_of(part), until)
