"""A scenario turned into the problem of one day, with what is needed to show its plans on Earth."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from geodata import defaults, outliers, sample
from geodata.layout import Distance, Layout, Position, layout_of
from geodata.notes import listed, name_of
from geodata.projection import positions
from geodata.scenario import BankSite, Household, Scenario, Settings
from geodata.ties import resolve_ties
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle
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

    `stranded` are the self-delivering residents whom the problem collects, because no bank is in their range.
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

    def path(self, problem_ids: Sequence[str]) -> list[Position]:
        """A cart's way through these places as (lat, lon): along the streets if they are in use, else straight."""
        return self._layout.path([self._numbers[place] for place in problem_ids])

    def walk_path(self, resident: str, bank: str) -> list[Position]:
        """A resident's way to a bank, heedless of one-way rules."""
        return self._layout.path([self._numbers[resident], self._numbers[bank]], on_foot=True)

    def far_from_streets(self) -> list[tuple[str, float]]:
        """The name and distance in km of every place that is far from a street, farthest first."""
        places: dict[str, BankSite | Household] = {**self.banks, **self.residents}
        return outliers.far_from_streets(self._layout, {self._numbers[key]: place for key, place in places.items()})


def build_day(scenario: Scenario) -> Day:
    """Raises InputError if the scenario leaves no bank open, or a place cannot be used."""
    settings = scenario.settings
    if not scenario.banks:
        raise InputError(Message("There is no bank. Add one, or load a file of banks."))
    given = residents_in_play(scenario)
    window = defaults.default_window(scenario.banks, settings)
    homes, tie_notes = resolve_ties(defaults.filled_residents(given, settings, window), scenario.banks)

    everywhere = scenario.banks + homes
    layout = layout_of(positions(everywhere), len(scenario.banks), settings.distance, scenario.streets)
    outliers.require_one_region(layout, everywhere)
    chosen, count_notes = _choose_banks(scenario, layout, homes)
    sites = [scenario.banks[number] for number in chosen]

    banks = {bank_key(site.id): defaults.filled_bank(site, settings) for site in sites}
    residents = {resident_key(home.id): home for home in homes}
    numbers = dict(zip([*banks, *residents], [*chosen, *range(layout.banks, len(everywhere))], strict=True))
    problem = Problem(
        name="sample" if "sample" in (scenario.bank_source.kind, scenario.resident_source.kind) else "",
        banks=tuple(_bank(site, *layout.km[numbers[key]].tolist()) for key, site in banks.items()),
        residents=_residents(homes, layout.km[layout.banks :].tobytes()),
        vehicles=_vehicles(settings),
        compensation=Compensation(gamma=settings.gamma, beta=settings.beta, range=settings.range),
        distance=layout.between(chosen),
        speed=settings.speed_kmh / 60,
    )
    stranded = _stranded(problem) if settings.collect_stranded else ()

    notes = [*_shortfall_notes(scenario, len(homes)), *count_notes, *tie_notes, *defaults.fleet_notes(sites, settings)]
    notes += outliers.distance_notes(scenario, layout, {number: everywhere[number] for number in numbers.values()})
    if scenario.bank_source.kind != "sample":
        notes += defaults.bank_notes(sites, settings)
    if scenario.resident_source.kind != "sample":
        notes += defaults.resident_notes(given, settings, window)
    return Day(
        scenario=scenario,
        problem=_collecting(problem, set(stranded)),
        banks=banks,
        residents=residents,
        names={key: name_of(everywhere[number]) for key, number in numbers.items()},
        stranded=stranded,
        notes=tuple(notes),
        distance=layout.distance,
        _layout=layout,
        _numbers=numbers,
    )


def residents_in_play(scenario: Scenario) -> tuple[Household, ...]:
    """The first residents of the table, as many as the count. Only a sample grows to meet it."""
    count = scenario.settings.resident_count
    if count is not None and count > len(scenario.residents) and scenario.resident_source.kind == "sample":
        return sample.extended(scenario.residents, count)
    return scenario.residents[:count]


def _choose_banks(scenario: Scenario, layout: Layout, homes: Sequence[Household]) -> tuple[list[int], list[Message]]:
    """Closing a bank brings in no other, and a bank that someone is tied to is in play whatever the count."""
    sites, count = scenario.banks, scenario.settings.bank_count
    first = set(range(len(sites)) if count is None or count >= len(sites) else layout.ranking[:count])
    tied = {home.bank for home in homes}
    added = [number for number, site in enumerate(sites) if site.id in tied and number not in first]
    chosen = sorted(number for number in [*first, *added] if not sites[number].closed)
    if not chosen:
        raise InputError(Message("Every bank in use is closed. Open one, or raise the bank count."))
    if not added:
        return chosen, []
    names = listed([name_of(sites[number]) for number in added])
    return chosen, [Message("In use beyond the bank count, as residents are tied to them: {names}.", names=names)]


def _shortfall_notes(scenario: Scenario, residents: int) -> list[Message]:
    notes, settings, banks = [], scenario.settings, len(scenario.banks)
    if (asked := settings.bank_count or 0) > banks:
        notes.append(Message("{asked} banks were asked for, but the list has {count}.", asked=asked, count=banks))
    if (asked := settings.resident_count or 0) > residents:
        notes.append(
            Message("{asked} residents were asked for, but the list has {count}.", asked=asked, count=residents)
        )
    return notes


def _bank(site: BankSite, x: float, y: float) -> Bank:
    shared = _fields(site, "opens", "closes", "capacity", "fleet", "opening_cost")
    return Bank(id=bank_key(site.id), x=x, y=y, **shared)


@lru_cache(maxsize=4)
def _residents(homes: tuple[Household, ...], km: bytes) -> tuple[Resident, ...]:
    return tuple(
        Resident(
            id=resident_key(home.id),
            x=x,
            y=y,
            bank=home.bank and bank_key(home.bank),
            **_fields(home, "service", "waste", "service_time", "earliest", "latest"),
        )
        for home, (x, y) in zip(homes, np.frombuffer(km).reshape(-1, 2).tolist(), strict=True)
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


def _collecting(problem: Problem, stranded: set[str]) -> Problem:
    if not stranded:
        return problem
    residents = (replace(one, service="pickup") if one.id in stranded else one for one in problem.residents)
    return replace(problem, residents=tuple(residents))
