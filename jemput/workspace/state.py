"""All of one browser tab's work at one moment. It never changes: an action gives the next state."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from geodata.day import Day
from jemput.planning.locks import in_force
from jemput.planning.outcome import Outcome
from jemput.projects.project import Project
from jemput.workspace.by_hand.edits import Draft
from solver.messages import Message
from solver.plan import Plan


@dataclass(frozen=True, eq=False)
class Search:
    """A request for a plan. Only Improve gives `seconds`."""

    asked_for: Project
    start: Plan | None = None
    seconds: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """`project` is what is saved and what Undo restores. Its plan is valid for `day`, or None until one is found."""

    project: Project
    day: Day
    past: tuple[Project, ...] = ()
    outcome: Outcome | None = None  # The last plan found. It stays on show while the next is sought.
    previous: Outcome | None = None
    broken: tuple[Draft, ...] = ()  # Edits by hand that break a rule. They never reach the project.
    search: Search | None = None
    searching: bool = False  # Whether `search` has yet to give its plan.
    method: Mapping[str, Any] = field(default_factory=dict)  # Keywords for `solve`.
    notices: tuple[Message, ...] = ()  # What the last action did besides what was asked.
    touched: bool = False
    projects_opened: int = 0

    @property
    def current(self) -> Outcome | None:
        """The outcome, if it is for this scenario and these locks."""
        return None if self.project.plan is None else self.outcome

    @cached_property
    def locks_in_force(self) -> Plan:
        """The project's other locks break a rule as things stand, and wait until they fit again."""
        return in_force(self.day.problem, self.project.locks)

    @property
    def draft(self) -> Draft | None:
        """What the next edit by hand starts from. None while the day is being planned."""
        if self.broken:
            return self.broken[-1]
        return Draft(self.current, self.locks_in_force) if self.current else None

    @property
    def improving(self) -> bool:
        """Whether the latest search, running or done, was asked for with Improve."""
        return self.search is not None and self.search.seconds is not None

    @property
    def last_asked_for_search(self) -> bool:
        """Whether the last thing done was to start a search that is still to replace the project's plan."""
        search = self.search if self.searching else None
        return search is not None and search.asked_for is self.project and self.project.plan is not None

    @property
    def can_undo(self) -> bool:
        return bool(self.broken or self.past) or self.last_asked_for_search
