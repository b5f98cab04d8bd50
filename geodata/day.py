"""A scenario turned into the problem of its day or period, with what is needed to show its plans on Earth."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geodata import defaults, in_play, outliers
from geodata.arguments import require_scenario
from geodata.identity import listed_banks
from geodata.layout import WALKING_KMH, Distance, Layout
from geodata.mix import dealt_services
from geodata.notes import name_of
from geodata.period.due import Due
from geodata.period.hours import with_hours_in
from geodata.period.notes import frequency_notes, visit_notes
from geodata.period.numbering import Period
from geodata.period.patterns import Choices
from geodata.period.visits import Visits, collecting
from geodata.position_notes import position_notes, position_summary
from geodata.projection import Points, Position, as_positions
from geodata.scenario import BankSite, Household, Scenario, Settings
from geodata.street_notes import street_notes
from geodata.ties import resolve_ties, settled
from geodata.vehicles import unloading_notes
from solver.days import Days
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle, on_day, only
from solver.tables import Tables
from solver.travel import walk_block


def bank_key(user_id: str) -> str:
    """The problem's id for a user's bank."""
    return f"B:{user_id}"


def resident_key(user_id: str) -> str:
    """The problem's id for a user's resident."""
    return f"R:{user_id}"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Day:
    """`banks` and `residents` are those in play, by the problem's ids, with defaults filled in.

    `stranded` are the self-delivering residents whom the problem wants collected, as no bank is in their range.
    `dates` are those of the problem's days, and empty for one day with no date.
    `left_out` are the residents who are not in the problem, as none of their days is among those dates.
    """

    scenario: Scenario
    problem: Problem
    banks: dict[str, BankSite]
    residents: dict[str, Household]
    names: dict[str, str]
    stranded: tuple[str, ...]
    notes: tuple[Message, ...]
    distance: Distance
    _layout: Layout
    _numbers: dict[str, int]
    dates: tuple[date, ...] = ()
    left_out: tuple[Household, ...] = ()
    _choices: dict[str, Choices] = field(default_factory=dict)

    def __repr__(self) -> str:
        counts = f"banks={len(self.banks)}, residents={len(self.residents)}, days={self.problem.days}"
        return f"<Day: {counts}, distance={self.distance!r}>"

    @property
    def places(self) -> list[BankSite | Household]:
        return [*self.banks.values(), *self.residents.values()]

    @property
    def position_summary(self) -> list[Message]:
        """How many places are rough, and how many rows wait for a position. Empty if none is or does."""
        return position_summary(self.scenario, self.places)

    def date_choices(self, resident: str) -> tuple[tuple[date, ...], ...]:
        """The sets of dates to which a resident of a period can be locked, whatever lock they have now."""
        patterns = self._choices[resident].every if resident in self._choices else ()
        return tuple(tuple(self.dates[day - 1] for day in days) for days in patterns)

    def on(self, day: int, served: Collection[str]) -> "Day":
        """One day of a period, with that day's hours and only these residents. The banks that are shut stay in it."""
        rows = [row for row, resident in enumerate(self.problem.residents) if resident.id in served]
        problem = on_day(only(self.problem, rows), day)
        return replace(
            self,
            problem=problem,
            banks={one.id: replace(self.banks[one.id], opens=one.opens, closes=one.closes) for one in problem.banks},
            residents={resident.id: self.residents[resident.id] for resident in problem.residents},
            stranded=tuple(resident for resident in self.stranded if resident in served),
            dates=self.dates[day - 1 : day],
            _choices={},
        )

    @property
    def street_terms(self) -> Hashable:
        """Equal for two days whose streets give the same distances between the same places."""
        routing = self._layout.routing
        return routing and (routing.network.streets, routing.network.access)

    def path(self, problem_ids: Sequence[str]) -> list[Position]:
        """A cart's way through these places as (lat, lon): along the streets if they are in use, else straight.

        Where no cart can reach a door, the way goes only as far as one can.
        """
        return as_positions(self._layout.drive([self._numbers[place] for place in problem_ids]))

    def walk_path(self, resident: str, bank: str) -> list[Position]:
        """A resident's way to a bank, on foot."""
        return as_positions(self.walk_paths({resident: bank})[resident])

    def walk_paths(self, banks: Mapping[str, str]) -> dict[str, Points]:
        """The same for many residents at once, each to their bank, as arrays."""
        pairs = [(self._numbers[resident], self._numbers[bank]) for resident, bank in banks.items()]
        return dict(zip(banks, self._layout.walks(pairs), strict=True))

    def carry(self, place: str) -> float:
        """The km on foot from where a cart stops to this door. 0 if the cart gets there."""
        return float(self._layout.carries[self._numbers[place]])

    def carry_paths(self, places: Iterable[str]) -> dict[str, Points]:
        """The way from the cart to the door, for those of these places that have a carry."""
        beyond = [place for place in dict.fromkeys(places) if self.carry(place)]
        return dict(zip(beyond, self._layout.carry_ways([self._numbers[place] for place in beyond]), strict=True))

    def far_from_streets(self) -> list[tuple[str, float]]:
        """The name and distance in km of every place that is far from a street, farthest first."""
        places: dict[str, BankSite | Household] = {**self.banks, **self.residents}
        return outliers.far_from_streets(self._layout, {self._numbers[key]: place for key, place in places.items()})


def build_day(scenario: Scenario) -> Day:
    """Raises InputError if the scenario leaves no bank open, or a place cannot be used."""
    settings = require_scenario(scenario).settings
    if not scenario.banks and scenario.waiting_banks:
        raise InputError(
            Message("Every bank waits for a position. Pin one on the map, or give its position in the file.")
        )
    if not scenario.banks:
        raise InputError(Message("There is no bank. Add one, or load a file of banks."))
    layout, period = in_play.layout_for(scenario), Period.of(settings)
    given = in_play.residents_in_play(scenario)
    if scenario.waiting_banks:  # Only a settled tie can tell that it means one of these.
        given = settled(given, listed_banks(scenario))
    given, tie_notes = resolve_ties(given, scenario.banks)
    in_use, count_notes = in_play.banks_in_use(scenario, given)
    due = Due.of(period, scenario, in_use, given)
    sites = [with_hours_in(period, scenario.banks[number], settings) for number in due.banks]
    window = defaults.default_window(sites, settings)
    filled = defaults.filled_residents(given, dealt_services(scenario, given), settings, window)
    everywhere, homes = scenario.banks + filled, due.among(filled)

    banks = {bank_key(site.id): defaults.filled_bank(site, settings) for site in sites}
    keys, rows = [resident_key(home.id) for home in homes], np.fromiter(due.residents, np.int64)
    numbers = dict(zip([*banks, *keys], [*due.banks, *(layout.banks + rows).tolist()], strict=True))
    distance, doors = layout.between(due.banks), _doors(layout, layout.banks + rows)
    if isinstance(distance, Tables) and due.left_out:
        distance = distance.keeping(len(banks), rows)
    problem = Problem(
        name="sample" if "sample" in (scenario.bank_source.kind, scenario.resident_source.kind) else "",
        banks=tuple(_bank(site, period, *layout.km[numbers[key]].tolist()) for key, site in banks.items()),
        residents=_residents(homes, doors),
        vehicles=_vehicles(settings),
        compensation=Compensation(gamma=settings.gamma, beta=settings.beta, range=settings.range),
        distance=distance,
        speed=settings.speed_kmh / 60,
        days=settings.days,
    )

    notes = position_notes(scenario, [*sites, *homes])
    notes += [*count_notes, *in_play.resident_count_notes(scenario, len(given)), *tie_notes, *due.notes]
    choices: dict[str, Choices] = {}
    if settings.days > 1:
        visits = Visits.of(problem, period, sites, homes, settings.collect_stranded)
        homes, choices = visits.weighed(homes), dict(zip(keys, visits.choices, strict=True))
        problem = replace(problem, residents=_residents(homes, doors, visits.for_problem(settings.days)))
        stranded = tuple(keys[row] for row in visits.stranded)
        notes += frequency_notes(settings.days, homes, own_file=scenario.resident_source.kind != "sample")
        notes += visit_notes(visits, homes)
    else:
        stranded = _stranded(problem) if settings.collect_stranded else ()
    notes += [*defaults.fleet_notes(sites, settings), *unloading_notes(settings)]
    by_number = {number: everywhere[number] for number in numbers.values()}
    notes += [*outliers.distance_notes(scenario, layout, by_number), *street_notes(scenario, layout, by_number)]
    if scenario.bank_source.kind != "sample":
        notes += defaults.bank_notes(sites, settings)
    if scenario.resident_source.kind != "sample":
        notes += defaults.resident_notes(due.among(given), settings, window)
    return Day(
        scenario=scenario,
        problem=collecting(problem, set(stranded)),
        banks=banks,
        residents=dict(zip(keys, homes, strict=True)),
        names={key: name_of(everywhere[number]) for key, number in numbers.items()},
        stranded=stranded,
        notes=tuple(notes),
        distance=layout.distance,
        _layout=layout,
        _numbers=numbers,
        dates=period.dates,
        left_out=tuple(due.left_out),
        _choices=choices,
    )


def _bank(site: BankSite, period: Period, x: float, y: float) -> Bank:
    shared = _fields(site, "opens", "closes", "capacity", "fleet", "opening_cost")
    if len(period.dates) > 1:
        days = period.open_days(site)
        shared |= {"open_days": None if len(days) == len(period.dates) else days, "hours": period.hours(site)}
    return Bank(id=bank_key(site.id), x=x, y=y, **shared)


def _doors(layout: Layout, numbers: NDArray[np.int64]) -> bytes:
    """For each place, its x and y and the minutes of its carry, there and back. Bytes can be a cache's key."""
    minutes = (2 * 60 * layout.carries[numbers] / WALKING_KMH).round(2)
    return np.column_stack([layout.km[numbers], minutes]).tobytes()


@lru_cache(maxsize=4)
def _residents(
    homes: tuple[Household, ...], doors: bytes, patterns: tuple[tuple[Days, ...] | None, ...] = ()
) -> tuple[Resident, ...]:
    return tuple(
        Resident(
            id=resident_key(home.id),
            x=x,
            y=y,
            bank=home.bank and bank_key(home.bank),
            patterns=own,
            service_time=(home.service_time or 0) + (carrying or 0),
            **_fields(home, "service", "waste", "earliest", "latest"),
        )
        for home, (x, y, carrying), own in zip_longest(homes, np.frombuffer(doors).reshape(-1, 3).tolist(), patterns)
    )


def _fields(place: BankSite | Household, *names: str) -> dict[str, Any]:
    return {name: getattr(place, name) for name in names}


def _vehicles(settings: Settings) -> tuple[Vehicle, ...]:
    return tuple(
        Vehicle(
            id=kind.id,
            capacity=kind.capacity,
            fixed_cost=kind.fixed_cost,
            distance_cost=kind.distance_cost + settings.co2_price * kind.co2 / 1000,
            max_duration=kind.shift,
            max_trips=kind.max_trips,
            unload_time=kind.unload_time if kind.max_trips > 1 else 0,
            speed_factor=kind.speed_factor,
        )
        for kind in settings.vehicles
    )


def _stranded(problem: Problem) -> tuple[str, ...]:
    walkers = [resident for resident in problem.residents if resident.service == "self"]
    walks = walk_block(problem, np.array([problem.number_of[resident.id] for resident in walkers], np.int64))
    return tuple(
        resident.id
        for resident, row, nearest in zip(walkers, walks, walks.min(axis=1), strict=True)
        if (row[problem.number_of[resident.bank]] if resident.bank else nearest) > problem.compensation.range
    )
