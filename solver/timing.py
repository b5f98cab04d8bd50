"""A route in time: when it leaves, makes each stop, unloads and is back."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solver import travel
from solver.plan import Route
from solver.pricing import cost_of, length_of
from solver.problem import Problem, limit
from solver.report import Schedule, Trip, Visit


class _Way(NamedTuple):
    """A trip, whenever it is made. `legs` are its driving times."""

    stops: tuple[str, ...]
    legs: list[float]
    length: float


def schedule_of(problem: Problem, route: Route) -> Schedule:
    """Time a route: leave at opening, then put the departure off by as much waiting as the windows let it shed."""
    single_trips = [Route(route.bank, route.vehicle, stops) for stops in route.trips] if route.unloads else [route]
    ways = [_way(problem, trip) for trip in single_trips]
    departs = problem.bank_by_id[route.bank].hours_on(route.day)[0]
    unload_time = problem.vehicle_by_id[route.vehicle].unload_time
    waited, room = 0.0, math.inf
    for visit in (visit for trip in _trips(problem, ways, departs, unload_time) for visit in trip.visits):
        waited += visit.starts - visit.arrives
        room = min(room, waited + max(limit(problem.resident_by_id[visit.resident].latest) - visit.starts, 0))
    first, *later = _trips(problem, ways, departs + min(waited, room), unload_time)
    trips = (first, *map(_waiting_at_the_bank, later))
    length = math.fsum(way.length for way in ways)
    cost = cost_of(problem, [(route, length)], ())
    return Schedule(
        bank=route.bank,
        vehicle=route.vehicle,
        departs=first.departs,
        returns=trips[-1].returns,
        distance=length,
        load=math.fsum(trip.load for trip in trips),
        cost=cost.fixed + cost.travel,
        visits=tuple(visit for trip in trips for visit in trip.visits),
        trips=trips,
        day=route.day,
    )


def _way(problem: Problem, trip: Route) -> _Way:
    speed = problem.vehicle_by_id[trip.vehicle].speed_factor
    legs = [travel.duration(problem, *leg) / speed for leg in pairwise(trip.places)]
    return _Way(trip.stops, legs, length_of(problem, trip))


def _trips(problem: Problem, ways: list[_Way], clock: float, unload_time: float) -> Iterator[Trip]:
    """Each trip leaves as soon as the one before is unloaded."""
    for way in ways:
        visits = tuple(_visits(problem, way, clock))
        returns = (visits[-1].leaves if visits else clock) + way.legs[-1]
        yield Trip(clock, returns, way.length, visits[-1].load if visits else 0.0, visits)
        clock = returns + unload_time


def _visits(problem: Problem, way: _Way, clock: float) -> Iterator[Visit]:
    load = 0.0
    for stop, leg in zip(way.stops, way.legs, strict=False):
        resident = problem.resident_by_id[stop]
        arrives = clock + leg
        starts = max(arrives, resident.earliest or 0)
        clock = starts + resident.service_time
        load += resident.waste
        yield Visit(stop, arrives, starts, clock, load)


def _waiting_at_the_bank(trip: Trip) -> Trip:
    """The same trip, leaving so much later as it would wait at its first stop."""
    if not trip.visits:
        return trip
    first, *others = trip.visits
    departs = trip.departs + (first.starts - first.arrives)
    return replace(trip, departs=departs, visits=(replace(first, arrives=first.starts), *others))
