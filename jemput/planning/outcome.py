"""A day or period, its plan and the checker's report. The screen, exports and sweeps all read their figures here."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from statistics import fmean
from typing import TYPE_CHECKING, Self

from geodata.vehicles import ASSUMED_UNLOAD_TIME
from solver import Plan, Report, check
from solver.explain import Unserved, explain
from solver.fleet_finding import FleetFinding, fleet_finding
from solver.load_limit import LoadLimit, load_limits
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from geodata.day import Day


@dataclass(frozen=True, kw_only=True)
class Figures:
    """Costs in rupiah, distances in km, and counts of residents.

    In a period each resident counts once, and a vehicle once for each day on which it goes out.
    """

    total: float
    fixed: float
    travel: float
    compensation: float
    opening: float
    vehicles: int
    trips_made: int
    km: float
    co2_kg: float
    collected: int
    delivering: int
    flexible_collected: int
    flexible_delivering: int
    stranded: int
    unserved: int
    mean_walk: float
    longest_walk: float

    @property
    def served(self) -> int:
        return self.collected + self.delivering


@dataclass(frozen=True, eq=False)
class Outcome:
    day: "Day"
    plan: Plan
    report: Report

    @classmethod
    def of(cls, day: "Day", plan: Plan) -> Self:
        return cls(day, plan, check(day.problem, plan))

    @classmethod
    def of_valid(cls, day: "Day", plan: Plan) -> Self:
        """Raises InputError if the plan breaks a rule."""
        outcome = cls.of(day, plan)
        for fault in outcome.report.faults:
            raise InputError(Message("This plan breaks a rule: {fault}", fault=fault.message))
        return outcome

    @property
    def is_period(self) -> bool:
        return self.day.problem.days > 1

    @cached_property
    def dates_served(self) -> dict[str, tuple[date, ...]]:
        """Each served resident's dates. Empty for one day with no date."""
        dates, served = self.day.dates, self.plan.days_served()
        return {one: tuple(dates[day - 1] for day in days) for one, days in served.items()} if dates else {}

    @cached_property
    def working_days(self) -> tuple[int, ...]:
        """The days on which any bank receives waste."""
        return tuple(sorted({day for _bank, day in self.report.daily_loads}))

    @property
    def visits(self) -> int:
        """Stops and drop-offs, on all days together."""
        return sum(len(schedule.visits) for schedule in self.report.routes) + len(self.report.dropoffs)

    def on(self, day: int) -> "Outcome":
        """One day of a period, numbered from 1, as an outcome of its own: only those who are served on it."""
        if not self.is_period:
            return self
        if day not in self._days:
            plan = self.plan.on_day(day)
            served = set(plan.dropoffs).union(*(route.stops for route in plan.routes))
            self._days[day] = Outcome.of(self.day.on(day, served), plan)
        return self._days[day]

    @cached_property
    def _days(self) -> dict[int, "Outcome"]:
        return {}

    @property
    def settled(self) -> bool:
        return self.plan.settled

    @cached_property
    def fleet_finding(self) -> FleetFinding | None:
        return fleet_finding(self.day.problem, self.plan, self.report)

    @cached_property
    def load_limits(self) -> list[LoadLimit]:
        return load_limits(self.day.problem, self.plan, self.report, ASSUMED_UNLOAD_TIME)

    @cached_property
    def stranded(self) -> frozenset[str]:
        """The self-delivering residents who are collected, because no bank is in their range."""
        return frozenset(self.day.stranded).difference(self.plan.unserved)

    @cached_property
    def unserved(self) -> list[Unserved]:
        return explain(self.day.problem, self.plan)

    @cached_property
    def figures(self) -> Figures:
        report, residents = self.report, self.day.problem.resident_by_id
        grams_a_km = {vehicle.id: vehicle.co2 for vehicle in self.day.scenario.settings.vehicles}
        stops = {visit.resident for schedule in report.routes for visit in schedule.visits}
        collected = [residents[resident].service for resident in stops]
        delivering = [residents[resident].service for resident in {dropoff.resident for dropoff in report.dropoffs}]
        walks = [dropoff.walk for dropoff in report.dropoffs] or [0.0]
        return Figures(
            total=report.cost.total,
            fixed=report.cost.fixed,
            travel=report.cost.travel,
            compensation=report.cost.compensation,
            opening=report.cost.opening,
            vehicles=len(report.routes),
            trips_made=sum(len(schedule.trips) for schedule in report.routes),
            km=sum(schedule.distance for schedule in report.routes),
            co2_kg=sum(schedule.distance * grams_a_km[schedule.vehicle] for schedule in report.routes) / 1000,
            collected=len(collected),
            delivering=len(delivering),
            flexible_collected=collected.count("flexible"),
            flexible_delivering=delivering.count("flexible"),
            stranded=len(self.stranded),
            unserved=len(report.unserved),
            mean_walk=fmean(walks),
            longest_walk=max(walks),
        )


def comparable(first: Outcome, second: Outcome) -> bool:
    """Whether two costs may be set against each other: both plans serve as many residents, and leave out as many,
    in as many days.

    Otherwise the lower cost may only mean less work.
    """
    ours, theirs = ((one.day.problem.days, one.figures.served, one.figures.unserved) for one in (first, second))
    return ours == theirs


def provisional(first: Outcome, second: Outcome) -> bool:
    """Whether the difference between two plans may only be the work that a search has left undone."""
    return not (first.settled and second.settled)
