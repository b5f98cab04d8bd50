"""An outcome's routes, drop-offs and banks with their names and positions, as every export needs them."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from geodata.credits import credits
from geodata.projection import Points
from geodata.scenario import BankSite, Household
from jemput.exports.carts import cart_numbers
from jemput.language import ngettext, say
from jemput.language.verdicts import unsettled_caveat
from jemput.maps.trips import NumberedTrip, calls, has_returns, numbered_trips
from jemput.planning.outcome import Outcome
from solver.problem import Bank
from solver.report import Dropoff, Schedule, Visit

Track = Points  # (lat, lon)
NO_DAY = 0


@dataclass(frozen=True)
class Stop:
    number: int
    name: str
    home: Household
    waste: float
    visit: Visit
    trip: NumberedTrip
    carry: float  # The km on foot from the cart to the door.


@dataclass(frozen=True)
class RouteDetails:
    """A route. Numbers start at 1 on each day and follow the plan's order, as on the screen.

    `cart` is its vehicle's number among those of its bank and type, which holds for the whole period.
    """

    number: int
    bank_name: str
    bank: BankSite
    schedule: Schedule
    trips: tuple[NumberedTrip, ...]
    stops: tuple[Stop, ...]
    date: date | None
    cart: int

    @property
    def has_rough(self) -> bool:
        return bool(self.bank.placed_by) or any(stop.home.placed_by for stop in self.stops)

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
    date: date | None

    @property
    def is_rough(self) -> bool:
        """Whether the walk, and so the payment, is an estimate."""
        return bool(self.home.placed_by or self.bank.placed_by)


@dataclass(frozen=True)
class BankDay:
    """All that happens at one bank on one day. `used` is false for a bank that receives nothing."""

    name: str
    site: BankSite
    opens: float
    closes: float
    capacity: float | None
    opening_cost: float
    load: float
    routes: tuple[RouteDetails, ...]
    deliveries: tuple[Delivery, ...]
    date: date | None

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
class UnservedHome:
    name: str
    home: Household
    waste: float
    reason: str
    remedy: str


class PlanDetails:
    """Parts are worked out on first use, and shared by all the files built from these details, in one language.

    A period's routes, banks and deliveries are listed date by date. On one day with no date, each `date` is None.
    """

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.day = outcome.day
        self.scenario = outcome.day.scenario
        self._tracks: dict[tuple[int, int], list[Track]] = {}

    @property
    def only_date(self) -> date | None:
        """That of a plan for one day, if it has one."""
        return None if self.outcome.is_period else self._date(1)

    @property
    def is_sample(self) -> bool:
        return "sample" in (self.scenario.bank_source.kind, self.scenario.resident_source.kind)

    @cached_property
    def has_returns(self) -> bool:
        return has_returns(self.outcome.report.routes)

    @cached_property
    def credits(self) -> list[str]:
        return [say(line) for line in credits(self.scenario)]

    @cached_property
    def has_rough(self) -> bool:
        return any(place.placed_by for place in (*self.day.places, *self.day.left_out))

    @cached_property
    def caveats(self) -> list[str]:
        caveats = [] if self.outcome.settled else [unsettled_caveat()]
        if count := len(self.day.left_out):
            caveats.append(
                ngettext(
                    "{count} resident has no day in this plan.", "{count} residents have no day in this plan.", count
                )
            )
        return [*caveats, *map(say, self.day.position_summary)]

    @property
    def small_print(self) -> str:
        return " ".join([*self.caveats, *self.credits])

    @cached_property
    def routes(self) -> list[RouteDetails]:
        schedules = sorted(self.outcome.report.routes, key=lambda schedule: schedule.day)
        routes, counts = [], Counter[int]()
        for schedule, cart in zip(schedules, cart_numbers(schedules), strict=True):
            counts[schedule.day] += 1
            routes.append(self._route(counts[schedule.day], schedule, cart))
        return routes

    def tracks_of(self, route: RouteDetails) -> list[Track]:
        """The way of each of its trips, from the bank and back."""
        key = route.schedule.day, route.number
        if key not in self._tracks:
            self._tracks[key] = [np.array(self.day.path(trip.places)) for trip in route.trips]
        return self._tracks[key]

    def carries_of(self, route: RouteDetails) -> dict[str, Track]:
        """The ways on foot between its cart and the doors that a cart cannot reach, by the problem's ids."""
        return {place: self.carries[place] for place in calls(route.schedule) if place in self.carries}

    @cached_property
    def carries(self) -> dict[str, Track]:
        return self.day.carry_paths(place for route in self.routes for place in calls(route.schedule))

    @property
    def tracks(self) -> list[list[Track]]:
        return [self.tracks_of(route) for route in self.routes]

    @cached_property
    def banks(self) -> list[BankDay]:
        """In a period, a bank has one for each date on which it receives waste, or else one at the end with no date."""
        day, report = self.day, self.outcome.report
        routes, dropoffs = defaultdict(list), defaultdict(list)
        for route in self.routes:
            routes[route.schedule.bank, route.schedule.day].append(route)
        for dropoff in sorted(report.dropoffs, key=lambda dropoff: day.problem.number_of[dropoff.resident]):
            dropoffs[dropoff.bank, dropoff.day].append(dropoff)
        banks = day.problem.banks
        listed: list[tuple[Bank, int]] = [(bank, 1) for bank in banks]
        if self.outcome.is_period:
            days = self.outcome.working_days
            listed = [(bank, number) for number in days for bank in banks if (bank.id, number) in report.daily_loads]
            listed += [(bank, NO_DAY) for bank in banks if bank.id not in report.bank_loads]
        return [self._bank(bank, on, routes[bank.id, on], dropoffs[bank.id, on]) for bank, on in listed]

    @cached_property
    def deliveries(self) -> list[Delivery]:
        """Bank by bank."""
        return [delivery for bank in self.banks for delivery in bank.deliveries]

    @cached_property
    def walks(self) -> dict[str, Track]:
        """The way of each resident who delivers, from the home to the bank, by the problem's ids."""
        return self.day.walk_paths({each.dropoff.resident: each.dropoff.bank for each in self.deliveries})

    @cached_property
    def unserved(self) -> list[UnservedHome]:
        day = self.day
        return [
            UnservedHome(
                name=day.names[each.resident],
                home=day.residents[each.resident],
                waste=day.problem.resident_by_id[each.resident].waste,
                reason=say(each.reason, day.names),
                remedy=say(each.remedy, day.names),
            )
            for each in self.outcome.unserved
        ]

    def _date(self, day: int) -> date | None:
        return self.day.dates[day - 1] if self.day.dates and day != NO_DAY else None

    def _bank(self, bank: Bank, on: int, routes: list[RouteDetails], dropoffs: list[Dropoff]) -> BankDay:
        names, homes, site, when = self.day.names, self.day.residents, self.day.banks[bank.id], self._date(on)
        opens, closes = bank.hours_on(on)
        return BankDay(
            name=names[bank.id],
            site=site,
            opens=opens,
            closes=closes,
            capacity=bank.capacity,
            opening_cost=bank.opening_cost,
            load=self.outcome.report.daily_loads.get((bank.id, on), 0.0),
            routes=tuple(routes),
            deliveries=tuple(
                Delivery(names[each.resident], homes[each.resident], names[bank.id], site, each, when)
                for each in dropoffs
            ),
            date=when,
        )

    def _route(self, number: int, schedule: Schedule, cart: int) -> RouteDetails:
        day, trips = self.day, tuple(numbered_trips(schedule))
        stops = tuple(
            Stop(
                number=stop,
                name=day.names[visit.resident],
                home=day.residents[visit.resident],
                waste=day.problem.resident_by_id[visit.resident].waste,
                visit=visit,
                trip=trip,
                carry=day.carry(visit.resident),
            )
            for trip in trips
            for stop, visit in enumerate(trip.visits, trip.first_stop)
        )
        bank, when = schedule.bank, self._date(schedule.day)
        return RouteDetails(number, day.names[bank], day.banks[bank], schedule, trips, stops, when, cart)
