"""How long a search gets, and how a study shares its budget among its solves."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solver import Plan, Problem, Progress, solve
from solver import validation as valid
from solver.methods import MOST_THREADS, SETTLING_THREADS, Method, require_threads, usable_cores

if TYPE_CHECKING:
    from geodata.day import Day
    from solver.paper.parameters import PaperParameters

QUICK_SECONDS = 1.5
VISITS_A_SECOND = 2000


def quick_seconds(day: "Day") -> float:
    """The budget after a slider's move. With drawing, about two seconds for a neighbourhood; a city gets longer."""
    return max(QUICK_SECONDS, 1 + visits_asked(day.problem) / VISITS_A_SECOND)


def visits_asked(problem: Problem) -> int:
    """The size of a search's work: on one day, the number of residents."""
    if problem.days == 1:
        return len(problem.residents)
    return sum(len(problem.patterns_of(resident)[0]) for resident in problem.residents)


@dataclass(frozen=True, kw_only=True)
class Effort:
    """The budget for one plan: `iterations` if given, else `seconds`. With neither, searches go on until settled."""

    seconds: float | None = None
    iterations: int | None = None
    threads: int | None = None
    seed: int = 0
    method: Method = "anneal"
    paper: "PaperParameters | None" = None

    def __post_init__(self) -> None:
        # `solve` sees only shares of these, and would quote a value that the user never gave.
        valid.require_non_negative("seconds", self.seconds or 0)
        valid.require_count("iterations", self.iterations or 0)
        valid.require_count("seed", self.seed)
        require_threads(self.thread_count)

    @property
    def has_budget(self) -> bool:
        return self.seconds is not None or self.iterations is not None

    @property
    def thread_count(self) -> int:
        """Unless it is given, all cores spend a budget. A settled answer must not depend on how many there are."""
        if self.threads is not None:
            return self.threads
        return min(usable_cores(), MOST_THREADS) if self.has_budget else SETTLING_THREADS

    def spend(
        self,
        share: float,
        problem: Problem,
        start: Plan | None,
        *,
        locked: Plan | None = None,
        cancel: threading.Event | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Plan:
        """Search with this share of the budget, if there is one."""
        return solve(
            problem,
            method=self.method,
            paper=self.paper,
            seconds=self.seconds * share if self.seconds is not None and self.iterations is None else None,
            iterations=None if self.iterations is None else round(self.iterations * share),
            threads=self.thread_count,
            seed=self.seed,
            start=start,
            locked=locked,
            cancel=cancel,
            on_progress=on_progress,
        )
