"""The workbook's tables, as values: what goes in each sheet, apart from how it is written."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from geodata.scenario import Household
from jemput.exports import wording
from jemput.exports.plan_details import PlanDetails
from jemput.language import _
from jemput.language.labels import service_label, vehicle_label
from jemput.maps.trips import heaviest_trip

Kind = Literal["text", "count", "number", "kg", "km", "money", "degrees", "time"]


class Typed(NamedTuple):
    """A cell with a kind of its own, in a column that holds several."""

    value: str | float | None
    kind: Kind = "text"
    bold: bool = False


Cell = str | float | Typed | None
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
            *(route.number, route.bank.id, route.bank_name, vehicle_label(route.schedule.vehicle)),
            *(route.schedule.departs, route.schedule.returns),
            *(len(route.stops), route.schedule.distance, route.schedule.load, route.schedule.cost),
        )
        for route in details.routes
    ]
    table = Table(_("Routes"), columns, rows, _total(rows, len(columns), 6, 7, 8, 9))
    if not details.has_returns:
        return table
    counts = [len(route.trips) for route in details.routes]
    heaviest = [heaviest_trip(route.schedule) for route in details.routes]
    table = table.with_column(9, Column(_("Heaviest trip (kg)"), "kg"), heaviest)
    return table.with_column(6, Column(_("Trips"), "count", 11), counts, sum(counts))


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
            *(route.number, trip.number, route.bank.id, route.bank_name, vehicle_label(route.schedule.vehicle)),
            *(trip.departs, trip.returns, len(trip.visits), trip.distance, trip.load, trip.leaves_again),
        )
        for route in details.routes
        for trip in route.trips
    ]
    return Table(_("Trips"), columns, rows, _total(rows, len(columns), 7, 8, 9))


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
    if not details.has_returns:
        return table
    numbers = [stop.trip.number for route in details.routes for stop in route.stops]
    return table.with_column(1, Column(_("Trip"), "count", 11), numbers)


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
    return Table(_("Drop-offs"), columns, rows, _total(rows, len(columns), 5, 6, 7))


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
    return Table(_("Bank loads"), columns, rows, _total(rows, len(columns), 4, 5, 6, 8, 9))


def unserved(details: PlanDetails) -> Table:
    columns = [
        *_resident_columns(),
        Column(_("Expected (kg)"), "kg"),
        Column(_("Reason"), width=60),
        Column(_("Remedy"), width=60),
    ]
    rows = [(*_resident(each.name, each.home), each.waste, each.reason, each.remedy) for each in details.left_out]
    return Table(_("Unserved"), columns, rows)


def notices(details: PlanDetails) -> Table:
    """One for each resident, in the order of the user's own list."""
    found = {
        stop.home.id: (stop.name, wording.pickup_notice(route, stop))
        for route in details.routes
        for stop in route.stops
    }
    for bank in details.banks:
        found |= {each.home.id: (each.name, wording.delivery_notice(bank, each)) for each in bank.deliveries}
    found |= {each.home.id: (each.name, wording.left_out_notice(each)) for each in details.left_out}
    columns = [*_resident_columns()[:2], Column(wording.labelled_if_sample(_("Notice"), details), width=160)]
    return Table(_("Notices"), columns, [(home.id, *found[home.id]) for home in details.day.residents.values()])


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
