"""A change that waits for its distances. The page stays alive meanwhile, with the scenario that it had."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from contextvars import ContextVar
from functools import partial
from typing import Any

import numpy as np

from geodata.day import Day
from geodata.in_play import residents_in_play
from geodata.projection import positions
from geodata.scenario import Scenario
from geodata.street_use import network_for
from geodata.streets.progress import following_tables
from jemput.workspace.jobs import Job, Worker
from jemput.workspace.state import Action, State
from solver.messages import InputError, Message

CROWD = 3_000  # With fewer residents, the distances take about a second.
FEW = 100  # So many moved residents leave a crowd's table as it was, or nearly.
# A move of one of these sliders means the same whatever else has changed, so several can be made as one.
SLIDERS = frozenset(("gamma", "beta", "range", "bank_count", "resident_count"))

_must_wait: ContextVar[Callable[[Scenario], bool] | None] = ContextVar("must_wait", default=None)


class _PostponedError(Exception):
    """The action has changed nothing yet."""


class Backlog:
    """With no worker, every change is made at once. `lock` guards the `state`, and `change` moves it on."""

    def __init__(
        self,
        worker: Worker | None,
        lock: AbstractContextManager[bool],
        state: Callable[[], State],
        change: Callable[[Action], None],
    ) -> None:
        self._worker, self._lock, self._state, self._change = worker, lock, state, change
        self._sliders: Mapping[str, Any] = {}
        self._is_open = False  # A change was asked for, and neither it nor a later one has been made.

    @property
    def job(self) -> Job | None:
        """While a change waits. Its progress is the share of that change that is done."""
        job = self._worker and self._worker.job
        return job if job and job.running and not job.cancel.is_set() and self._is_open else None

    @property
    def error(self) -> Message | None:
        """Why the change that waited was not made, until the scenario changes."""
        job = self._worker and self._worker.job
        if job and job.error and self._is_open:
            return Message("Your change was not made. {cause}", cause=job.error)
        return None

    def take(self, action: Action, sliders: Mapping[str, Any]) -> None:
        """Make the change now, or later if it is slow. `sliders` holds their values, if it only moves sliders."""

        def at_once(state: State) -> State:
            after = action(state)
            if after.project.scenario is not state.project.scenario:
                if self.job:  # This action brought its own day, so it has not asked.
                    raise _PostponedError
                self._is_open = False
            return after

        token = _must_wait.set(self._must_wait if self._worker else None)
        try:
            self._change(at_once)
            return
        except _PostponedError:
            pass
        finally:
            _must_wait.reset(token)
        if self.job or not self._worker:
            raise InputError(Message("Your last change still waits for its distances. Try again when it is done."))
        self._sliders, self._is_open = sliders, True
        self._worker.start(partial(self._make, action))

    def take_back_sliders(self) -> Mapping[str, Any]:
        """If only sliders wait, they stop waiting. The caller moves them again, along with its own."""
        if not (self.job and self._sliders):
            return {}
        self.drop()
        return self._sliders

    def drop(self) -> None:
        with self._lock:
            if self._worker:
                self._worker.discard()

    def _must_wait(self, scenario: Scenario) -> bool:
        return bool(self.job) or needs_large_tables(self._state().day, scenario)

    def _make(self, action: Action, job: Job) -> None:
        """The slow part runs outside the lock. If a search moves the state on meanwhile, the tables are still there."""
        try:
            with following_tables(job.advance):
                before = self._state()
                after = action(before)
                with self._lock:
                    if not job.cancel.is_set():
                        self._change(lambda now: after if now is before else action(now))
                        self._is_open = False
        except MemoryError:
            raise InputError(Message("This computer has too little memory for it.")) from None


def postpone_if_slow(scenario: Scenario) -> None:
    """An action calls this before it turns to another scenario."""
    if (must_wait := _must_wait.get()) and must_wait(scenario):
        raise _PostponedError


def needs_large_tables(day: Day, scenario: Scenario) -> bool:
    """Whether going from this day to that scenario takes seconds of work on the streets."""
    count = scenario.settings.resident_count
    if count is None or scenario.resident_source.kind != "sample":
        count = len(scenario.residents[:count])
    if count < CROWD or (network := network_for(scenario)) is None:
        return False
    before = residents_in_play(day.scenario)
    if network != network_for(day.scenario) or abs(count - len(before)) > FEW:
        return True
    if scenario.banks is day.scenario.banks and scenario.residents is day.scenario.residents:
        return False
    old, new = (positions(one.banks + residents_in_play(one)) @ (1, 1j) for one in (day.scenario, scenario))
    return len(np.setdiff1d(new, old)) > FEW
