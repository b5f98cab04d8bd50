"""A stand-in for the long search, which does what a test tells it to, one thing at a time."""

from dataclasses import replace
from queue import Empty, Queue

from solver import Progress, check
from solver.plan import Run

PATIENCE = 300  # The first search may have to compile.


def searched(plan, **account):
    return replace(plan, run=Run(method="anneal", **account))


def settled(plan, **account):
    return searched(plan, settled=True, **account)


class Script:
    """In place of `solve`. A search with a budget gives the plan `quick`, and one without waits to be told."""

    def __init__(self, quick):
        self.quick = quick
        self._begun = Queue()

    def __call__(self, problem, *, start, locked, on_progress, cancel, seconds=None, **_keywords):
        if seconds is not None:
            return searched(self.quick)
        self._begun.put(search := LongSearch(problem, start, locked, on_progress, cancel))
        while not cancel.is_set():
            try:
                return search.result.get(timeout=0.01)
            except Empty:
                pass
        return searched(search.best)

    def next(self):
        """The next long search, once it has begun."""
        return self._begun.get(timeout=PATIENCE)

    @property
    def none_began(self):
        return self._begun.empty()


class LongSearch:
    def __init__(self, problem, start, locked, on_progress, cancel):
        self.problem, self.best, self.locked, self.cancel = problem, start, locked, cancel
        self.result, self._on_progress = Queue(), on_progress

    def finds(self, plan):
        self.best, (unserved, cost) = plan, check(self.problem, plan).rank
        self._on_progress(Progress(seconds=1, share=0.5, cost=cost, unserved=unserved, plan=searched(plan)))

    def ends(self, plan):
        self.result.put(plan)


def finish(work):
    """Wait for a workspace's search, and for each that follows it."""
    while (job := work.job) is not None:
        assert job.wait(PATIENCE)
        if job is work.job:
            break
    assert work.error is None
    return work.state
