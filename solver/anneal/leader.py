"""The best plan so far: telling the caller of it, and knowing whether it has settled."""

from dataclasses import replace

from solver.anneal.draft import Draft, plan_of
from solver.anneal.memory import Part
from solver.anneal.settling import Settling
from solver.anneal.worker import Worker
from solver.plan import Plan, Run
from solver.request import Request

PLAN_SECONDS = 1e-4  # For each resident: the least time between two plans handed over, which take time to write.


class Leader:
    """Used only from the caller's own thread, between rounds."""

    def __init__(self, workers: list[Worker], request: Request, first: Draft, whole: Part) -> None:
        self.best, self.settling = first, Settling(workers[0].size_of(whole))
        self._workers, self._request = workers, request
        self._impossible = int((~whole.present).sum())
        self._nobody = not whole.present.any()
        self._shown, self._share = first.rank, 0.0
        self._handed, self._handed_at = first, 0.0
        self.settling.note(first.rank, 0)
        self.report(workers[0].pace.share, first.rank)

    @property
    def moves(self) -> int:
        return sum(worker.moves for worker in self._workers)

    def offer(self, draft: Draft) -> None:
        self.best = min(self.best, draft, key=lambda rival: rival.rank)
        self.settling.note(self.best.rank, self.moves)
        request = self._request
        due = request.elapsed >= self._handed_at + PLAN_SECONDS * len(draft.dropoffs)
        if request.on_progress is not None and self.best is not self._handed and due:
            self._handed, self._handed_at = self.best, request.elapsed
            plan = plan_of(self._workers[0].instance, self.best)
            self.report(self._share, self.best.rank, replace(plan, run=replace(self.account(), settled=False)))

    def report(self, share: float, rank: tuple[int, float], plan: Plan | None = None) -> None:
        """With no budget, the share is that of the moves which would be made if nothing more were gained."""
        if not self._request.has_budget:
            share = min(self.moves / (self.settling.marked_at + self.settling.needed), 0.99)
        self._shown, self._share = min(self._shown, rank), max(self._share, share)
        self._request.report(self._share, self._shown[1], self._shown[0] + self._impossible, plan)

    def finish(self) -> None:
        self._request.report(1.0, self.best.cost, self.best.unserved + self._impossible)

    def account(self) -> Run:
        request = self._request
        return Run(
            method="anneal",
            seed=request.seed,
            threads=request.threads,
            seconds=request.elapsed,
            iterations=self.moves,
            settled=self._nobody or self.settling.settled,
        )
