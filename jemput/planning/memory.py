"""Plans met so far, so that coming back to earlier settings never gives a worse plan than before."""

import threading
from collections.abc import Hashable

from geodata.day import Day
from jemput.planning.best_plan import best_valid, residents_of, unproven
from jemput.planning.outcome import Outcome
from jemput.planning.sameness import fingerprint
from solver.plan import Plan
from solver.problem import Problem

MOST_PLANS = 400
MOST_SETTLED = 100
MOST_RESIDENTS = 400_000  # Summed over the plans, so a large city keeps fewer of them.


class PlanMemory:
    """Bounded and thread-safe. When it is full, the plan that has gone longest without being the best is dropped."""

    def __init__(self, most_plans: int = MOST_PLANS, most_residents: int = MOST_RESIDENTS) -> None:
        self._most_plans, self._most_residents = most_plans, most_residents
        self._plans: list[Plan] = []  # Latest first.
        self._settled: dict[Hashable, Plan] = {}  # By the problem that each settled for. Latest last.
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._plans)

    def remember(self, plan: Plan) -> None:
        with self._lock:
            plans = [unproven(plan), *(other for other in self._plans if other != plan)][: self._most_plans]
            size = sum(map(_size, plans))
            while size > self._most_residents and len(plans) > 1:
                size -= _size(plans.pop())
            # Replaced, never changed in place, so readers need no lock.
            self._plans = plans

    def remember_outcome(self, outcome: Outcome, locks: Plan) -> None:
        """The plan, and whether it settled for this day around these locks."""
        self.remember(outcome.plan)
        # The paper's annealer may finish far from the best, which must not excuse the default search from going on.
        if outcome.settled and not (outcome.plan.run and outcome.plan.run.method == "paper"):
            key = fingerprint(outcome.day, locks)
            with self._lock:
                others = [pair for pair in self._settled.items() if pair[0] != key]
                self._settled = dict([*others, (key, outcome.plan)][-MOST_SETTLED:])

    def settled_for(self, day: Day, locks: Plan) -> Plan | None:
        return self._settled.get(fingerprint(day, locks)) if self._settled else None

    def best(self, problem: Problem, locks: Plan | None = None) -> Plan | None:
        """The best remembered plan that is valid for this problem and keeps the locks."""
        plan = best_valid(problem, self._plans, locks)
        if plan is not None:
            self.remember(plan)
        return plan

    def start_for(self, problem: Problem) -> Plan | None:
        """A warm start: the best valid plan, else the latest of those whose residents differ least."""
        wanted = problem.resident_by_id.keys()
        related = (plan for plan in self._plans if not wanted.isdisjoint(residents_of(plan)))
        return self.best(problem) or min(related, key=lambda plan: len(wanted ^ residents_of(plan)), default=None)


def _size(plan: Plan) -> int:
    return len(plan.dropoffs) + len(plan.unserved) + sum(len(route.stops) for route in plan.routes)
