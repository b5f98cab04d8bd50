"""Racing choices against one another: short runs for many, and ever longer ones for those that may still win."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from solver.anneal.crew import Crew
from solver.anneal.decisions.banks import BankSketch
from solver.anneal.decisions.choice import Choice, Proposal
from solver.anneal.decisions.fleets import other_fleets
from solver.anneal.decisions.packing import is_lumpy
from solver.anneal.decisions.service import more_served
from solver.anneal.decisions.trial import Trial, value_of
from solver.anneal.draft import Draft
from solver.anneal.memory import Part
from solver.anneal.worker import Worker

FIRST_MOVES = 20  # For each resident, in a choice's first run,
LEAST_MOVES = 600  # and in all.
GROWTH = 3  # Each run is so many times as long as the one before.
LEAST_PART = 0.4  # A run is begun if the budget holds this part of it.
# After m moves a resident, a plan may still lose this much, over the root of m, for each resident:
COST_LEFT = 0.3  # of its cost, in stops' worth,
EXCESS_LEFT = 0.2  # and of its excess, in stops.
SKETCH_MOVES = 6000  # What one set of banks from the programme is charged.
PACKING_MOVES = 10_000
SKETCH_SHARE = 0.25  # Of the race, at most.
MOST_SKETCHES = 12
SKETCH_ERROR = 4  # Sets are proposed until their estimates are worse by so many times what a first run leaves.
FINALISTS = 3
OUTWEIGHS = 4  # A choice that may gain so many times more than other work takes that work's time.


@dataclass
class Race:
    """It may be run again from a better plan. Choices that did not fit are then remembered, and the rest start anew."""

    crew: Crew
    whole: Part
    trials: dict[Choice, Trial | None] = field(default_factory=dict)  # None: no plan can be bent to it.

    @property
    def _lead(self) -> Worker:
        return self.crew.workers[0]

    def run(self, leader: Draft, until: float, *, annealed: bool, overtime: float = 0.0) -> list[Draft]:
        """The best plan, then those of other choices that may yet beat it. `annealed`: the leader needs no runs.

        A choice that has yet to fit may go on to the share `overtime`, if better routes could never gain as much.
        """
        self.trials = {choice: one for choice, one in self.trials.items() if one and one.excess}
        leading = Choice()
        if self._moves_left(until) < self._first_moves:
            return [leader]
        opening = [] if annealed else [Proposal(leading, 0.0), *self._bank_sets(leader, until)]
        self._enter(leader, [*opening, *self._neighbours(leader)])
        while (hopeful := self._hopeful(leader, until, overtime)) and any(one.choice != leading for one in hopeful):
            before = leader
            for trial in self._heat(hopeful, leader, self._deadline(hopeful[0], leader, until, overtime)):
                assert trial.plan is not None
                self.crew.offer(trial.plan)
                if trial.plan.rank < leader.rank:
                    leader, leading = trial.plan, trial.choice if trial.fits else Choice()
            if leader is not before:
                self._enter(leader, self._neighbours(leader))
        rivals = [one for one in self.trials.values() if one and one.fits and self._promise(one, leader) > 0]
        plans = [one.plan for one in rivals if one.plan and one.choice != leading]
        return [leader, *sorted(plans, key=lambda plan: plan.rank)][:FINALISTS]

    def _neighbours(self, leader: Draft) -> list[Proposal]:
        lead = self._lead
        more = more_served(lead.instance, lead.scale, leader, self.whole, lead.random)
        return [*more, *other_fleets(lead.instance, lead.scale, leader, self.whole)]

    def _bank_sets(self, leader: Draft, until: float) -> list[Proposal]:
        lead, proposals = self._lead, list[Proposal]()
        count = min(int(SKETCH_SHARE * self._moves_left(until) / SKETCH_MOVES), MOST_SKETCHES)
        if lead.instance.calendar:  # Its programme knows no patterns. Moves hand a bank's work to other days instead.
            return proposals
        if not count or not self.whole.banks.opening_cost.any() or not leader.placed().any():
            return proposals
        sketch = BankSketch(lead.instance, lead.scale, leader, self.whole, lead.random)
        while len(proposals) < count and (found := sketch.propose(self._clock(until, SKETCH_MOVES))):
            if found.gain < -SKETCH_ERROR * self._cost_left(self._first_moves):
                break
            proposals.append(found._replace(gain=found.gain / SKETCH_ERROR))
        return proposals

    def _enter(self, leader: Draft, proposals: list[Proposal]) -> None:
        """Choices that have not run yet give way to these, which come from a better plan."""
        waiting = [choice for choice, one in self.trials.items() if one and not one.moves and choice.banks is None]
        for choice in waiting:
            if choice != Choice():
                del self.trials[choice]
        for choice, gain in proposals:
            if choice not in self.trials and gain > -self._cost_left(self._first_moves):
                self.trials[choice] = Trial.of(self._lead, leader, self.whole, choice, gain)

    def _hopeful(self, leader: Draft, until: float, overtime: float) -> list[Trial]:
        """Those that may still win and whose next run fits the budget, by what they may gain for each move."""
        trials = filter(None, self.trials.values())
        rated = [(self._promise(one, leader) / self._next_moves(one), one) for one in trials]
        ranked = sorted((pair for pair in rated if pair[0] > 0), key=lambda pair: -pair[0])
        return [
            one
            for _, one in ranked
            if LEAST_PART * self._next_moves(one) < self._moves_left(self._deadline(one, leader, until, overtime))
        ]

    def _deadline(self, trial: Trial, leader: Draft, until: float, overtime: float) -> float:
        is_weighty = self._promise(trial, leader) > OUTWEIGHS * self._cost_left(self._lead.pace.expected_moves)
        return max(until, overtime) if trial.excess and is_weighty else until

    def _heat(self, hopeful: list[Trial], leader: Draft, until: float) -> list[Trial]:
        """A run on each thread, all of one length. Threads that have no choice of their own try the same again."""
        moves = self._next_moves(hopeful[0])
        least = self._promise(hopeful[0], leader) / OUTWEIGHS if hopeful[0].moves else 0.0
        alike = [one for one in hopeful if self._next_moves(one) == moves and self._promise(one, leader) >= least]
        alike = [self._repacked(one, until) for one in alike[: len(self.crew.workers)]]
        results = self.crew.round(partial(_run, alike, moves, until))
        for trial in sorted(results, key=lambda one: (one.excess, one.value), reverse=True):
            self.trials[trial.choice] = trial
        return results

    def _repacked(self, trial: Trial, until: float) -> Trial:
        """A choice that two runs have left overloaded may need its loads packed."""
        stuck = trial.excess and trial.moves > self._first_moves and not trial.is_packed
        if not stuck or self._moves_left(until) < PACKING_MOVES or not is_lumpy(self._lead.instance, trial.draft):
            return trial
        return trial.repacked(self._lead, self._clock(until, PACKING_MOVES))

    def _clock(self, until: float, charge: int) -> Callable[[], float]:
        """The time that a programme may take. A budget in moves is charged for it instead."""
        for worker in self.crew.workers:
            worker.pace.moves += charge
        return lambda: math.inf if self.crew.share < until else 0.0

    def _promise(self, trial: Trial, leader: Draft) -> float:
        """The most that it may save on the leader, less for each stop of excess."""
        moves = trial.moves or self._first_moves
        gain = (value_of(self._lead, leader) - trial.value if trial.moves else trial.gain) + self._cost_left(moves)
        return max(gain, 0) * max(1 - trial.excess / (EXCESS_LEFT * self._roughness(moves)), 0)

    def _cost_left(self, moves: float) -> float:
        return COST_LEFT * self._roughness(moves) * self._lead.scale.worth

    def _roughness(self, moves: float) -> float:
        size = max(self._lead.size_of(self.whole), LEAST_MOVES / FIRST_MOVES)
        return size / math.sqrt(moves / size)

    @property
    def _first_moves(self) -> float:
        return max(FIRST_MOVES * self._lead.size_of(self.whole), LEAST_MOVES)

    def _next_moves(self, trial: Trial) -> float:
        return GROWTH * trial.moves or self._first_moves

    def _moves_left(self, until: float) -> float:
        """For each thread."""
        return (until - max(worker.pace.share for worker in self.crew.workers)) * self._lead.pace.expected_moves


def _run(trials: list[Trial], moves: float, until: float, number: int, worker: Worker) -> Trial:
    return trials[number % len(trials)].run(worker, moves, until)
