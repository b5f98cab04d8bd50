"""How the day's work is split among the carts."""

from dataclasses import dataclass

from jemput.language import _, number
from jemput.language.labels import VehicleTypes, by_fleet, route_label
from jemput.maps.trips import heaviest_trip
from jemput.workspace.by_hand.edits import Draft
from solver.check import route_faults
from solver.problem import Vehicle
from solver.report import Schedule


@dataclass(frozen=True)
class Workload:
    schedule: Schedule
    vehicle: Vehicle
    locked: bool
    broken: bool

    @property
    def stops(self) -> int:
        return len(self.schedule.visits)

    @property
    def trips(self) -> int:
        return len(self.schedule.trips)

    @property
    def heaviest_trip(self) -> float:
        return heaviest_trip(self.schedule)

    @property
    def hours(self) -> float:
        return self.schedule.duration / 60


def workloads(draft: Draft) -> list[Workload]:
    """One for each route, in the plan's order. A route is broken if it breaks a rule by itself."""
    outcome, problem = draft.outcome, draft.outcome.day.problem
    return [
        Workload(
            schedule,
            problem.vehicle_by_id[schedule.vehicle],
            route in draft.locks.routes,
            any(route_faults(problem, schedule, 0)),
        )
        for route, schedule in zip(outcome.plan.routes, outcome.report.routes, strict=True)
    ]


def spread(loads: list[Workload], types: VehicleTypes) -> str:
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
        return by_fleet(
            types,
            _("Each cart is out for {hours} h. Stops range from {fewest_stops} to {most_stops}.", hours=most, **stops),
            _(
                "Each vehicle is out for {hours} h. Stops range from {fewest_stops} to {most_stops}.",
                hours=most,
                **stops,
            ),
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
