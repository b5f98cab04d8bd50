"""What a caller asks of a search, and what the search reports on its way."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from solver.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The best valid plan so far. `share` is the part of the budget that is spent, from 0 to 1."""

    seconds: float
    share: float
    cost: float
    unserved: int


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
    def elapsed(self) -> float:
        return time.perf_counter() - self.began

    @property
    def over(self) -> bool:
        """Cancelled, or out of time."""
        return self.cancel.is_set() or (self.seconds is not None and self.elapsed >= self.seconds)

    def report(self, share: float, cost: float, unserved: int) -> None:
        if self.on_progress is not None:
            self.on_progress(Progress(seconds=self.elapsed, share=min(share, 1.0), cost=cost, unserved=unserved))
