"""How hard a study searches, and how it shares that out among its solves."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from solver import Plan, Problem, Progress, solve
from solver import validation as valid
from solver.methods import MOST_THREADS, Method, require_threads, usable_cores

if TYPE_CHECKING:
    from solver.paper.parameters import PaperParameters


@dataclass(frozen=True, kw_only=True)
class Effort:
    """The budget for one plan: `iterations` if given, which makes a study repeatable, else `seconds`."""

    seconds: float = 2.0
    iterations: int | None = None
    threads: int = field(default_factory=lambda: min(usable_cores(), MOST_THREADS))
    seed: int = 0
    method: Method = "anneal"
    paper: "PaperParameters | None" = None

    def __post_init__(self) -> None:
        # `solve` sees only shares of these, and would quote a value that the user never gave.
        valid.require_non_negative("seconds", self.seconds)
        valid.require_count("iterations", self.iterations or 0)
        valid.require_count("seed", self.seed)
        require_threads(self.threads)

    def spend(
        self,
        share: float,
        problem: Problem,
        start: Plan | None,
        *,
        cancel: threading.Event | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Plan:
        """Search with this share of the budget."""
        return solve(
            problem,
            method=self.method,
            paper=self.paper,
            seconds=self.seconds * share if self.iterations is None else None,
            iterations=None if self.iterations is None else round(self.iterations * share),
            threads=self.threads,
            seed=self.seed,
            start=start,
            cancel=cancel,
            on_progress=on_progress,
        )
