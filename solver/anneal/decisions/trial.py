"""One choice on trial: the plan that it has come to, and a run that takes it further."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from solver.anneal import tuning
from solver.anneal.decisions.banks import banks_in_use
from solver.anneal.decisions.choice import Choice, fleet_of, part_under
from solver.anneal.decisions.fitting import fitted
from solver.anneal.decisions.packing import packed
from solver.anneal.draft import Draft
from solver.anneal.kernels.layout import FREE, HELD
from solver.anneal.memory import Part
from solver.anneal.worker import Squeezed, Worker

HEAT = 1.8  # Less than a founder's, since a run is short.


@dataclass(frozen=True)
class Trial:
    choice: Choice
    whole: Part
    part: Part  # The whole as it is under the choice.
    draft: Draft
    gain: float  # As estimated when it was proposed.
    value: float = math.inf  # Its cost after the last run, with a price for each resident unserved.
    moves: float = 0  # The length of its last run.
    excess: float = 0  # How far that run stayed from keeping the limits, in stops.
    plan: Draft | None = None  # The valid plan for the whole that came of it.
    is_packed: bool = False

    @classmethod
    def of(cls, worker: Worker, leader: Draft, whole: Part, choice: Choice, gain: float) -> Self | None:
        part = part_under(worker.instance, whole, leader, choice)
        draft = fitted(worker.instance, leader, part, choice, worker.random)
        return None if draft is None else cls(choice, whole, part, draft, gain)

    @property
    def fits(self) -> bool:
        return self.moves > 0 and not self.excess

    def repacked(self, worker: Worker, clock: Callable[[], float]) -> Self:
        """Started again from a packing of the heavy loads, if there is one."""
        tried, fleet = replace(self, is_packed=True), self.choice.fleet
        draft = packed(worker.instance, self.part, fleet, clock)
        if draft is None or (draft := fitted(worker.instance, draft, self.part, self.choice, worker.random)) is None:
            return tried
        valid, before = (worker.repaired(one, self.part, self.choice.fleet_rule) for one in (draft, self.draft))
        kept_fleet = fleet in (None, fleet_of(worker.instance, valid))
        return (
            replace(tried, draft=replace(valid, unserved=0))
            if kept_fleet and valid.unserved < before.unserved
            else tried
        )

    def squeezed(self, worker: Worker, moves: float, until: float) -> Self:
        """After a run that ends as soon as the limits are kept."""
        return self._after(worker, moves, worker.squeeze(self.draft, self.part, moves, until, self.choice.fleet_rule))

    def run(self, worker: Worker, moves: float, until: float) -> Self:
        """After a whole annealing of so many moves, and as many more as it first takes to keep the limits."""
        draft, before = self.draft, worker.moves
        if not self.fits:
            squeezed = worker.squeeze(draft, self.part, moves, until, self.choice.fleet_rule)
            if squeezed.excess:
                return self._after(worker, moves, squeezed)
            draft = squeezed.draft
        cooled = (worker.moves - before) / moves
        worker.start(draft, self.part, fleet=FREE if self.choice.fleet is None else HELD)
        heat = HEAT * (tuning.SQUEEZE_COLD / HEAT) ** min(cooled, 1)
        draft = worker.cool(heat, tuning.COLD, moves * max(1 - cooled, 0.5), until) or draft
        return self._after(worker, moves, Squeezed(draft, 0.0))

    def _after(self, worker: Worker, moves: float, result: Squeezed) -> Self:
        draft, excess, penalty = result
        plan = worker.repaired(draft, self.whole)
        value = value_of(worker, plan)
        if excess:
            in_use = list(banks_in_use(draft))
            paid = (self.whole.banks.opening_cost - self.part.banks.opening_cost)[in_use].sum()
            left_out = int(self.whole.present.sum() - self.part.present.sum())
            value = value_of(worker, replace(draft, unserved=left_out, cost=draft.cost + paid + penalty))
        return replace(self, draft=draft, value=value, moves=moves, excess=excess, plan=plan)


def value_of(worker: Worker, draft: Draft) -> float:
    return draft.unserved * worker.scale.absence_price + draft.cost
