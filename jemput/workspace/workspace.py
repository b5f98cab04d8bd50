"""One browser tab's work: the scenario, its locks, and a plan that follows them from the background."""

import threading
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from geodata.day import Day, build_day
from geodata.scenario import Scenario
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome
from jemput.projects.project import Kept, Project
from jemput.workspace.jobs import Job, Worker
from jemput.workspace.replanning import quick_seconds, replan
from solver.messages import InputError, Message
from solver.plan import Plan

UNDO_STEPS = 30


@dataclass(frozen=True)
class _Step:
    """A state to go back to. It has no plan if it was left before one was found."""

    scenario: Scenario
    locks: Plan
    plan: Plan | None


class Workspace:
    """`day` always matches `scenario`. `outcome` is the last plan found, and lags behind them during a search.

    A method that raises InputError has changed nothing. `budget` gives the search's keywords for a day.
    """

    def __init__(
        self,
        scenario: Scenario,
        worker: Worker | None = None,
        budget: Callable[[Day], dict[str, Any]] = lambda day: {"seconds": quick_seconds(day)},
    ) -> None:
        self.scenario = scenario
        self.day = build_day(scenario)
        self.locks = Plan()
        self.kept: dict[str, Kept] = {}
        self.memory = PlanMemory()
        self.outcome: Outcome | None = None
        self.previous: Outcome | None = None
        self.method: dict[str, Any] = {}
        self.version = 0
        self.touched = False
        self.improving = False
        self._worker = worker or Worker()
        self._budget = budget
        self._fresh = False
        self._searches = 0
        self._history: deque[_Step] = deque(maxlen=UNDO_STEPS)
        self._lock = threading.RLock()
        self._search()

    @property
    def current(self) -> Outcome | None:
        """The outcome, if it is for this scenario and these locks."""
        with self._lock:
            return self.outcome if self._fresh else None

    @property
    def job(self) -> Job | None:
        return self._worker.job

    @property
    def busy(self) -> bool:
        return self._worker.busy

    @property
    def error(self) -> Message | None:
        """Why the latest search gave no plan."""
        job = self.job
        return job.error if job else None

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    def change(self, scenario: Scenario | None = None, *, locks: Plan | None = None, start: Plan | None = None) -> None:
        """Take a new scenario, new locks or both, and plan again."""
        with self._lock:
            self._move_to(scenario or self.scenario, self.locks if locks is None else locks, None, start=start)

    def change_settings(self, **fields: Any) -> None:
        with self._lock:
            settings = replace(self.scenario.settings, **fields)
            if settings != self.scenario.settings:
                self.change(replace(self.scenario, settings=settings))

    def adopt(self, plan: Plan, *, scenario: Scenario | None = None, locks: Plan | None = None) -> None:
        """Show this very plan, with no search."""
        with self._lock:
            self._move_to(scenario or self.scenario, self.locks if locks is None else locks, plan)

    def unlock(self) -> None:
        self.change(locks=Plan())

    def undo(self) -> None:
        with self._lock:
            if self._history:
                step = self._history.pop()
                self._move_to(step.scenario, step.locks, step.plan, undoable=False)

    def use_method(self, method: dict[str, Any]) -> None:
        """Plan with these keywords for `solve` from now on."""
        with self._lock:
            if method != self.method:
                self.method = method
                self._search()

    def improve(self, seconds: float) -> None:
        with self._lock:
            self.touched = True
            self._search(seconds=seconds)

    def stop(self) -> None:
        """End the search with the best plan that it has."""
        self._worker.stop()

    def project(self) -> Project:
        with self._lock:
            return Project(self.scenario, self._plan(), self.locks, dict(self.kept))

    def open(self, project: Project) -> None:
        with self._lock:
            self._move_to(project.scenario, project.locks, project.plan)
            self.kept = dict(project.kept)
            self.outcome, self.previous = self.current, None

    def _plan(self) -> Plan | None:
        return self.current.plan if self.current else None

    def _move_to(
        self, scenario: Scenario, locks: Plan, plan: Plan | None, *, start: Plan | None = None, undoable: bool = True
    ) -> None:
        day = self.day if scenario is self.scenario else build_day(scenario)
        outcome = None if plan is None else _valid_outcome(day, plan)
        if undoable:
            self._history.append(_Step(self.scenario, self.locks, self._plan()))
        self.scenario, self.day, self.locks = scenario, day, locks
        self.touched, self._fresh = True, False
        if outcome is None:
            self._search(start=start)
        else:
            self._worker.discard()
            self._show(outcome)

    def _search(self, *, start: Plan | None = None, seconds: float | None = None) -> None:
        keywords = {**self._budget(self.day), "seed": self._searches, **self.method}
        if seconds is not None:
            keywords |= {"seconds": seconds, "iterations": None}
        self.improving = seconds is not None
        self._searches += 1
        self.version += 1
        self._worker.start(partial(self._run, self.day, self.locks, start, keywords))

    def _run(self, day: Day, locks: Plan, start: Plan | None, keywords: dict[str, Any], job: Job) -> None:
        plan = replan(day.problem, locks, self.memory, job, start, keywords)
        if job is not self.job:
            return
        outcome = _valid_outcome(day, plan)
        with self._lock:
            if job is not self.job:
                return
            if self.improving and self.current and self.current.report.rank < outcome.report.rank:
                outcome = self.current
            self._show(outcome)

    def _show(self, outcome: Outcome) -> None:
        self.memory.remember(outcome.plan)
        self.previous, self.outcome, self._fresh = self.outcome, outcome, True
        self.version += 1


def _valid_outcome(day: Day, plan: Plan) -> Outcome:
    outcome = Outcome.of(day, plan)
    for fault in outcome.report.faults:
        raise InputError(Message("This plan breaks a rule: {fault}", fault=fault.message))
    return outcome
