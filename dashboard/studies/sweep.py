"""Solves every case of a study so that the differences between them are not the search's noise.

The cases are solved twice, forwards and then backwards, each from its neighbours' plans. Every plan found is priced at
every case where it is valid, and each case keeps its best. So a case that allows all of another's plans at no higher
price can never come out dearer, however short the search, and even when it is stopped.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial

from dashboard.outcome import Outcome
from dashboard.studies.effort import Effort
from dashboard.studies.memory import PlanMemory
from dashboard.studies.pricing import best_valid, unproven
from dashboard.studies.study import Case, Study
from geodata.day import Day, build_day
from solver.anneal import warm_up
from solver.plan import Plan

PASSES = 2
REPAIR_SHARE = 0.2  # Of a visit's budget, for fitting a neighbour's plan that is not valid here as it stands.


@dataclass(frozen=True)
class Point:
    case: Case
    outcome: Outcome


@dataclass(frozen=True)
class Sweep:
    """The points solved so far, in the study's order. `share` is the part of the work that is done."""

    study: Study
    points: tuple[Point, ...] = ()
    share: float = 0.0

    @property
    def fewest_unserved(self) -> int:
        return min((point.outcome.figures.unserved for point in self.points), default=0)

    def comparable(self, point: Point) -> bool:
        """A point that leaves out more residents than another does less work, so its cost says nothing."""
        return point.outcome.figures.unserved == self.fewest_unserved


def run_sweep(
    study: Study,
    effort: Effort,
    *,
    memory: PlanMemory | None = None,
    on_progress: Callable[[Sweep], None] | None = None,
    cancel: threading.Event | None = None,
) -> Sweep:
    """`effort` is for each case. Cases run side by side, one a thread. `memory` is drawn on, and gains the results."""
    cancel = cancel or threading.Event()
    sweep = Sweep(study)
    order = sorted(range(len(study.cases)), key=lambda index: study.cases[index].values)
    days = [build_day(study.cases[index].scenario) for index in order if not cancel.is_set()]
    if effort.method == "anneal" and not cancel.is_set():
        warm_up()  # Or compiling would use up the first cases' budget.
    pool = _Pool(days, memory)
    forwards = _waves(len(days), effort.threads)
    waves = [*forwards, *reversed(forwards)]
    with ThreadPoolExecutor(effort.threads, thread_name_prefix="sweep") as threads:
        for step, wave in enumerate(waves):
            if cancel.is_set():
                break
            each = replace(effort, threads=effort.threads // len(wave), seed=effort.seed + step)
            plans = list(threads.map(partial(pool.search, effort=each, cancel=cancel), wave))
            # A case whose first search was cut short has only a rough plan, and is not reported.
            pool.add(plans, solved=() if cancel.is_set() else wave)
            solved = sorted(pool.outcomes, key=order.__getitem__)
            points = tuple(Point(study.cases[order[place]], pool.outcomes[place]) for place in solved)
            sweep = Sweep(study, points, sweep.share if cancel.is_set() else (step + 1) / len(waves))
            if on_progress is not None:
                on_progress(sweep)
    if memory is not None:
        for point in sweep.points:
            memory.remember(point.outcome.plan)
    return sweep


def _waves(count: int, threads: int) -> list[Sequence[int]]:
    """The cases to solve together. Each thread walks a run of neighbours, so that the one before is always done."""
    run = -(-count // threads)
    return [range(step, count, run) for step in range(run)]


class _Pool:
    """All the plans found, and the best of them for each solved case. It changes only between waves."""

    def __init__(self, days: list[Day], memory: PlanMemory | None) -> None:
        self._days = days
        self._plans: list[Plan] = []
        self.outcomes: dict[int, Outcome] = {}
        if memory is not None:
            self.add([plan for day in days if (plan := memory.start_for(day.problem))], solved=())

    def search(self, place: int, effort: Effort, cancel: threading.Event) -> Plan:
        problem, share = self._days[place].problem, 1 / PASSES
        own = self.outcomes.get(place)
        start = own.plan if own else best_valid(problem, self._plans)
        behind, ahead = self.outcomes.get(place - 1), self.outcomes.get(place + 1)
        neighbour = ahead if own else behind or ahead
        if start is None:
            start = neighbour.plan if neighbour else next(iter(self._plans), None)
        elif neighbour and best_valid(problem, [neighbour.plan]) is None:
            fitted = effort.spend(share * REPAIR_SHARE, problem, neighbour.plan, cancel=cancel)
            start, share = best_valid(problem, [start, fitted]), share * (1 - REPAIR_SHARE)
        found = effort.spend(share, problem, start, cancel=cancel)
        return best_valid(problem, [found, start] if start else [found]) or found

    def add(self, plans: list[Plan], solved: Sequence[int]) -> None:
        fresh = []
        for plan in map(unproven, plans):
            if plan not in self._plans:
                self._plans.append(plan)
                fresh.append(plan)
        for place in {*self.outcomes, *solved}:
            day, held = self._days[place], self.outcomes.get(place)
            best = best_valid(day.problem, [held.plan, *fresh] if held else self._plans)
            if best is not None and (held is None or best is not held.plan):
                self.outcomes[place] = Outcome.of(day, best)
