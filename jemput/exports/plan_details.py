"""An outcome's routes, drop-offs and banks with their names and positions, as every export needs them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from geodata.credits import credits
from geodata.scenario import BankSite, Household
from jemput.language import say
from jemput.language.verdicts import unsettled_caveat
from jemput.maps.trips import NumberedTrip, has_returns, numbered_trips
from jemput.planning.outcome import Outcome
from solver.report import Dropoff, Schedule, Visit

Track = list[tuple[float, float]]  # (lat, lon)


@dataclass(frozen=True)
class Stop:
    number: int
    name: str
    home: Household
    waste: float
    visit: Visit
    trip: NumberedTrip


@dataclass(frozen=True)
class RouteDetails:
    """A route. Numbers start at 1 and follow the plan's order, as on the screen."""

    number: int
    bank_name: str
    bank: BankSite
    schedule: Schedule
    trips: tuple[NumberedTrip, ...]
    stops: tuple[Stop, ...]

    @property
    def in_order(self) -> tuple[Stop | NumberedTrip, ...]:
        """Its stops. If it makes several trips, each trip follows its stops and stands for its return to the bank."""
        if len(self.trips) == 1:
            return self.stops
        steps: list[Stop | NumberedTrip] = []
        for trip in self.trips:
            steps += self.stops[trip.first_stop - 1 :][: len(trip.visits)]
            steps.append(trip)
        return tuple(steps)


@dataclass(frozen=True)
class Delivery:
    name: str
    home: Household
    bank_name: str
    bank: BankSite
    dropoff: Dropoff


@dataclass(frozen=True)
class BankDay:
    """All that happens at one bank. `used` is false for a bank that receives nothing."""

    name: str
    site: BankSite
    opens: float
    closes: float
    capacity: float | None
    opening_cost: float
    load: float
    routes: tuple[RouteDetails, ...]
    deliveries: tuple[Delivery, ...]

    @property
    def used(self) -> bool:
        return bool(self.routes or self.deliveries)

    @property
    def arrivals(self) -> list[tuple[RouteDetails, NumberedTrip]]:
        """The trips that end here, in the order of their return."""
        trips = ((route, trip) for route in self.routes for trip in route.trips)
        return sorted(trips, key=lambda arrival: arrival[1].returns)

    @property
    def payments(self) -> float:
        return sum(delivery.dropoff.payment for delivery in self.deliveries)


@dataclass(frozen=True)
class LeftOut:
    name: str
    home: Household
    waste: float
    reason: str
    remedy: str


class PlanDetails:
    """Parts are worked out on first use, and shared by all the files built from these details, in one language."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.day = outcome.day
        self.scenario = outcome.day.scenario

    @property
    def is_sample(self) -> bool:
        return "sample" in (self.scenario.bank_source.kind, self.scenario.resident_source.kind)

    @cached_property
    def has_returns(self) -> bool:
        return has_returns(self.outcome.report.routes)

    @cached_property
    def credits(self) -> list[str]:
        return [say(line) for line in credits(self.scenario)]

    @property
    def caveats(self) -> list[str]:
        return [] if self.outcome.settled else [unsettled_caveat()]

    @property
    def small_print(self) -> str:
        return " ".join([*self.caveats, *self.credits])

    @cached_property
    def routes(self) -> list[RouteDetails]:
        return [self._route(number, schedule) for number, schedule in enumerate(self.outcome.report.routes, 1)]

    @cached_property
    def tracks(self) -> list[list[Track]]:
        """For each route, the way of each of its trips, from the bank and back."""
        return [[self.day.path(trip.places) for trip in route.trips] for route in self.routes]

    @cached_property
    def banks(self) -> list[BankDay]:
        day, report = self.day, self.outcome.report
        routes, deliveries = defaultdict(list), defaultdict(list)
        for route in self.routes:
            routes[route.schedule.bank].append(route)
        for dropoff in sorted(report.dropoffs, key=lambda dropoff: day.problem.number_of[dropoff.resident]):
            resident, bank = dropoff.resident, dropoff.bank
            deliveries[bank].append(
                Delivery(day.names[resident], day.residents[resident], day.names[bank], day.banks[bank], dropoff)
            )
        return [
            BankDay(
                name=day.names[bank.id],
                site=day.banks[bank.id],
                opens=bank.opens,
                closes=bank.closes,
                capacity=bank.capacity,
                opening_cost=bank.opening_cost,
                load=report.bank_loads.get(bank.id, 0.0),
                routes=tuple(routes[bank.id]),
                deliveries=tuple(deliveries[bank.id]),
            )
            for bank in day.problem.banks
        ]

    @cached_property
    def deliveries(self) -> list[Delivery]:
        """Bank by bank."""
        return [delivery for bank in self.banks for delivery in bank.deliveries]

    @cached_property
    def walks(self) -> list[Track]:
        """The way of each delivery, from the home to the bank."""
        return [self.day.walk_path(each.dropoff.resident, each.dropoff.bank) for each in self.deliveries]

    @cached_property
    def left_out(self) -> list[LeftOut]:
        day = self.day
        return [
            LeftOut(
                name=day.names[each.resident],
                home=day.residents[each.resident],
                waste=day.problem.resident_by_id[each.resident].waste,
                reason=say(each.reason, day.names),
                remedy=say(each.remedy, day.names),
            )
            for each in self.outcome.unserved
        ]

    def _route(self, number: int, schedule: Schedule) -> RouteDetails:
        day, trips = self.day, tuple(numbered_trips(schedule))
        stops = tuple(
            Stop(
                number=stop,
                name=day.names[visit.resident],
                home=day.residents[visit.resident],
                waste=day.problem.resident_by_id[visit.resident].waste,
                visit=visit,
                trip=trip,
            )
            for trip in trips
            for stop, visit in enumerate(trip.visits, trip.first_stop)
        )
        return RouteDetails(number, day.names[schedule.bank], day.banks[schedule.bank], schedule, trips, stops)
