"""A route's trips as maps, pages and exports show them: numbered, with what happens at the bank after each."""

from collections.abc import Sequence
from dataclasses import dataclass

from jemput.language import _, clock, ngettext, number
from jemput.language.labels import route_label, trip_label, window_label
from jemput.maps.palette import TRIP_DASHES, trip_dashes
from solver.report import Schedule, Trip


@dataclass(frozen=True)
class NumberedTrip(Trip):
    """Trips count from 1, and stops count on through the day. After the last trip `leaves_again` is None."""

    number: int
    first_stop: int
    bank: str
    leaves_again: float | None

    @property
    def is_only(self) -> bool:
        return self.number == 1 and self.leaves_again is None

    @property
    def places(self) -> tuple[str, ...]:
        return (self.bank, *(visit.resident for visit in self.visits), self.bank)

    @property
    def label(self) -> str:
        return trip_label(self.number - 1)

    @property
    def dashes(self) -> tuple[float, ...]:
        return trip_dashes(self.number - 1)

    @property
    def hours_and_load(self) -> str:
        return " · ".join([window_label(self.departs, self.returns), _("{weight} kg", weight=number(self.load, 1))])

    @property
    def summary(self) -> str:
        return f"{self.label} · {self.hours_and_load}"

    @property
    def what_next(self) -> str:
        if self.leaves_again is None:
            return _("End of the route")
        return _("Leaves again at {time}", time=clock(self.leaves_again))

    @property
    def stop_count(self) -> str:
        return ngettext("{count} stop", "{count} stops", len(self.visits))

    def wait_at_bank(self, unload_time: float) -> float:
        """From being unloaded to leaving again."""
        return 0 if self.leaves_again is None else max(self.leaves_again - self.returns - unload_time, 0)

    def title(self, route: int) -> str:
        """With its route, given by position. A route's only trip goes by the route's name."""
        if self.is_only:
            return route_label(route)
        return _("{route}, trip {trip}", route=route_label(route), trip=self.number)


def calls(schedule: Schedule) -> list[str]:
    """A route's bank and its stops, once each."""
    return [schedule.bank, *(visit.resident for visit in schedule.visits)]


def numbered_trips(schedule: Schedule) -> list[NumberedTrip]:
    trips: list[NumberedTrip] = []
    stop = 1
    for trip, following in zip(schedule.trips, (*schedule.trips[1:], None), strict=True):
        leaves_again = following.departs if following else None
        trips.append(
            NumberedTrip(
                **vars(trip), number=len(trips) + 1, first_stop=stop, bank=schedule.bank, leaves_again=leaves_again
            )
        )
        stop += len(trip.visits)
    return trips


def heaviest_trip(schedule: Schedule) -> float:
    """This, and not the day's waste, is what the vehicle's capacity limits."""
    return max(trip.load for trip in schedule.trips)


def most_trips(schedules: Sequence[Schedule]) -> int:
    return max((len(schedule.trips) for schedule in schedules), default=0)


def has_returns(schedules: Sequence[Schedule]) -> bool:
    """Whether any cart goes out again. If none does, there is no need to speak of trips."""
    return most_trips(schedules) > 1


def dash_legend(schedules: Sequence[Schedule]) -> dict[str, tuple[float, ...]]:
    """Each kind of line under the trips that are drawn with it, or nothing if no cart goes out again."""
    if not has_returns(schedules):
        return {}
    legend, most = {}, most_trips(schedules)
    for index, dashes in enumerate(TRIP_DASHES[:most]):
        numbers = range(index + 1, most + 1, len(TRIP_DASHES))
        listed = ", ".join(map(str, numbers[:2])) + ("…" if numbers[2:] else "")
        legend[_("Trip {number}", number=listed)] = dashes
    return legend
