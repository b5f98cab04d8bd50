"""Two plans side by side: their figures, and the residents whose service changes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from geodata.day import build_day
from geodata.scenario import BankSite, Household
from jemput.language import _, number, rupiah
from jemput.planning.outcome import Outcome
from jemput.projects.project import Kept
from solver.messages import InputError, Message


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


def with_kept(kept: Mapping[str, Kept], name: str, outcome: Outcome) -> dict[str, Kept]:
    """The kept scenarios and one more. None is ever overwritten."""
    name = " ".join(name.split())
    if not name:
        raise InputError(Message("Give the scenario a name."))
    if name in kept:
        raise InputError(Message("A scenario called “{name}” is already kept. Choose another name.", name=name))
    return {**kept, name: Kept(outcome.day.scenario, outcome.plan)}


def outcome_of(kept: Kept) -> Outcome:
    outcome = Outcome.of(build_day(kept.scenario), kept.plan)
    for fault in outcome.report.faults:
        raise InputError(Message("This plan breaks a rule: {fault}", fault=fault.message))
    return outcome


def service_changes(first: Outcome, second: Outcome) -> list[ServiceChange]:
    """Residents served another way, or by another bank."""
    before, after, absent = _services(first), _services(second), Served("absent")
    changes = []
    for place, (resident, _served) in (before | after).items():
        old, new = (side[place][1] if place in side else absent for side in (before, after))
        if (old.way, old.bank and identity(old.bank)) != (new.way, new.bank and identity(new.bank)):
            changes.append(ServiceChange(resident, old, new))
    return changes


def identity(place: BankSite | Household) -> tuple[str, float, float]:
    """Two files may share ids, so the position must match too."""
    return place.id, place.lat, place.lon


def _services(outcome: Outcome) -> dict[tuple[str, float, float], tuple[Household, Served]]:
    day, plan = outcome.day, outcome.plan
    served = {stop: Served("collected", day.banks[route.bank]) for route in plan.routes for stop in route.stops}
    served |= {resident: Served("delivers", day.banks[bank]) for resident, bank in plan.dropoffs.items()}
    return {identity(home): (home, served.get(key, Served("unserved"))) for key, home in day.residents.items()}


def like_for_like(first: Outcome, second: Outcome) -> bool:
    """Whether both serve as many residents, without which the lower cost may only mean less work."""
    return _served(first) == _served(second) and first.figures.unserved == second.figures.unserved


def _served(outcome: Outcome) -> int:
    return outcome.figures.collected + outcome.figures.delivering


def compare_finding(first_name: str, first: Outcome, second_name: str, second: Outcome) -> str:
    names = {"first": first_name, "second": second_name}
    if not like_for_like(first, second):
        return _(
            "“{first}” serves {first_served} of {first_all} residents and “{second}” {second_served} of {second_all}, "
            "so their costs are not compared.",
            first_served=number(_served(first)),
            first_all=number(len(first.day.residents)),
            second_served=number(_served(second)),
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


def figure_differences(first: Outcome, second: Outcome) -> list[Difference]:
    """Changes in money are left blank unless the two are like for like."""
    fair = like_for_like(first, second)
    rows = []
    for (label, old, show), (_label, new, _show) in zip(_figures(first), _figures(second), strict=True):
        step = show(abs(round(new) - round(old) if show is rupiah else new - old))
        blank = step == show(0) or (show is rupiah and not fair)
        rows.append(Difference(label, show(old), show(new), "" if blank else ("+" if new > old else "−") + step))
    return rows


def _figures(outcome: Outcome) -> list[tuple[str, float, Callable[[float], str]]]:
    figures = outcome.figures
    return [
        (_("Total cost"), figures.total, rupiah),
        (_("Unserved"), figures.unserved, number),
        (_("Fixed cost"), figures.fixed, rupiah),
        (_("Travel"), figures.travel, rupiah),
        (_("Compensation"), figures.compensation, rupiah),
        (_("Opening banks"), figures.opening, rupiah),
        (_("Banks used"), len(outcome.report.bank_loads), number),
        (_("Carts"), figures.vehicles, number),
        (_("Distance (km)"), figures.km, lambda km: number(km, 1)),
        (_("CO₂ (kg)"), figures.co2_kg, lambda kg: number(kg, 2)),
        (_("Residents collected"), figures.collected, number),
        (_("Residents delivering"), figures.delivering, number),
        (_("Flexible, collected"), figures.flexible_collected, number),
        (_("Mean walk (m)"), 1000 * figures.mean_walk, number),
    ]
