"""The threads. They meet between rounds and share nothing within one, so that a run can be repeated."""

from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, Executor, wait
from dataclasses import dataclass
from typing import TypeVar

from solver.anneal.draft import Draft
from solver.anneal.worker import Worker

Found = TypeVar("Found")
REPORT_SECONDS = 0.05


@dataclass
class Crew:
    """`report` is given the best rank so far, and `offer` the plans that rounds give, in the caller's own thread."""

    workers: list[Worker]
    pool: Executor | None = None  # Without one, jobs run in the calling thread.
    report: Callable[[float, tuple[int, float]], None] = lambda share, rank: None
    offer: Callable[[Draft], None] = lambda draft: None

    @property
    def share(self) -> float:
        return min(worker.pace.share for worker in self.workers)

    def round(self, job: Callable[[int, Worker], Found], rank: tuple[int, float] | None = None) -> list[Found]:
        """Run a job on every worker. Where each holds only a part of the city, `rank` stands in for their own."""
        if self.pool is None:
            return [job(number, worker) for number, worker in enumerate(self.workers)]
        running = [self.pool.submit(job, number, worker) for number, worker in enumerate(self.workers)]
        while True:
            done, waiting = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
            found = [future.result() for future in running if future in done]
            if not waiting:
                return found
            self.report(self.share, rank or min(worker.record for worker in self.workers))
