"""Which vehicles of a plan are held back by their load, so that one more trip could help.

Full vehicles are given a further trip on trial, under the checker's rules. Load is the limit if those trips can serve
someone who is unserved, or take over the stops of another route. That is evidence for a hint, and no proof.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver import travel
from solver.check import SLACK, route_faults
from solver.plan import Plan, Route
from solver.problem import Problem, Vehicle, limit
from solver.report import Report, Schedule
from solver.timing import schedule_of

ABOUT_FULL = 0.8
# A search would rearrange the routes, which the trial does not. So the trial need not place every stop of a route, and
# it overlooks a host's waiting while the work itself fills no more than this share of a shift.
ENOUGH_STOPS, BUSY_SHARE = 0.6, 0.9
# These keep the trial to a moment on a day of any size.
ROUTES_TRIED, HOSTS_TRIED, UNSERVED_TRIED, MOST_STOPS_TIMED = 3, 12, 30, 30_000


@dataclass(frozen=True)
class LoadLimit:
    """With so many `trips` a day, this type may serve more residents, or else save a vehicle."""

    vehicle: str
    trips: int
    serves_more: bool


def load_limits(problem: Problem, plan: Plan, report: Report, unloading: float = 0) -> list[LoadLimit]:
    """`unloading` stands in for the time to unload of a type that has none.

    A calendar gets no hint: the trial moves single stops, where a resident must keep a pattern and a bank.
    """
    if problem.has_calendar:
        return []
    found = []
    spent = {(route.vehicle, len(route.trips)) for route in plan.routes} if report.valid else set()
    for kind in (kind for kind in problem.vehicles if (kind.id, kind.max_trips) in spent):
        freer = replace(kind, max_trips=kind.max_trips + 1, unload_time=kind.unload_time or unloading)
        trial = _Trial(problem, plan, report, freer)
        if (serves_more := trial.serves_someone()) or trial.saves_a_vehicle():
            found.append(LoadLimit(kind.id, freer.max_trips, serves_more))
    return found


@dataclass
class _Trial:
    """`vehicle` is a type as it would be with one more trip. A host is a route of that type, known by its number."""

    problem: Problem
    plan: Plan
    report: Report
    vehicle: Vehicle
    stops_timed: int = 0

    @cached_property
    def spent(self) -> list[int]:
        """The routes that have used all of their trips."""
        wanted = self.vehicle.id, self.vehicle.max_trips - 1
        return [index for index, route in enumerate(self.plan.routes) if (route.vehicle, len(route.trips)) == wanted]

    @cached_property
    def _freer(self) -> Problem:
        vehicles = tuple(self.vehicle if kind.id == self.vehicle.id else kind for kind in self.problem.vehicles)
        return replace(self.problem, vehicles=vehicles)

    def serves_someone(self) -> bool:
        homes = (self.problem.resident_by_id[one] for one in self.plan.unserved)
        carried = [home for home in homes if home.service != "self" and home.waste <= self.vehicle.capacity]
        for home in carried[:: 1 + len(carried) // UNSERVED_TRIED]:
            full = [host for host in self.spent if max(self._rooms(host)) + SLACK < home.waste]
            if self._placed([home.id], self._nearest(full, home.id), dict(self.report.bank_loads), busy_share=0):
                return True
        return False

    def saves_a_vehicle(self) -> bool:
        routes, types = self.plan.routes, self.problem.vehicle_by_id
        if _shifts_for_windows(self.problem, self.plan) >= len(routes):
            return False
        paid_for = [index for index, route in enumerate(routes) if types[route.vehicle].fixed_cost]
        for index in sorted(paid_for, key=lambda index: len(routes[index].stops))[:ROUTES_TRIED]:
            stops, schedule = routes[index].stops, self.report.routes[index]
            hosts = self._nearest([host for host in self.spent if host != index], stops[0])
            loads = dict(self.report.bank_loads)
            loads[schedule.bank] = loads.get(schedule.bank, 0) - schedule.load
            if (
                self._too_full(hosts, schedule)
                and self._have_time(hosts, schedule)
                and self._banks_have_room(hosts, loads, schedule)
                and self._placed(stops, hosts, loads, BUSY_SHARE) >= ENOUGH_STOPS * len(stops)
            ):
                return True
        return False

    def _rooms(self, host: int) -> list[float]:
        return [self.vehicle.capacity - trip.load for trip in self.report.routes[host].trips]

    def _nearest(self, hosts: list[int], stop: str) -> list[int]:
        by_way = sorted(hosts, key=lambda host: travel.distance(self.problem, self.plan.routes[host].bank, stop))
        return by_way[:HOSTS_TRIED]

    def _too_full(self, hosts: list[int], other: Schedule) -> bool:
        """Whether they are about full, or at least have no room for this route's load."""
        lightest = min(self.problem.resident_by_id[visit.resident].waste for visit in other.visits)
        rooms = [room for host in hosts for room in self._rooms(host)]
        usable = sum(room for room in rooms if room + SLACK >= lightest)
        return usable + SLACK < other.load or usable <= (1 - ABOUT_FULL) * self.vehicle.capacity * len(rooms)

    def _have_time(self, hosts: list[int], other: Schedule) -> bool:
        spare = 0.0
        for schedule in (self.report.routes[host] for host in hosts):
            bank = self.problem.bank_by_id[schedule.bank]
            day = min(limit(self.vehicle.max_duration), bank.closes - bank.opens)
            spare += max(day - _working_time(self.problem, schedule) - self.vehicle.unload_time, 0)
        return spare + SLACK >= _working_time(self.problem, other)

    def _banks_have_room(self, hosts: list[int], loads: dict[str, float], other: Schedule) -> bool:
        banks = {self.plan.routes[host].bank for host in hosts}
        return sum(self._bank_room(bank, loads) for bank in banks) >= other.load

    def _bank_room(self, bank: str, loads: dict[str, float]) -> float:
        return limit(self.problem.bank_by_id[bank].capacity) - loads.get(bank, 0) + SLACK

    def _placed(self, stops: Sequence[str], hosts: list[int], loads: dict[str, float], busy_share: float) -> int:
        """How many of these stops the hosts' further trips can take, each going to the nearest that can."""
        further: dict[int, tuple[str, ...]] = dict.fromkeys(hosts, ())
        for stop in stops:
            waste = self.problem.resident_by_id[stop].waste
            for host in self._nearest(hosts, stop):
                route, trip = self.plan.routes[host], (*further[host], stop)
                if waste <= self._bank_room(route.bank, loads) and self._can_add(route, trip, busy_share):
                    further[host] = trip
                    loads[route.bank] = loads.get(route.bank, 0) + waste
                    break
        return sum(map(len, further.values()))

    def _can_add(self, route: Route, trip: tuple[str, ...], busy_share: float) -> bool:
        trips = route.trips
        for turn in range(len(trips) + 1):
            self.stops_timed += len(route.stops) + len(trip)
            if self.stops_timed > MOST_STOPS_TIMED:
                return False
            schedule = schedule_of(self._freer, route.with_trips([*trips[:turn], trip, *trips[turn:]]))
            broken = {fault.rule for fault in route_faults(self._freer, schedule, 0)}
            if broken == {"duration"} and self.vehicle.max_duration:
                if _working_time(self._freer, schedule) <= busy_share * self.vehicle.max_duration:
                    return True
            elif not broken:
                return True
        return False


def _working_time(problem: Problem, schedule: Schedule) -> float:
    """A route's duration without its waiting."""
    away = sum(trip.returns - trip.departs for trip in schedule.trips)
    waiting = sum(visit.starts - visit.arrives for visit in schedule.visits)
    return away - waiting + (len(schedule.trips) - 1) * problem.vehicle_by_id[schedule.vehicle].unload_time


def _shifts_for_windows(problem: Problem, plan: Plan) -> int:
    """The fewest shifts that meet the window of every stop, however little work there is."""
    shift = max(limit(problem.vehicle_by_id[route.vehicle].max_duration) for route in plan.routes)
    homes = (problem.resident_by_id[stop] for route in plan.routes for stop in route.stops)
    count, covered = 0, -math.inf
    for home in sorted(homes, key=lambda home: limit(home.latest)):
        if (home.earliest or 0) + home.service_time > covered:
            count, covered = count + 1, limit(home.latest) + shift
    return count
