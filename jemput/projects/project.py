"""All of a user's work, as one value."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from geodata.scenario import Scenario
from solver.plan import Plan


@dataclass(frozen=True)
class Kept:
    """A scenario kept under a name, with its plan."""

    scenario: Scenario
    plan: Plan


@dataclass(frozen=True)
class Project:
    """`plan` is the plan of `scenario`, if it has been solved. `locks` is the part that solving must keep."""

    scenario: Scenario
    plan: Plan | None = None
    locks: Plan = field(default_factory=Plan)
    kept: Mapping[str, Kept] = field(default_factory=dict)
