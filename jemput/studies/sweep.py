"""Solves every case of a study so that the differences between them are not the search's noise.

The cases are solved twice, forwards and then backwards, each from its neighbours' plans. Every plan found is priced at
every case where it is valid, and each case keeps its best. So a case that allows all of another's plans at no higher
price can never come out dearer, however short the search, and even when it is stopped.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property, partial

from geodata.day import Day, build_day
from geodata.in_play import bank_count_of
from jemput.planning.best_plan import best_valid, unproven
from jemput.planning.effort import Effort
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome, comparable
from jemput.studies.study import Case, Study
from solver.anneal import warm_up
from solver.plan import Plan

# Shares of a case's budget. Two passes, each followed by at most so many fits, spend no more than all of it.
PASS_SHARE, FIT_SHARE, FITS_A_CASE = 0.4, 0.05, 2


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

    @cached_property
    def fullest(self) -> Outcome:
        """The outcome that leaves out the fewest residents."""
        return min((point.outcome for point in self.points), key=lambda outcome: outcome.figures.unserved)

    @property
    def fewest_unserved(self) -> int:
        return self.fullest.figures.unserved if self.points else 0

    def comparable(self, point: Point) -> bool:
        return comparable(point.outcome, self.fullest)


def run_sweep(
    study: Study,
    effort: Effort,
    *,
    memory: PlanMemory | None = None,
    locks: Plan | None = None,
    on_progress: Callable[[Sweep], None] | None = None,
    cancel: threading.Event | None = None,
) -> Sweep:
    """`effort` is for each case. Cases run side by side, one a thread. `memory` is drawn on, and gains the results.

    `locks` must hold in every case.
    """
    cancel = cancel or threading.Event()
    sweep = Sweep(study)
    order = sorted(range(len(study.cases)), key=lambda index: study.cases[index].values)
    # From the most banks down, so that on streets all days share the first one's table.
    widest_first = sorted(order, key=lambda index: -bank_count_of(study.cases[index].scenario))
    built = {index: build_day(study.cases[index].scenario) for index in widest_first if not cancel.is_set()}
    days = [built[index] for index in order if not cancel.is_set()]
    if effort.method == "anneal" and not cancel.is_set():
        warm_up()  # Or compiling would use up the first cases' budget.
    pool = _Pool(days, memory, locks)
    with ThreadPoolExecutor(effort.threads, thread_name_prefix="sweep") as threads:
        for step, (done, tasks) in enumerate(_rounds(pool, effort.threads)):
            if cancel.is_set():
                break
            each = replace(effort, threads=effort.threads // len(tasks), seed=effort.seed + step)
            plans = list(threads.map(partial(pool.search, effort=each, cancel=cancel), tasks))
            # A case whose first search was cut short has only a rough plan, and is not reported.
            pool.add(plans, solved=() if cancel.is_set() else [task.place for task in tasks])
            solved = sorted(pool.outcomes, key=order.__getitem__)
            points = tuple(Point(study.cases[order[place]], pool.outcomes[place]) for place in solved)
            sweep = Sweep(study, points, done)
            if on_progress is not None:
                on_progress(sweep)
    if not cancel.is_set():
        sweep = replace(sweep, share=1.0)
    if memory is not None:
        for point in sweep.points:
            memory.remember(point.outcome.plan)
    return sweep


@dataclass(frozen=True)
class _Task:
    """A search at one case, known by its place in sorted order, with a share of that case's budget."""

    place: int
    start: Plan | None
    share: float


def _rounds(pool: "_Pool", threads: int) -> Iterator[tuple[float, list[_Task]]]:
    """The searches to run together, each round made when the last is done, with the share of the work then done."""
    count = len(pool.days)
    run = -(-count // threads)
    # Each thread walks a run of neighbours, so that the one before is always solved.
    forwards = [range(step, count, run) for step in range(run)]
    for turn, waves in enumerate((forwards, forwards[::-1])):
        for step, wave in enumerate(waves, 1):
            done = (turn * run + step) / (2 * run + 1)
            yield done, [_Task(place, pool.start_for(place), PASS_SHARE) for place in wave]
        left = FITS_A_CASE * count
        while left > 0 and (fits := pool.fits(min(threads, left))):
            left -= len(fits)
            yield done, fits


class _Pool:
    """All the plans found, and the best of them for each solved case. It changes only between rounds."""

    def __init__(self, days: list[Day], memory: PlanMemory | None, locks: Plan | None) -> None:
        self.days, self._locks = days, locks
        self.outcomes: dict[int, Outcome] = {}
        self._plans: list[Plan] = []
        self._fitted: set[tuple[int, int]] = set()  # The place and the plan's id; `_plans` keeps every plan alive.
        if memory is not None:
            self.add([plan for day in days if (plan := memory.start_for(day.problem))], solved=())

    def start_for(self, place: int) -> Plan | None:
        """The case's own best plan. Before it has one: the best that is valid here, else a neighbour's to repair."""
        if own := self.outcomes.get(place):
            return own.plan
        neighbour = self.outcomes.get(place - 1) or self.outcomes.get(place + 1)
        valid = best_valid(self.days[place].problem, self._plans, self._locks)
        return valid or (neighbour.plan if neighbour else next(iter(self._plans), None))

    def fits(self, most: int) -> list[_Task]:
        """Short searches from neighbours' plans that are better but not valid as they stand; the widest gaps first.

        Pricing cannot carry such a plan across, so without these one lucky find would show as a step in the trend.
        """
        gaps = []
        for place, own in self.outcomes.items():
            for other in filter(None, map(self.outcomes.get, (place - 1, place + 1))):
                untried = (place, id(other.plan)) not in self._fitted
                if untried and other.report.rank < own.report.rank and not best_valid(own.day.problem, [other.plan]):
                    gaps.append((other.figures.total - own.figures.total, place, other.plan))
        chosen = sorted(gaps, key=lambda gap: gap[:2])[:most]
        self._fitted.update((place, id(plan)) for _gap, place, plan in chosen)
        return [_Task(place, plan, FIT_SHARE) for _gap, place, plan in chosen]

    def search(self, task: _Task, effort: Effort, cancel: threading.Event) -> Plan:
        return effort.spend(task.share, self.days[task.place].problem, task.start, locked=self._locks, cancel=cancel)

    def add(self, plans: list[Plan], solved: Sequence[int]) -> None:
        fresh = []
        for plan in map(unproven, plans):
            if plan not in self._plans:
                self._plans.append(plan)
                fresh.append(plan)
        for place in {*self.outcomes, *solved}:
            day, held = self.days[place], self.outcomes.get(place)
            best = best_valid(day.problem, [held.plan, *fresh] if held else self._plans, self._locks)
            if best is not None and (held is None or best is not held.plan):
                self.outcomes[place] = Outcome.of(day, best)
