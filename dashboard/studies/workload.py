"""How the day's work is split among the carts."""

from dataclasses import dataclass

from dashboard.language import _, number
from dashboard.maps.labels import route_label
from dashboard.studies.edits import Draft
from solver.check import route_faults
from solver.problem import Vehicle
from solver.report import Schedule


@dataclass(frozen=True)
class Workload:
    trip: Schedule
    vehicle: Vehicle
    locked: bool
    broken: bool

    @property
    def stops(self) -> int:
        return len(self.trip.visits)

    @property
    def hours(self) -> float:
        return self.trip.duration / 60


def workloads(draft: Draft) -> list[Workload]:
    """One for each route, in the plan's order. A route is broken if it breaks a rule by itself."""
    outcome, problem = draft.outcome, draft.outcome.day.problem
    return [
        Workload(
            trip, problem.vehicle_by_id[trip.vehicle], route in draft.locks.routes, any(route_faults(problem, trip, 0))
        )
        for route, trip in zip(outcome.plan.routes, outcome.report.routes, strict=True)
    ]


def spread(loads: list[Workload]) -> str:
    """The longest day against the shortest, if there are two."""
    if len(loads) < 2:
        return ""
    shortest, *_between, longest = sorted(range(len(loads)), key=lambda index: loads[index].hours)
    stops = {
        "fewest_stops": number(min(load.stops for load in loads)),
        "most_stops": number(max(load.stops for load in loads)),
    }
    most, least = number(loads[longest].hours, 1), number(loads[shortest].hours, 1)
    if most == least:
        return _(
            "Each cart is out for {hours} h. Stops range from {fewest_stops} to {most_stops}.", hours=most, **stops
        )
    return _(
        "{longest} has the longest day, {most} h, and {shortest} the shortest, {least} h. "
        "Stops range from {fewest_stops} to {most_stops}.",
        longest=route_label(longest),
        most=most,
        shortest=route_label(shortest),
        least=least,
        **stops,
    )
