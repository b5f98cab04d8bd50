"""Two plans side by side: their figures, and the residents whose service changes."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Literal, NamedTuple

from geodata.identity import Renames
from geodata.notes import name_of, plain
from geodata.scenario import BankSite, Household, Scenario
from jemput.language import _, ngettext, number, rupiah
from jemput.language.labels import VehicleTypes, by_fleet, dates_label, fleet_label
from jemput.planning.outcome import Outcome, comparable, provisional


@dataclass(frozen=True)
class Difference:
    label: str
    first: str
    second: str
    change: str = ""


@dataclass(frozen=True)
class Served:
    """How one plan serves a resident. `absent` is for one who is not in that scenario. Only a period gives `dates`."""

    way: Literal["collected", "delivers", "unserved", "left_out", "waiting", "absent"]
    bank: BankSite | None = None
    dates: tuple[date, ...] = ()

    def __str__(self) -> str:
        if self.bank is None:
            if self.way == "waiting":
                return _("Waiting for a position")
            if self.way == "left_out":
                return _("No day in this plan")
            return _("Unserved") if self.way == "unserved" else _("Not in this scenario")
        bank = self.bank.name or self.bank.id
        how = _("Collected for {bank}", bank=bank) if self.way == "collected" else _("Delivers to {bank}", bank=bank)
        return f"{how}: {dates_label(self.dates)}" if self.dates else how


@dataclass(frozen=True)
class ServiceChange:
    resident: Household
    first: Served
    second: Served
    other_days: bool = False
    other_bank: bool = False

    @property
    def sides(self) -> tuple[str, str]:
        """In words: the dates alone, where nothing else differs."""
        if self.other_way or self.other_bank:
            return str(self.first), str(self.second)
        return dates_label(self.first.dates), dates_label(self.second.dates)

    @property
    def other_way(self) -> bool:
        return self.first.way != self.second.way

    @property
    def only_the_bank(self) -> bool:
        return not (self.other_way or self.other_days)


class _Figure(NamedTuple):
    label: str
    value: float
    decimals: int = 0
    money: bool = False


def service_changes(first: Outcome, second: Outcome) -> list[ServiceChange]:
    """Residents served another way, on other days or by another bank. A place is known again by more than its id.

    Days are compared only between periods of one length, by weekday and week.
    """
    renames = Renames.between(first.day.scenario, second.day.scenario)
    after, changes = _services(second), []
    not_in_first, not_in_second = _absence(first.day.scenario), _absence(second.day.scenario)
    alike = first.day.problem.days == second.day.problem.days
    for old_id, (resident, old) in _services(first).items():
        resident, new = after.pop(renames.residents.get(old_id, old_id) or "", (resident, not_in_second(resident)))
        old_bank = old.bank and renames.banks.get(old.bank.id, old.bank.id)
        other_days = bool(alike and old.dates and new.dates) and _weeks(old, first) != _weeks(new, second)
        other_bank = old_bank != (new.bank and new.bank.id)
        if other_days or other_bank or old.way != new.way:
            changes.append(ServiceChange(resident, old, new, other_days, other_bank))
    return changes + [ServiceChange(resident, not_in_first(resident), new) for resident, new in after.values()]


def _absence(scenario: Scenario) -> Callable[[Household], Served]:
    """Why a resident is not in its plan. One who waits is known by their name, with their id or address."""

    def signs(home: Household) -> set[tuple[str, ...]]:
        name = plain(name_of(home))
        return {("id", name, home.id), *([("address", name, plain(home.address))] if home.address else [])}

    waiting = {sign for row in scenario.waiting_residents for sign in signs(row.details)}
    return lambda home: Served("waiting" if waiting and waiting & signs(home) else "absent")


def _weeks(served: Served, outcome: Outcome) -> set[tuple[int, int]]:
    return {((day - outcome.day.dates[0]).days // 7, day.weekday()) for day in served.dates}


def _services(outcome: Outcome) -> dict[str, tuple[Household, Served]]:
    day, plan, dates = outcome.day, outcome.plan, outcome.dates_served if outcome.is_period else {}
    collected = {stop: route.bank for route in plan.routes for stop in route.stops}
    served = {one: Served("collected", day.banks[bank], dates.get(one, ())) for one, bank in collected.items()}
    served |= {one: Served("delivers", day.banks[bank], dates.get(one, ())) for one, bank in plan.dropoffs.items()}
    planned = {home.id: (home, served.get(key, Served("unserved"))) for key, home in day.residents.items()}
    return planned | {home.id: (home, Served("left_out")) for home in day.left_out}


def compare_finding(first_name: str, first: Outcome, second_name: str, second: Outcome) -> str:
    difference = _difference(first_name, first, second_name, second)
    # Holidays, frequencies and banks' days can give the same residents more visits in one period than in another.
    if comparable(first, second) and first.visits != second.visits:
        difference += " " + _(
            "Visits differ: {first_visits} in “{first}” and {second_visits} in “{second}”.",
            first=first_name,
            second=second_name,
            first_visits=number(first.visits),
            second_visits=number(second.visits),
        )
    if not provisional(first, second):
        return difference
    if first.settled or second.settled:
        name = second_name if first.settled else first_name
        return difference + " " + _("This is provisional: “{name}” has not settled.", name=name)
    return difference + " " + _("This is provisional: neither plan has settled.")


def _difference(first_name: str, first: Outcome, second_name: str, second: Outcome) -> str:
    names = {"first": first_name, "second": second_name}
    lengths = [side.day.problem.days for side in (first, second)]
    if lengths[0] != lengths[1]:
        ours, theirs = (ngettext("{count} day", "{count} days", length) for length in lengths)
        return _(
            "“{first}” covers {first_days} and “{second}” {second_days}, so their costs are not compared.",
            first_days=ours,
            second_days=theirs,
            **names,
        )
    if not comparable(first, second):
        return _(
            "“{first}” serves {first_served} of {first_all} residents and “{second}” {second_served} of {second_all}, "
            "so their costs are not compared.",
            first_served=number(first.figures.served),
            first_all=number(len(first.day.residents)),
            second_served=number(second.figures.served),
            second_all=number(len(second.day.residents)),
            **names,
        )
    before, after = round(first.figures.total), round(second.figures.total)
    if after == before:
        return _("“{second}” costs the same as “{first}”.", **names)
    values = {
        "amount": rupiah(abs(after - before)),
        "percent": number(100 * abs(after - before) / (before or after), 1),
    }
    if first.is_period and after > before:
        return _("“{second}” costs {amount} more than “{first}” in the period ({percent}%).", **names, **values)
    if first.is_period:
        return _("“{second}” costs {amount} less than “{first}” in the period ({percent}%).", **names, **values)
    if after > before:
        return _("“{second}” costs {amount} a day more than “{first}” ({percent}%).", **names, **values)
    return _("“{second}” costs {amount} a day less than “{first}” ({percent}%).", **names, **values)


def change_heading(first: Outcome, second: Outcome) -> str:
    return _("Change (provisional)") if provisional(first, second) else _("Change")


def figure_differences(first: Outcome, second: Outcome) -> list[Difference]:
    """Changes in money are left blank unless the two are comparable."""
    fair = comparable(first, second)
    rows, trips = [], any(side.figures.trips_made > side.figures.vehicles for side in (first, second))
    types = (*first.day.problem.vehicles, *second.day.problem.vehicles)
    periods, left_out = first.is_period or second.is_period, bool(first.day.left_out or second.day.left_out)
    sides = (_figures(side, trips, types, periods, left_out) for side in (first, second))
    for before, after in zip(*sides, strict=True):
        # Rounded as they are shown, so that the change adds up for a reader.
        old, new = round(before.value, before.decimals), round(after.value, after.decimals)
        show = rupiah if before.money else partial(number, decimals=before.decimals)
        change = "" if new == old or (before.money and not fair) else ("+" if new > old else "−") + show(abs(new - old))
        rows.append(Difference(before.label, show(old), show(new), change))
    return rows


def _figures(
    outcome: Outcome, with_trips: bool, types: VehicleTypes, with_days: bool, with_left_out: bool
) -> list[_Figure]:
    figures = outcome.figures
    fleet = [_Figure(fleet_label(types), figures.vehicles)]
    if with_days:
        fleet = [
            _Figure(_("Days with a bank open"), len(outcome.working_days)),
            _Figure(_("Bank-days"), len(outcome.report.daily_loads)),
            _Figure(by_fleet(types, _("Cart-days"), _("Vehicle-days")), figures.vehicles),
            _Figure(_("Visits"), outcome.visits),
        ]
    return [
        _Figure(_("Total cost"), figures.total, money=True),
        _Figure(_("Unserved"), figures.unserved),
        *([_Figure(_("No day in this plan"), len(outcome.day.left_out))] if with_left_out else []),
        _Figure(_("Fixed cost"), figures.fixed, money=True),
        _Figure(_("Travel"), figures.travel, money=True),
        _Figure(_("Compensation"), figures.compensation, money=True),
        _Figure(_("Opening banks"), figures.opening, money=True),
        _Figure(_("Banks used"), len(outcome.report.bank_loads)),
        *fleet,
        *([_Figure(_("Trips"), figures.trips_made)] if with_trips else []),
        _Figure(_("Distance (km)"), figures.km, 1),
        _Figure(_("CO₂ (kg)"), figures.co2_kg, 2),
        _Figure(_("Residents collected"), figures.collected),
        _Figure(_("Residents delivering"), figures.delivering),
        _Figure(_("Flexible, collected"), figures.flexible_collected),
        _Figure(_("Mean walk (m)"), 1000 * figures.mean_walk),
    ]
