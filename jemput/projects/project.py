"""All of a user's work, as one value."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from geodata.day import Day, build_day
from geodata.scenario import Scenario
from jemput.planning.outcome import Outcome
from solver.check import check
from solver.messages import Message
from solver.plan import Plan


@dataclass(frozen=True)
class Kept:
    """A scenario kept under a name, with its plan and the locks that the plan was made around."""

    scenario: Scenario
    plan: Plan
    locks: Plan = field(default_factory=Plan)

    def outcome(self) -> Outcome:
        """Raises InputError if the plan breaks a rule."""
        return Outcome.of_valid(build_day(self.scenario), self.plan)


@dataclass(frozen=True)
class Project:
    """`plan` is the plan of `scenario`, if it has been solved. `locks` is the part that solving must not change."""

    scenario: Scenario
    plan: Plan | None = None
    locks: Plan = field(default_factory=Plan)
    kept: Mapping[str, Kept] = field(default_factory=dict)

    def plan_faults(self, day: Day) -> list[Message]:
        """A sentence if the plan is not valid for the day, as in a file that was changed outside Jemput."""
        faults = () if self.plan is None else check(day.problem, self.plan).faults
        return [
            Message("The saved plan breaks a rule, so it is planned again: {fault}", fault=fault.message)
            for fault in faults[:1]
        ]
