"""One solver on one instance with one seed, with its plan checked."""

import time
from dataclasses import dataclass, replace
from typing import NamedTuple

from benchmarks.instances import Instance
from benchmarks.memory import peak_megabytes
from solver import Progress, anneal, check, solve

JEMPUT, PYVRP = "Jemput", "PyVRP"


class Entry(NamedTuple):
    """A solver and its budget."""

    solver: str
    seconds: float
    threads: int = 1


@dataclass(frozen=True)
class Trial:
    suite: str
    entry: Entry
    instance: Instance
    seed: int


@dataclass(frozen=True, kw_only=True)
class Result:
    """`lawful`: the plan broke no rule. `curve` holds (seconds, cost) at each improvement.

    On a calendar, `vehicles` counts each once for every day on which it goes out.
    """

    trial: Trial
    cost: float
    vehicles: int
    unserved: int
    lawful: bool
    seconds: float
    megabytes: float
    curve: tuple[tuple[float, float], ...]

    @property
    def valid(self) -> bool:
        return self.lawful and self.unserved <= self.trial.instance.unserved

    @property
    def gap(self) -> float | None:
        return self.trial.instance.gap(self.cost)


def run_trial(trial: Trial) -> Result:
    problem, (solver, budget, threads) = trial.instance.read(), trial.entry
    curve: list[tuple[float, float]] = []

    def note(progress: Progress) -> None:
        if progress.unserved <= trial.instance.unserved and (not curve or progress.cost < curve[-1][1]):
            curve.append((progress.seconds, progress.cost))

    if solver == PYVRP:
        from benchmarks.peer import solve_with_pyvrp

        began = time.perf_counter()
        plan = solve_with_pyvrp(problem, budget, trial.seed, note)
    else:
        anneal.warm_up()
        began = time.perf_counter()
        plan = solve(problem, seconds=budget, threads=threads, seed=trial.seed, on_progress=note)
    seconds = time.perf_counter() - began
    report = check(problem, plan)
    return Result(
        trial=trial,
        cost=report.cost.total,
        vehicles=len(plan.routes),
        unserved=len(report.unserved),
        lawful=report.valid,
        seconds=seconds,
        megabytes=peak_megabytes(),
        curve=tuple(curve),
    )


def by_instance(results: list[Result]) -> dict[Instance, list[Result]]:
    groups: dict[Instance, list[Result]] = {}
    for result in results:
        groups.setdefault(result.trial.instance, []).append(result)
    return groups


def by_entry(results: list[Result]) -> dict[tuple[str, Entry], list[Result]]:
    """By suite, in the order of the run, and then by solver and budget."""
    suites = list(dict.fromkeys(result.trial.suite for result in results))
    groups: dict[tuple[str, Entry], list[Result]] = {}
    for result in sorted(results, key=lambda one: (suites.index(one.trial.suite), one.trial.entry)):
        groups.setdefault((result.trial.suite, result.trial.entry), []).append(result)
    return groups


def with_best_of_run(results: list[Result]) -> list[Result]:
    """The results, with each unrecorded instance measured by its own least valid cost and fleet."""
    filled = {
        instance: replace(instance, best=min(one.cost for one in valid), vehicles=min(one.vehicles for one in valid))
        for instance, valid in by_instance([result for result in results if result.valid]).items()
        if instance.unrecorded
    }
    return [
        replace(one, trial=replace(one.trial, instance=filled.get(one.trial.instance, one.trial.instance)))
        for one in results
    ]
