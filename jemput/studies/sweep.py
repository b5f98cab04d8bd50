"""Solves every case of a study so that the differences between them are not the search's noise.

The cases are solved twice, forwards and then backwards, each from its neighbours' plans. Every plan found is priced at
every case where it is valid, and each case keeps its best. So a case that allows all of another's plans at no higher
price can never come out dearer, however short the search, and even when it is stopped.

With no budget those two passes are a short sketch, counted in moves. Each case then settles from its best plan.
"""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property, partial

from geodata.day import build_day
from geodata.in_play import bank_count_of
from jemput.planning.effort import Effort, visits_asked
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome, comparable
from jemput.studies.pool import Pool, Task
from jemput.studies.study import Case, Study
from solver.anneal import warm_up
from solver.plan import Plan
from solver.request import Progress

# Shares of a case's budget. Two passes, each followed by at most so many fits, spend no more than all of it.
PASS_SHARE, FITS_A_CASE = 0.4, 2
SKETCH_MOVES, MOST_SKETCH_MOVES = 1500, 2_000_000  # A case's budget in the sketch: for each visit, and in all.
SKETCH_SHARE = 0.15  # Of the work, for showing progress.

# The searches to run together, each round made when the last is done, with the share of the work then done.
Rounds = Iterator[tuple[float, list[Task]]]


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

    @property
    def unsettled(self) -> int:
        return sum(not point.outcome.settled for point in self.points)

    @property
    def has_trips(self) -> bool:
        """Whether any case lets a vehicle go out again."""
        return any(kind.max_trips > 1 for case in self.study.cases for kind in case.scenario.settings.vehicles)

    @property
    def days(self) -> int:
        """The length of the period, which no study varies."""
        return self.study.cases[0].scenario.settings.days

    def comparable(self, point: Point) -> bool:
        return comparable(point.outcome, self.fullest)


def run_sweep(
    study: Study,
    effort: Effort,
    *,
    memory: PlanMemory | None = None,
    locks: Plan | None = None,
    on_progress: Callable[[Sweep], None] | None = None,
    on_share: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> Sweep:
    """`effort` is for each case. Short searches run side by side, one a thread.

    `memory` is drawn on, and gains the results. `locks` must hold in every case.
    `on_progress` is called between searches, which in a city are minutes apart. `on_share` is called during them.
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
    pool = Pool(days, memory, locks or Plan())
    with ThreadPoolExecutor(effort.thread_count, thread_name_prefix="sweep") as threads:
        for step, (done, tasks) in enumerate(_rounds(pool, effort)):
            if cancel.is_set():
                break
            each = replace(effort, threads=effort.thread_count // len(tasks), seed=effort.seed + step)
            report = on_share and partial(_report_share, on_share, sweep.share, done)
            plans = list(threads.map(partial(_search, pool, effort=each, cancel=cancel, report=report), tasks))
            pool.take(tasks, plans, cut_short=cancel.is_set())
            solved = sorted(pool.outcomes, key=order.__getitem__)
            points = tuple(Point(study.cases[order[place]], pool.outcome(place)) for place in solved)
            sweep = Sweep(study, points, done)
            if on_progress is not None:
                on_progress(sweep)
    if not cancel.is_set():
        sweep = replace(sweep, share=1.0)
    if memory is not None:
        for point in sweep.points:
            memory.remember_outcome(point.outcome, pool.locks)
    return sweep


def _report_share(on_share: Callable[[float], None], before: float, after: float, progress: Progress) -> None:
    on_share(min(before + (after - before) * progress.share, after))


def _search(
    pool: Pool, task: Task, effort: Effort, cancel: threading.Event, report: Callable[[Progress], None] | None
) -> Plan:
    problem = pool.days[task.place].problem
    if task.share is not None and not effort.has_budget:
        effort = replace(effort, iterations=min(SKETCH_MOVES * visits_asked(problem), MOST_SKETCH_MOVES))
    return effort.spend(task.share or 1, problem, task.start, locked=pool.locks, cancel=cancel, on_progress=report)


def _rounds(pool: Pool, effort: Effort) -> Rounds:
    if effort.has_budget:
        yield from _passes(pool, effort.thread_count)
        return
    # The other methods have no search that is both short and counted in moves.
    sketched = effort.method == "anneal"
    for done, tasks in _passes(pool, effort.thread_count) if sketched else ():
        yield SKETCH_SHARE * done, tasks
    for done, tasks in _settling(pool, effort.thread_count if sketched else 0):
        yield SKETCH_SHARE + (1 - SKETCH_SHARE) * done, tasks


def _passes(pool: Pool, threads: int) -> Rounds:
    count = len(pool.days)
    run = -(-count // threads)
    # Each thread walks a run of neighbours, so that the one before is always solved.
    forwards = [range(step, count, run) for step in range(run)]
    for turn, waves in enumerate((forwards, forwards[::-1])):
        for step, wave in enumerate(waves, 1):
            done = (turn * run + step) / (2 * run + 1)
            yield done, [Task(place, pool.start_for(place), PASS_SHARE) for place in wave]
        left = FITS_A_CASE * count
        while left > 0 and (fits := pool.fits(min(threads, left))):
            left -= len(fits)
            yield done, fits


def _settling(pool: Pool, most_fits: int) -> Rounds:
    """One case after another. A case has another turn if a later find unsettles it, but none after the time cap."""
    places, given_up = range(len(pool.days)), set()

    def settled(place: int) -> bool:
        return place in pool.outcomes and pool.outcome(place).settled

    done = 0.0
    while waiting := [place for place in places if place not in given_up and not settled(place)]:
        done = max(done, (len(places) - len(waiting) + 1) / (len(places) + 1))
        yield done, [Task(waiting[0], pool.start_for(waiting[0]), None)]
        if not settled(waiting[0]):
            given_up.add(waiting[0])
        if fits := pool.fits(most_fits):
            yield done, fits
