"""One browser tab's work. Every change goes through the `Workspace`, so that none escapes Undo or saving."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, Concatenate, ParamSpec

from geodata.day import Day
from geodata.identity import Renames
from geodata.scenario import Scenario
from jemput.planning.effort import quick_seconds
from jemput.planning.free_plan import Saving, free_saving
from jemput.planning.locks import in_force, renamed
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome
from jemput.workspace import actions, results
from jemput.workspace.autosave import Autosave
from jemput.workspace.backlog import SLIDERS, Backlog
from jemput.workspace.jobs import Job, Worker
from jemput.workspace.replanning import mend, replan, settle
from jemput.workspace.state import Action, Search, State
from solver.messages import InputError, Message
from solver.plan import Plan

Arguments = ParamSpec("Arguments")
STUDY_POLL_SECONDS, HEAD_START_POLL_SECONDS = 0.2, 0.05


class Workspace:
    """Holds the state, runs the searches that it asks for, and saves it.

    `budget` gives the keywords of a day's quick search, and `long_budget` those of the others. Without `goes_on`,
    only Improve searches on. With a `table_worker`, a change that needs a crowd's distances waits in the `backlog`.
    The very first search waits for `end_head_start`, for at most `head_start` seconds.
    """

    def __init__(
        self,
        scenario: Scenario,
        worker: Worker | None = None,
        budget: Callable[[Day], dict[str, Any]] = lambda day: {"seconds": quick_seconds(day)},
        long_budget: Mapping[str, Any] | None = None,
        *,
        goes_on: bool = True,
        table_worker: Worker | None = None,
        head_start: float = 0,
    ) -> None:
        self.memory = PlanMemory()
        self.autosave = Autosave()
        self.save_failure: str | None = None
        self.turn = 0  # Counts changes, but not what long searches bring in: a page may take its time to show those.
        self._state = actions.begin(scenario, goes_on=goes_on)
        self._worker = worker or Worker()
        self._head_start_ends = time.monotonic() + head_start
        self._budget, self._long_budget = budget, long_budget or {}
        self._searches = self._studies = 0
        self._lock = threading.RLock()
        self.backlog = Backlog(table_worker, self._lock, lambda: self._state, self._change)
        with self._lock:
            self._follow_search()

    def apply(
        self, action: Callable[Concatenate[State, Arguments], State], /, *args: Arguments.args, **more: Arguments.kwargs
    ) -> None:
        """Take the state that one of `actions` gives. If it raises InputError, nothing has changed."""
        with self._lock:
            if self.backlog.job and action is actions.undo:
                self.backlog.drop()
            elif action is actions.change_settings and more.keys() <= SLIDERS:
                sliders = {**self.backlog.take_back_sliders(), **more}
                self.backlog.take(partial(actions.change_settings, **sliders), sliders)
            else:
                self.backlog.take(lambda state: action(state, *args, **more), {})

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """Long searches wait meanwhile, with what they have found, so that a study has the processor."""
        with self._lock:
            self._studies += 1
            if self.searching and not self._state.planning and self.job and not self.job.cancel.is_set():
                self._follow_search()
        try:
            yield
        finally:
            with self._lock:
                self._studies -= 1

    def settle_kept(self, name: str, job: Job) -> None:
        """Search on from a kept scenario's plan until it has settled, in the calling thread."""
        if (kept := self._state.project.kept.get(name)) is None:
            return
        before = kept.outcome()
        locks = in_force(before.day.problem, kept.locks)
        if (after := settle(before, locks, self.memory, job, self._long_budget)) is not before:
            self._bring_in(results.take_kept, name, kept, after.plan)

    def free_saving(self, kept: Outcome, job: Job) -> Saving:
        """What a free plan would save, in the calling thread. The job's progress is a quick first answer."""
        saving = free_saving(kept, cancel=job.cancel, **self._budget(kept.day))
        job.report(saving)
        if saving.free.settled or job.cancel.is_set() or not self._state.goes_on:
            return saving
        return free_saving(kept, start=saving.free.plan, cancel=job.cancel, **self._long_budget)

    @property
    def in_head_start(self) -> bool:
        return not self._state.touched and time.monotonic() < self._head_start_ends

    def end_head_start(self) -> None:
        self._head_start_ends = 0

    def stop(self) -> None:
        """End the search with the best plan that it has."""
        self._worker.stop()

    @property
    def state(self) -> State:
        return self._state

    @property
    def scenario(self) -> Scenario:
        return self._state.project.scenario

    @property
    def day(self) -> Day:
        return self._state.day

    @property
    def current(self) -> Outcome | None:
        return self._state.current

    @property
    def job(self) -> Job | None:
        return self._worker.job

    @property
    def searching(self) -> bool:
        """Whether a search of any kind has yet to give its last plan, and has not failed."""
        return self._state.searching and self.error is None

    @property
    def planning(self) -> bool:
        return self._state.planning and self.error is None

    @property
    def improving(self) -> bool:
        return self._state.improving and self.error is None

    @property
    def waiting(self) -> bool:
        """Whether the improving of the plan has given way to a study."""
        return self.improving and self._studies > 0

    @property
    def error(self) -> Message | None:
        """Why the latest search gave no plan."""
        job = self.job
        return job.error if job else None

    def _change(self, action: Action) -> None:
        before = self._state
        self._bring_in(action)
        self.turn += self._state is not before

    def _bring_in(
        self, change: Callable[Concatenate[State, Arguments], State], /, *args: Arguments.args, **more: Arguments.kwargs
    ) -> None:
        with self._lock:
            before = self._state
            self._state = after = change(before, *args, **more)
            if after.current is not None and after.outcome is not before.outcome:
                self.memory.remember_outcome(after.current, after.locks_in_force)
            if after.search is not before.search:
                self._follow_search()
            if after.projects_opened != before.projects_opened:
                self.autosave = Autosave()  # The work that it replaces stays in the data folder.
            if after.touched and after is not before:
                self._save()

    def _follow_search(self) -> None:
        state = self._state
        if (search := state.search) is None:
            self._worker.discard()
            return
        quick = search.kind == "quick"
        budget = self._budget(state.day) if quick else self._long_budget
        keywords = {**budget, "seed": self._searches, **state.method_in_force}
        self._searches += 1
        self._worker.start(partial(self._plan if quick else self._go_on, state, search, keywords))

    def _plan(self, state: State, search: Search, keywords: dict[str, Any], job: Job) -> None:
        while self.in_head_start and not job.cancel.wait(HEAD_START_POLL_SECONDS):
            pass
        if search.steady and search.start is not None:
            plan = mend(state.day, job, search.start, keywords)
        else:
            plan = replan(state.day, state.locks_in_force, self.memory, job, search.start, keywords).plan
        with self._lock:  # Not through the backlog, which would refuse a plan that brings its own day.
            self._change(partial(results.take_result, search=search, plan=plan, stopped=job.cancel.is_set()))

    def _go_on(self, state: State, search: Search, keywords: dict[str, Any], job: Job) -> None:
        while self._studies and not job.cancel.wait(STUDY_POLL_SECONDS):
            pass
        previous = search.kind == "previous"
        outcome, project = (state.previous, search.asked_for) if previous else (state.current, state.project)
        assert outcome is not None
        locks = in_force(outcome.day.problem, project.locks)

        def on_find(plan: Plan) -> None:
            self._bring_in(results.take_find, search, plan)

        plan = settle(outcome, locks, self.memory, job, keywords, on_find).plan
        if search is not self._state.search:
            # A change has cut it short, and may have brought new ids. It may hold minutes of work.
            self.memory.remember(renamed(plan, Renames.between(outcome.day.scenario, self.scenario)))
        with self._lock:
            if job is self.job:
                self._bring_in(results.take_result, search, plan, stopped=job.cancel.is_set())
            else:
                on_find(plan)

    def _save(self) -> None:
        try:
            self.autosave.save(self._state.project)
        except InputError as error:
            self.save_failure = error.message
        except OSError as error:
            self.save_failure = error.strerror or str(error)
        else:
            self.save_failure = None
