"""Two plans side by side: their figures, and the residents whose service changes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from geodata.identity import Renames
from geodata.scenario import BankSite, Household
from jemput.language import _, number, rupiah
from jemput.language.labels import VehicleTypes, fleet_label
from jemput.planning.outcome import Outcome, comparable, provisional


@dataclass(frozen=True)
class Difference:
    label: str
    first: str
    second: str
    change: str = ""


@dataclass(frozen=True)
class Served:
    """How one plan serves a resident. `absent` is for one who is not in that scenario."""

    way: Literal["collected", "delivers", "unserved", "absent"]
    bank: BankSite | None = None

    def __str__(self) -> str:
        if self.bank is None:
            return _("Unserved") if self.way == "unserved" else _("Not in this scenario")
        bank = self.bank.name or self.bank.id
        return _("Collected for {bank}", bank=bank) if self.way == "collected" else _("Delivers to {bank}", bank=bank)


@dataclass(frozen=True)
class ServiceChange:
    resident: Household
    first: Served
    second: Served

    @property
    def only_the_bank(self) -> bool:
        return self.first.way == self.second.way


def service_changes(first: Outcome, second: Outcome) -> list[ServiceChange]:
    """Residents served another way, or by another bank. A place is known again although its id has changed."""
    renames = Renames.between(first.day.scenario, second.day.scenario)
    after, absent, changes = _services(second), Served("absent"), []
    for old_id, (resident, old) in _services(first).items():
        resident, new = after.pop(renames.residents.get(old_id, old_id) or "", (resident, absent))
        old_bank = old.bank and renames.banks.get(old.bank.id, old.bank.id)
        if (old.way, old_bank) != (new.way, new.bank and new.bank.id):
            changes.append(ServiceChange(resident, old, new))
    return changes + [ServiceChange(resident, absent, new) for resident, new in after.values()]


def _services(outcome: Outcome) -> dict[str, tuple[Household, Served]]:
    day, plan = outcome.day, outcome.plan
    served = {stop: Served("collected", day.banks[route.bank]) for route in plan.routes for stop in route.stops}
    served |= {resident: Served("delivers", day.banks[bank]) for resident, bank in plan.dropoffs.items()}
    return {home.id: (home, served.get(key, Served("unserved"))) for key, home in day.residents.items()}


def compare_finding(first_name: str, first: Outcome, second_name: str, second: Outcome) -> str:
    difference = _difference(first_name, first, second_name, second)
    if not provisional(first, second):
        return difference
    if first.settled or second.settled:
        name = second_name if first.settled else first_name
        return difference + " " + _("This is provisional: “{name}” has not settled.", name=name)
    return difference + " " + _("This is provisional: neither plan has settled.")


def _difference(first_name: str, first: Outcome, second_name: str, second: Outcome) -> str:
    names = {"first": first_name, "second": second_name}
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
    sides = (_figures(side, trips, types) for side in (first, second))
    for (label, old, show), (_label, new, _show) in zip(*sides, strict=True):
        step = show(abs(round(new) - round(old) if show is rupiah else new - old))
        blank = step == show(0) or (show is rupiah and not fair)
        rows.append(Difference(label, show(old), show(new), "" if blank else ("+" if new > old else "−") + step))
    return rows


def _figures(
    outcome: Outcome, with_trips: bool, types: VehicleTypes
) -> list[tuple[str, float, Callable[[float], str]]]:
    figures = outcome.figures
    return [
        (_("Total cost"), figures.total, rupiah),
        (_("Unserved"), figures.unserved, number),
        (_("Fixed cost"), figures.fixed, rupiah),
        (_("Travel"), figures.travel, rupiah),
        (_("Compensation"), figures.compensation, rupiah),
        (_("Opening banks"), figures.opening, rupiah),
        (_("Banks used"), len(outcome.report.bank_loads), number),
        (fleet_label(types), figures.vehicles, number),
        *([(_("Trips"), figures.trips_made, number)] if with_trips else []),
        (_("Distance (km)"), figures.km, lambda km: number(km, 1)),
        (_("CO₂ (kg)"), figures.co2_kg, lambda kg: number(kg, 2)),
        (_("Residents collected"), figures.collected, number),
        (_("Residents delivering"), figures.delivering, number),
        (_("Flexible, collected"), figures.flexible_collected, number),
        (_("Mean walk (m)"), 1000 * figures.mean_walk, number),
    ]
