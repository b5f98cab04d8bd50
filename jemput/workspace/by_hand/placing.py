"""The ways to put a resident on a route, and the best of them. They leave any place that they had on it."""

from collections.abc import Iterable, Iterator

from solver import Problem, Route
from solver.check import route_faults
from solver.timing import schedule_of


def trips_without(route: Route, resident: str) -> list[tuple[str, ...]]:
    """Trips keep their places, even if that leaves one empty."""
    return [tuple(stop for stop in trip if stop != resident) for trip in route.trips]


def on_trip(route: Route, resident: str, trip: int) -> Iterator[Route]:
    trips = trips_without(route, resident)
    stops = trips[trip]
    for at in range(len(stops) + 1):
        yield route.with_trips([*trips[:trip], (*stops[:at], resident, *stops[at:]), *trips[trip + 1 :]])


def on_new_trip(route: Route, resident: str) -> Iterator[Route]:
    trips = trips_without(route, resident)
    for at in range(len(trips) + 1):
        yield route.with_trips([*trips[:at], (resident,), *trips[at:]])


def has_spare_trip(problem: Problem, route: Route) -> bool:
    return len(route.trips) < problem.vehicle_by_id[route.vehicle].max_trips


def anywhere(problem: Problem, route: Route, resident: str) -> Iterator[Route]:
    """A new trip comes last, so that it is taken only where it is better."""
    for trip in range(len(route.trips)):
        yield from on_trip(route, resident, trip)
    if has_spare_trip(problem, route):
        yield from on_new_trip(route, resident)


def best(problem: Problem, choices: Iterable[Route]) -> Route:
    """The first of those that break the fewest rules and then cost least."""

    def harm(route: Route) -> tuple[int, float]:
        schedule = schedule_of(problem, route)
        return sum(1 for _fault in route_faults(problem, schedule, 0)), schedule.cost

    return min(choices, key=harm)
