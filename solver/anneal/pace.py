"""How much of the budget one thread has spent."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Self

from solver.request import Request


@dataclass
class Pace:
    """With a budget in iterations the clock has no say until the cap, so that a run can be repeated."""

    request: Request
    halt: threading.Event
    cap: float = math.inf  # Seconds after which a budget in iterations is cut off.
    moves: int = 0
    forfeited: float = 0.0  # A thread with nothing to do moves on to this share without spending it.
    window: tuple[float, float] = (0.0, 1.0)
    # The speed so far, from a first guess on. It only plans how long each run should be: the clock has the last word.
    timed_moves: int = 13_000
    timed_seconds: float = 0.1

    @contextmanager
    def making(self, moves: int) -> Iterator[None]:
        """Count moves, and learn from them how fast this day goes on this machine."""
        began = self.request.elapsed
        yield
        self.moves += moves
        self.timed_moves += moves
        self.timed_seconds += self.request.elapsed - began

    @contextmanager
    def within(self, until: float) -> Iterator[None]:
        """Treat the budget from now to this share as the whole."""
        self.window = (self.share, until)
        try:
            yield
        finally:
            self.window = (0.0, 1.0)

    def shortened(self, share: float) -> Self:
        """A pace for the first part of this budget."""
        seconds, moves = self.request.seconds, self.request.iterations
        request = replace(self.request, seconds=seconds and seconds * share, iterations=moves and round(moves * share))
        return replace(self, request=request)

    @property
    def quota(self) -> float:
        return math.inf if self.request.iterations is None else self.request.iterations / self.request.threads

    @property
    def expected_moves(self) -> float:
        seconds, (start, end) = self.request.seconds, self.window
        speed = self.timed_moves / self.timed_seconds
        return max(end - start, 0) * (self.quota if seconds is None else min(self.quota, seconds * speed))

    @property
    def stopped(self) -> bool:
        return self.halt.is_set() or self.request.cancel.is_set() or self.request.elapsed >= self.cap

    @property
    def share(self) -> float:
        """From 0 to 1, and 1 once cancelled."""
        if self.stopped or self.expected_moves <= 0:
            return 1.0
        seconds, (start, end) = self.request.seconds, self.window
        spent = max(self.forfeited, self.moves / self.quota, 0.0 if seconds is None else self.request.elapsed / seconds)
        return min((spent - start) / (end - start), 1.0)
