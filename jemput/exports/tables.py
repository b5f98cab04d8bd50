"""The workbook's tables, as values: what goes in each sheet, apart from how it is written."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Literal, NamedTuple

from geodata.day_words import days_in_words
from geodata.notes import name_of
from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.appointments import agendas
from jemput.exports.notices import notice
from jemput.exports.plan_details import BankDay, Delivery, PlanDetails, RouteDetails
from jemput.language import _, say
from jemput.language.labels import placed_by_label, service_label
from jemput.maps.trips import heaviest_trip

Kind = Literal["text", "count", "number", "kg", "km", "money", "degrees", "time", "date"]
MOST_NAMED_BANKS = 6


class Typed(NamedTuple):
    """A cell with a kind of its own, in a column that holds several."""

    value: str | float | date | None
    kind: Kind = "text"
    bold: bool = False


Cell = str | float | date | Typed | None
Row = Sequence[Cell]


class Column(NamedTuple):
    title: str
    kind: Kind = "text"
    width: int = 15


class Table(NamedTuple):
    """A list has one record a row, and can be sorted and filtered."""

    name: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    total: Row = ()
    is_list: bool = True

    def with_column(self, position: int, column: Column, cells: Sequence[Cell], total: Cell = None) -> "Table":
        def inserted(row: Sequence, cell: object) -> list:
            return [*row[:position], cell, *row[position:]]

        rows = [inserted(row, cell) for row, cell in zip(self.rows, cells, strict=True)]
        totals = inserted(self.total, total) if self.total else ()
        return self._replace(columns=inserted(self.columns, column), rows=rows, total=totals)


def calendar(details: PlanDetails) -> Table | None:
    """Every date of a period, also those on which nothing happens."""
    if not details.outcome.is_period:
        return None
    columns = [
        _date_column(),
        Column(_("Banks open"), "count"),
        Column(_("Routes"), "count", 12),
        Column(_("Stops"), "count"),
        Column(_("Drop-offs"), "count"),
        Column(_("Load (kg)"), "kg"),
        Column(_("Distance (km)"), "km"),
        Column(_("Money to have ready"), "money", 18),
        Column(_("Cost"), "money", 18),
        Column(_("Banks"), width=60),
    ]
    open_on = defaultdict(list)
    for bank in details.banks:
        open_on[bank.date].append(bank)
    holidays = details.scenario.settings.holidays
    rows = [_calendar_row(day, open_on[day], day.isoformat() in holidays) for day in details.day.dates]
    return Table(_("Calendar"), columns, rows, _total(rows, len(columns), *range(1, 9)))


def _calendar_row(day: date, banks: Sequence[BankDay], is_holiday: bool) -> Row:
    schedules = [route.schedule for bank in banks for route in bank.routes]
    payments = sum(bank.payments for bank in banks)
    cost = payments + sum(schedule.cost for schedule in schedules) + sum(bank.opening_cost for bank in banks)
    names = [bank.name for bank in banks[:MOST_NAMED_BANKS]] + ["…"] * (len(banks) > MOST_NAMED_BANKS)
    return (
        *(day, len(banks), len(schedules), sum(len(schedule.visits) for schedule in schedules)),
        *(sum(len(bank.deliveries) for bank in banks), sum(bank.load for bank in banks)),
        *(sum(schedule.distance for schedule in schedules), payments, cost),
        _("Holiday") if is_holiday else "; ".join(names) or None,
    )


def routes(details: PlanDetails) -> Table:
    columns = [
        Column(_("Route"), "count", 11),
        *_bank_columns(),
        Column(_("Vehicle")),
        Column(_("Leaves"), "time"),
        Column(_("Returns"), "time"),
        Column(_("Stops"), "count"),
        Column(_("Distance (km)"), "km"),
        Column(_("Load (kg)"), "kg"),
        Column(_("Cost"), "money", 18),
    ]
    rows = [
        (
            *(route.number, route.bank.id, route.bank_name, wording.cart_name(route)),
            *(route.schedule.departs, route.schedule.returns),
            *(len(route.stops), route.schedule.distance, route.schedule.load, route.schedule.cost),
        )
        for route in details.routes
    ]
    table = Table(_("Routes"), columns, rows, _total(rows, len(columns), 6, 7, 8, 9))
    if details.has_returns:
        counts = [len(route.trips) for route in details.routes]
        heaviest = [heaviest_trip(route.schedule) for route in details.routes]
        table = table.with_column(9, Column(_("Heaviest trip (kg)"), "kg"), heaviest)
        table = table.with_column(6, Column(_("Trips"), "count", 11), counts, sum(counts))
    return _dated(table, details, details.routes)


def trips(details: PlanDetails) -> Table | None:
    if not details.has_returns:
        return None
    columns = [
        Column(_("Route"), "count", 11),
        Column(_("Trip"), "count", 11),
        *_bank_columns(),
        Column(_("Vehicle")),
        Column(_("Leaves"), "time"),
        Column(_("Returns"), "time"),
        Column(_("Stops"), "count"),
        Column(_("Distance (km)"), "km"),
        Column(_("Handed in (kg)"), "kg"),
        Column(_("Leaves again"), "time"),
    ]
    rows = [
        (
            *(route.number, trip.number, route.bank.id, route.bank_name, wording.cart_name(route)),
            *(trip.departs, trip.returns, len(trip.visits), trip.distance, trip.load, trip.leaves_again),
        )
        for route in details.routes
        for trip in route.trips
    ]
    table = Table(_("Trips"), columns, rows, _total(rows, len(columns), 7, 8, 9))
    return _dated(table, details, [route for route in details.routes for _trip in route.trips])


def stops(details: PlanDetails) -> Table:
    columns = [
        Column(_("Route"), "count", 11),
        Column(_("Stop number"), "count", 13),
        *_resident_columns(),
        Column(_("Arrives"), "time"),
        Column(_("Collection starts"), "time"),
        Column(_("Window from"), "time"),
        Column(_("Window until"), "time"),
        Column(_("Expected (kg)"), "kg"),
        *_bank_columns(),
        *_position_columns(),
    ]
    rows = [
        (
            *(route.number, stop.number, *_resident(stop.name, stop.home)),
            *(stop.visit.arrives, stop.visit.starts, stop.home.earliest, stop.home.latest, stop.waste),
            *(route.bank.id, route.bank_name, stop.home.lat, stop.home.lon),
        )
        for route in details.routes
        for stop in route.stops
    ]
    table = Table(_("Stops"), columns, rows, _total(rows, len(columns), 9))
    listed = [stop for route in details.routes for stop in route.stops]
    if details.has_returns:
        table = table.with_column(1, Column(_("Trip"), "count", 11), [stop.trip.number for stop in listed])
    if any(stop.carry for stop in listed):
        metres = [round(1000 * stop.carry) or None for stop in listed]
        table = table.with_column(len(table.columns), Column(_("On foot (m)"), "count"), metres)
    table = _with_contacts(table, [stop.home for stop in listed])
    return _dated(table, details, [route for route in details.routes for _stop in route.stops])


def dropoffs(details: PlanDetails) -> Table:
    columns = [
        *_resident_columns(),
        *_bank_columns(),
        Column(_("Walk (km)"), "km"),
        Column(_("Expected (kg)"), "kg"),
        Column(_("Payment"), "money", 18),
    ]
    rows = [
        (
            *(*_resident(each.name, each.home), each.bank.id, each.bank_name),
            *(each.dropoff.walk, each.dropoff.waste, each.dropoff.payment),
        )
        for each in details.deliveries
    ]
    table = Table(_("Drop-offs"), columns, rows, _total(rows, len(columns), 5, 6, 7))
    return _dated(_with_contacts(table, [each.home for each in details.deliveries]), details, details.deliveries)


def banks(details: PlanDetails) -> Table:
    columns = [
        *_bank_columns(),
        Column(_("Opens"), "time", 12),
        Column(_("Closes"), "time", 12),
        Column(_("Routes"), "count", 12),
        Column(_("Drop-offs"), "count"),
        Column(_("Load (kg)"), "kg"),
        Column(_("Capacity (kg)"), "kg"),
        Column(_("Money to have ready"), "money", 18),
        Column(_("Opening cost"), "money", 18),
        *_position_columns(),
    ]
    rows = [
        (
            *(bank.site.id, bank.name, bank.opens, bank.closes, len(bank.routes), len(bank.deliveries)),
            *(bank.load, bank.capacity, bank.payments, bank.opening_cost if bank.used else 0),
            *(bank.site.lat, bank.site.lon),
        )
        for bank in details.banks
    ]
    table = Table(_("Bank loads"), columns, rows, _total(rows, len(columns), 4, 5, 6, 8, 9))
    return _dated(_with_contacts(table, [bank.site for bank in details.banks]), details, details.banks)


def unserved(details: PlanDetails) -> Table:
    columns = [
        *_resident_columns(),
        Column(_("Expected (kg)"), "kg"),
        Column(_("Reason"), width=60),
        Column(_("Remedy"), width=60),
    ]
    rows = [(*_resident(each.name, each.home), each.waste, each.reason, each.remedy) for each in details.unserved]
    return _with_contacts(Table(_("Unserved"), columns, rows), [each.home for each in details.unserved])


def left_out(details: PlanDetails) -> Table | None:
    if not (homes := details.day.left_out):
        return None
    columns = [*_resident_columns()[:2], Column(_("Possible days"), width=40)]
    rows = [(home.id, name_of(home), say(days_in_words(home.possible_days))) for home in homes]
    return _with_contacts(Table(_("No day in this plan"), columns, rows), homes)


def waiting(details: PlanDetails) -> Table | None:
    banks, homes = details.scenario.waiting_banks, details.scenario.waiting_residents
    places: list[BankSite | Household] = [*(row.details for row in banks), *(row.details for row in homes)]
    if not places:
        return None
    columns = [Column(_("Type")), Column(_("ID")), Column(_("Name"), width=34)]
    rows = [(_("Bank") if isinstance(one, BankSite) else _("Resident"), one.id, name_of(one)) for one in places]
    return _with_contacts(Table(_("Waiting for a position"), columns, rows), places)


def notices(details: PlanDetails) -> Table:
    """One for each resident, in the order of the user's own list."""
    columns = [*_resident_columns()[:2], Column(wording.labelled_if_sample(_("Notice"), details), width=160)]
    everyone = agendas(details)
    table = Table(_("Notices"), columns, [(each.home.id, each.name, notice(details, each)) for each in everyone])
    phones = [each.home.phone for each in everyone]
    return table.with_column(2, _phone_column(), phones) if any(phones) else table


def _dated(table: Table, details: PlanDetails, records: Sequence[RouteDetails | Delivery | BankDay]) -> Table:
    if not details.day.dates:
        return table
    dated = table.with_column(0, _date_column(), [record.date for record in records])
    return dated._replace(total=[table.total[0], None, *table.total[1:]])


def _with_contacts(table: Table, places: Sequence[BankSite | Household]) -> Table:
    """Those of the columns that anyone has. Only a rough place says how it was placed."""
    contacts: dict[Column, list[Cell]] = {
        Column(_("Address"), width=36): [place.address for place in places],
        Column("RT", width=8): [place.rt for place in places],
        Column("RW", width=8): [place.rw for place in places],
        _phone_column(): [place.phone if isinstance(place, Household) else None for place in places],
        Column(_("Placed by"), width=20): [place.placed_by and placed_by_label(place.placed_by) for place in places],
        Column(_("Within (m)"), "count"): [wording.roughness(place)["within_m"] for place in places],
    }
    for column, cells in contacts.items():
        if any(cells):
            table = table.with_column(len(table.columns), column, cells)
    return table


def _date_column() -> Column:
    return Column(_("Date"), "date", 18)


def _phone_column() -> Column:
    return Column(_("Telephone"), width=20)


def _resident_columns() -> list[Column]:
    return [Column(_("Resident ID")), Column(_("Resident"), width=30), Column(_("Type"))]


def _resident(name: str, home: Household) -> Row:
    return home.id, name, service_label(home.service) if home.service else None


def _bank_columns() -> list[Column]:
    return [Column(_("Bank ID"), width=12), Column(_("Bank"), width=34)]


def _position_columns() -> list[Column]:
    return [Column(_("Latitude"), "degrees"), Column(_("Longitude"), "degrees")]


def _total(rows: Sequence[Sequence], width: int, *summed: int) -> Row:
    return [_("Total"), *(sum(row[index] for row in rows) if index in summed else None for index in range(1, width))]
