"""What a caller asks of a search, and what the search reports on its way."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from solver.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The best valid plan so far. `share` is the part of the budget that is spent, from 0 to 1.

    The default search also hands over `plan` itself, from time to time, when it has a better one than before.
    """

    seconds: float
    share: float
    cost: float
    unserved: int
    plan: Plan | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Request:
    """The budget and hooks of one search. With neither `seconds` nor `iterations`, each method has its own default."""

    seconds: float | None = None
    iterations: int | None = None
    threads: int = 1
    seed: int = 0
    start: Plan | None = None
    on_progress: Callable[[Progress], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    began: float = field(default_factory=time.perf_counter)

    @property
    def has_budget(self) -> bool:
        return self.seconds is not None or self.iterations is not None

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.began

    @property
    def over(self) -> bool:
        """Cancelled, or out of time."""
        return self.cancel.is_set() or (self.seconds is not None and self.elapsed >= self.seconds)

    def report(self, share: float, cost: float, unserved: int, plan: Plan | None = None) -> None:
        if self.on_progress is not None:
            share = min(share, 1.0)
            self.on_progress(Progress(seconds=self.elapsed, share=share, cost=cost, unserved=unserved, plan=plan))
