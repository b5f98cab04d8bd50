"""One solver on one instance with one seed, in a fresh process, with its plan checked."""

import time
from dataclasses import dataclass

from benchmarks.instances import Instance
from benchmarks.memory import peak_megabytes
from solver import Progress, anneal, check, solve


@dataclass(frozen=True)
class Trial:
    suite: str
    solver: str
    instance: Instance
    seconds: float
    threads: int
    seed: int


@dataclass(frozen=True)
class Result:
    """`sound`: the plan broke no rule and served everyone. `curve` holds (seconds, gap) at each improvement."""

    trial: Trial
    cost: float
    vehicles: int
    sound: bool
    seconds: float
    megabytes: float
    curve: tuple[tuple[float, float], ...]

    @property
    def gap(self) -> float:
        return self.trial.instance.gap(self.cost)


def run_trial(trial: Trial) -> Result:
    problem = trial.instance.read()
    curve: list[tuple[float, float]] = []

    def note(progress: Progress) -> None:
        gap = trial.instance.gap(progress.cost)
        if not progress.unserved and (not curve or gap < curve[-1][1]):
            curve.append((progress.seconds, gap))

    if trial.solver == "PyVRP":
        from benchmarks.peer import solve_with_pyvrp

        began = time.perf_counter()
        plan = solve_with_pyvrp(problem, trial.seconds, trial.seed, note)
    else:
        anneal.warm_up()
        began = time.perf_counter()
        plan = solve(problem, seconds=trial.seconds, threads=trial.threads, seed=trial.seed, on_progress=note)
    seconds = time.perf_counter() - began
    report = check(problem, plan)
    sound = report.valid and not report.unserved
    return Result(trial, report.cost.total, len(plan.routes), sound, seconds, peak_megabytes(), tuple(curve))
