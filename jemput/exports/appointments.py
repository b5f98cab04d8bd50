"""The plan as each resident sees it: whether they are collected or deliver, at which bank, and when."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from geodata.day import resident_key
from geodata.in_play import residents_in_play
from geodata.notes import name_of
from geodata.scenario import BankSite, Household
from jemput.exports.plan_details import PlanDetails
from solver.report import Dropoff


@dataclass(frozen=True)
class Appointment:
    """A collection `starts` at about a time. A `dropoff` may come from then until the bank `closes`."""

    date: date | None
    bank_name: str
    bank: BankSite
    starts: float
    closes: float | None = None
    dropoff: Dropoff | None = None


@dataclass(frozen=True)
class Agenda:
    """One resident's appointments by date, which share a bank and a way.

    The unserved have none, and neither do those who are `left_out`, as none of their possible days is in the period,
    or who are `waiting` for a position.
    """

    name: str
    home: Household
    appointments: tuple[Appointment, ...]
    left_out: bool
    waiting: bool = False


def agendas(details: PlanDetails) -> list[Agenda]:
    """One for each resident, in the order of the user's own list, and then for each who waits for a position.

    A period lists also those who are left out.
    """
    found = defaultdict(list)
    for route in details.routes:
        for stop in route.stops:
            found[stop.visit.resident].append(Appointment(route.date, route.bank_name, route.bank, stop.visit.starts))
    for bank in details.banks:
        for each in bank.deliveries:
            appointment = Appointment(bank.date, bank.name, bank.site, bank.opens, bank.closes, each.dropoff)
            found[each.dropoff.resident].append(appointment)
    homes = residents_in_play(details.scenario) if details.outcome.is_period else details.day.residents.values()
    left_out = {home.id for home in details.day.left_out}
    return [
        *(Agenda(name_of(home), home, tuple(found[resident_key(home.id)]), home.id in left_out) for home in homes),
        *(Agenda(name_of(row.details), row.details, (), False, True) for row in details.scenario.waiting_residents),
    ]
