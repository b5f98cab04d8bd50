"""One browser tab's work. `Workspace.apply` is the only way to change it, so no change escapes Undo or saving."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any, Concatenate, ParamSpec

from geodata.day import Day
from geodata.identity import Renames
from geodata.scenario import Scenario
from jemput.planning.effort import quick_seconds
from jemput.planning.locks import renamed
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome
from jemput.workspace import actions
from jemput.workspace.autosave import Autosave
from jemput.workspace.jobs import Job, Worker
from jemput.workspace.replanning import replan
from jemput.workspace.state import Search, State
from solver.messages import InputError, Message

Arguments = ParamSpec("Arguments")


class Workspace:
    """Holds the state, runs the searches that it asks for, and saves it. `budget` gives a day's search keywords."""

    def __init__(
        self,
        scenario: Scenario,
        worker: Worker | None = None,
        budget: Callable[[Day], dict[str, Any]] = lambda day: {"seconds": quick_seconds(day)},
    ) -> None:
        self.memory = PlanMemory()
        self.autosave = Autosave()
        self.save_failure: str | None = None
        self._state = actions.begin(scenario)
        self._worker = worker or Worker()
        self._budget = budget
        self._searches = 0
        self._lock = threading.RLock()
        with self._lock:
            self._follow_search()

    def apply(
        self, action: Callable[Concatenate[State, Arguments], State], /, *args: Arguments.args, **more: Arguments.kwargs
    ) -> None:
        """Take the state that one of `actions` gives. If it raises InputError, nothing has changed."""
        with self._lock:
            before = self._state
            self._state = after = action(before, *args, **more)
            if after.outcome is not None and after.outcome is not before.outcome:
                self.memory.remember(after.outcome.plan)
            if after.search is not before.search:
                self._follow_search()
            if after.projects_opened != before.projects_opened:
                self.autosave = Autosave()  # The work that it replaces stays in the data folder.
            if after.touched and after is not before:
                self._save()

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
    def busy(self) -> bool:
        return self._worker.busy

    @property
    def error(self) -> Message | None:
        """Why the latest search gave no plan."""
        job = self.job
        return job.error if job else None

    def _follow_search(self) -> None:
        state = self._state
        if (search := state.search) is None:
            self._worker.discard()
            return
        keywords = {**self._budget(state.day), "seed": self._searches, **state.method}
        if search.seconds is not None:
            keywords |= {"seconds": search.seconds, "iterations": None}
        self._searches += 1
        self._worker.start(partial(self._run, state, search, keywords))

    def _run(self, state: State, search: Search, keywords: dict[str, Any], job: Job) -> None:
        plan = replan(state.day.problem, state.locks_in_force, self.memory, job, search.start, keywords)
        if state.improving:
            # Even if a change has cut it short, it may hold minutes of work.
            self.memory.remember(renamed(plan, Renames.between(state.project.scenario, self.scenario)))
        self.apply(actions.take_result, search, plan)

    def _save(self) -> None:
        try:
            self.autosave.save(self._state.project)
        except InputError as error:
            self.save_failure = error.message
        except OSError as error:
            self.save_failure = error.strerror or str(error)
        else:
            self.save_failure = None
