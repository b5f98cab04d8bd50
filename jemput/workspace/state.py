"""All of one browser tab's work at one moment. It never changes: an action gives the next state."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from geodata.day import Day
from jemput.planning.locks import in_force
from jemput.planning.outcome import Outcome
from jemput.projects.project import Project
from jemput.workspace.by_hand.edits import Draft
from solver.messages import Message
from solver.plan import Plan

Standing = Literal["planning", "improving", "waiting", "proven", "settled", "stopped", "capped", "by_hand", "unsettled"]


@dataclass(frozen=True, eq=False)
class Search:
    """A request for a plan. All but the first kind have no budget, and go on from the outcome `began_from`.

    quick: the answer to a change.
    follow_on: goes on from that by itself.
    improve: the same, at the user's request.
    previous: settles the plan that the figures are compared with.

    A quick search that is `steady` keeps residents on their dates in `start`. Its plan is the user's, as an edit is.
    """

    asked_for: Project
    start: Plan | None = None
    kind: Literal["quick", "follow_on", "improve", "previous"] = "quick"
    began_from: Outcome | None = None
    steady: bool = False


@dataclass(frozen=True)
class Step:
    """What Undo goes back to: a project, whether its plan was still being improved, and any search for its first."""

    project: Project
    improving: bool = False
    planning: Search | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """`project` is what is saved and what Undo restores. Its plan is valid for `day`, or None until one is found."""

    project: Project
    day: Day
    past: tuple[Step, ...] = ()
    outcome: Outcome | None = None  # The last plan found. It stays on show while the next is sought.
    previous: Outcome | None = None  # The outcome before the user's last change.
    broken: tuple[Draft, ...] = ()  # Edits by hand that break a rule. They never reach the project.
    search: Search | None = None
    searching: bool = False  # Whether `search` has yet to give its last plan.
    ended: Literal["stopped", "capped"] | None = None  # How the search for this plan ended, if it has not settled.
    earlier: Search | None = None  # The search that `previous` gets, should it turn out to need one.
    goes_on: bool = True  # Whether a quick search is followed by one until settled.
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
    def method_in_force(self) -> Mapping[str, Any]:
        """Only the default search plans a calendar, so another method waits for one day."""
        return {} if self.day.problem.has_calendar else self.method

    @property
    def draft(self) -> Draft | None:
        """What the next edit by hand starts from. None while the day is being planned."""
        if self.broken:
            return self.broken[-1]
        return Draft(self.current, self.locks_in_force) if self.current else None

    @property
    def planning(self) -> bool:
        return self._running("quick")

    @property
    def improving(self) -> bool:
        """Whether a search is going on from the current plan."""
        return self._running("follow_on", "improve")

    @property
    def settling_previous(self) -> bool:
        return self._running("previous")

    @property
    def asked_to_improve(self) -> bool:
        """Whether the latest search, running or done, was asked for with Improve."""
        return self.search is not None and self.search.kind == "improve"

    @property
    def standing(self) -> Standing:
        """How far the plan on show is from being final."""
        if (current := self.current) is None or self.planning:
            return "planning"
        if self.improving:
            return "improving"
        if current.settled:
            return "proven" if current.plan.status == "optimal" else "settled"
        return self.ended or ("by_hand" if current.plan.run is None else "unsettled")

    @property
    def last_asked_for_search(self) -> bool:
        """Whether the last thing done was to start a search that is still to replace the project's plan."""
        search = self.search if self._running("quick", "improve") else None
        return search is not None and search.asked_for is self.project and self.project.plan is not None

    @property
    def can_undo(self) -> bool:
        return bool(self.broken or self.past) or self.last_asked_for_search

    def _running(self, *kinds: str) -> bool:
        return self.searching and self.search is not None and self.search.kind in kinds


Action = Callable[[State], State]
