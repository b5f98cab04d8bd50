"""The best plan so far: telling the caller of it, and knowing whether it has settled."""

from dataclasses import replace

from solver.anneal.draft import Draft, plan_of
from solver.anneal.memory import Part
from solver.anneal.settling import VISIT_SHARE, Settling
from solver.anneal.worker import Worker
from solver.plan import Plan, Run, SmallerFleet
from solver.request import Request

PLAN_SECONDS = 1e-4  # For each resident: the least time between two plans handed over, which take time to write.


class Leader:
    """Used only from the caller's own thread, between rounds."""

    def __init__(
        self, workers: list[Worker], request: Request, first: Draft, whole: Part, impossible: tuple[str, ...]
    ) -> None:
        size = workers[0].size_of(whole) * (VISIT_SHARE if workers[0].instance.calendar else 1)
        self.best, self.settling = first, Settling(size)
        self._workers, self._request, self._impossible = workers, request, impossible
        self._best_with: dict[int, tuple[int, float]] = {}  # The best rank met with each number of vehicles.
        self._shown, self._share = first.rank, 0.0
        self._handed, self._handed_at = first, 0.0
        self.settling.note(first.rank, 0)
        self.report(workers[0].pace.share, first.rank)

    @property
    def moves(self) -> int:
        return sum(worker.moves for worker in self._workers)

    def offer(self, draft: Draft) -> None:
        """Take in a valid plan for the whole day, whether or not it is better."""
        self.best = min(self.best, draft, key=lambda rival: rival.rank)
        self._best_with[len(draft.routes)] = min(self._best_with.get(len(draft.routes), draft.rank), draft.rank)
        self.settling.note(self.best.rank, self.moves)
        request = self._request
        due = request.elapsed >= self._handed_at + PLAN_SECONDS * len(draft.dropoffs)
        if request.on_progress is not None and self.best is not self._handed and due:
            self._handed, self._handed_at = self.best, request.elapsed
            self.report(self._share, self.best.rank, self._plan(settled=False, smaller_fleet=None))

    def report(self, share: float, rank: tuple[int, float], plan: Plan | None = None) -> None:
        """With no budget, the share is that of the moves which would be made if nothing more were gained."""
        if not self._request.has_budget:
            share = min(self.moves / (self.settling.marked_at + self.settling.needed), 0.99)
        self._shown, self._share = min(self._shown, rank), max(self._share, share)
        self._request.report(self._share, self._shown[1], self._shown[0] + len(self._impossible), plan)

    def finish(self) -> Plan:
        self._request.report(1.0, self.best.cost, self.best.unserved + len(self._impossible))
        fewer, smaller = len(self.best.routes) - 1, None
        if rank := self._best_with.get(fewer):
            smaller = SmallerFleet(vehicles=fewer, unserved=rank[0] + len(self._impossible), cost=rank[1])
        return self._plan(settled=self.settling.settled, smaller_fleet=smaller)

    def _plan(self, *, settled: bool, smaller_fleet: SmallerFleet | None) -> Plan:
        request, plan = self._request, plan_of(self._workers[0].instance, self.best)
        run = Run(
            method="anneal",
            seed=request.seed,
            threads=request.threads,
            seconds=request.elapsed,
            iterations=self.moves,
            settled=settled,
            smaller_fleet=smaller_fleet,
        )
        return replace(plan, unserved=self._impossible + plan.unserved, run=run)
