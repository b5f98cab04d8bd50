"""The workbook's first and last sheets: the plan's figures, and the settings that gave them."""

from collections.abc import Iterator
from datetime import date

from geodata.scenario import Settings, VehicleType
from geodata.vehicles import speed_of
from jemput.exports import wording
from jemput.exports.plan_details import PlanDetails
from jemput.exports.tables import Column, Kind, Row, Table, Typed
from jemput.language import _, number, say
from jemput.language.labels import method_labels, vehicle_label, vehicles_used_label, width_label

GAP: Row = (None, None)


def summary(details: PlanDetails) -> Table:
    figures, is_period = details.outcome.figures, details.outcome.is_period
    stranded = (
        _("Collected because no bank in range suits their days")
        if is_period
        else _("Collected because no bank is in range")
    )
    rows = [
        (Typed(wording.total_label(details), bold=True), Typed(figures.total, "money", bold=True)),
        _row(_("Fixed cost"), figures.fixed, "money"),
        _row(_("Travel"), figures.travel, "money"),
        _row(_("Compensation"), figures.compensation, "money"),
        _row(_("Opening banks"), figures.opening, "money"),
        GAP,
        *_dates(details),
        _row(vehicles_used_label(details.day.problem), figures.vehicles, "count"),
        *([_row(_("Trips"), figures.trips_made, "count")] if details.has_returns else []),
        _row(_("Distance (km)"), figures.km, "km"),
        _row(_("CO₂ (kg)"), figures.co2_kg, "kg"),
        _row(_("Waste received (kg)"), sum(bank.load for bank in details.banks), "kg"),
        _row(_("Banks that receive waste"), len({bank.site.id for bank in details.banks if bank.used}), "count"),
        GAP,
        _row(_("Residents collected"), figures.collected, "count"),
        _row(_("Residents delivering"), figures.delivering, "count"),
        _row(_("Unserved residents"), figures.unserved, "count"),
        _row(_("Flexible, collected"), figures.flexible_collected, "count"),
        _row(_("Flexible, delivering"), figures.flexible_delivering, "count"),
        _row(stranded, figures.stranded, "count"),
        _row(_("Mean walk (km)"), figures.mean_walk, "km"),
        _row(_("Longest walk (km)"), figures.longest_walk, "km"),
        GAP,
        *((line, None) for line in (*details.caveats, *details.credits)),
    ]
    columns = [Column(wording.plan_title(details), width=64), Column(_("Value"), "number", 20)]
    return Table(_("Summary"), columns, rows, is_list=False)


def settings(details: PlanDetails) -> Table:
    day, chosen = details.day, details.scenario.settings
    distances = {"streets": _("Along streets"), "manhattan": _("Manhattan"), "euclidean": _("Straight line")}
    rows = [
        *(_row(_("Holiday"), each, "date") for each in day.dates if each.isoformat() in chosen.holidays),
        _row(_("γ, compensation for distance (Rp/km)"), chosen.gamma),
        _row(_("β, compensation for weight (Rp/kg)"), chosen.beta),
        _row(_("Range (km)"), chosen.range),
        _row(_("Banks"), len(day.banks), "count"),
        _row(_("Residents"), len(day.residents), "count"),
        _row(_("Collect from residents with no bank in range"), _("Yes") if chosen.collect_stranded else _("No")),
        _row(_("Distance"), distances[day.distance]),
        *(_street_settings(details) if day.distance == "streets" else ()),
        _row(_("Speed (km/h)"), chosen.speed_kmh),
        _row(_("CO₂ price (Rp/kg)"), chosen.co2_price),
        *(row for vehicle in chosen.vehicles for row in _vehicle(vehicle, chosen)),
        *_heading(_("Where a bank or resident has no value of its own")),
        _row(_("Bank opens"), chosen.bank_opens, "time"),
        _row(_("Bank closes"), chosen.bank_closes, "time"),
        _row(_("Bank capacity (kg)"), chosen.bank_capacity),
        _row(_("Opening cost"), chosen.opening_cost, "money"),
        _row(_("Waste of a resident (kg)"), chosen.waste),
        _row(_("Time at a stop (min)"), chosen.service_time),
        _row(_("Mix of pick-up : self-delivery : flexible"), " : ".join(number(part, 1) for part in chosen.mix)),
    ]
    if run := details.outcome.plan.run:
        method = method_labels().get(run.method, run.method)
        rows += [*_heading(_("Search")), _row(_("Method"), method), _row(_("Seed"), run.seed)]
        rows.append(_row(_("Search time (s)"), round(run.seconds, 1)))
    if day.notes:
        rows += [*_heading(_("Notes")), *((say(note, day.names), None) for note in day.notes)]
    columns = [Column(_("Setting"), width=64), Column(_("Value"), "number", 28)]
    return Table(_("Settings"), columns, rows, is_list=False)


def _street_settings(details: PlanDetails) -> Iterator[Row]:
    yield _row(width_label(details.scenario.settings.vehicles), details.scenario.settings.cart_width)
    yield _row(_("Streets shut or opened"), len(details.scenario.street_edits), "count")


def _dates(details: PlanDetails) -> Iterator[Row]:
    if details.only_date:
        yield _row(_("Date"), details.only_date, "date")
    elif dates := details.day.dates:
        yield _row(_("First date"), dates[0], "date")
        yield _row(_("Last date"), dates[-1], "date")
        yield _row(_("Days with a bank open"), len(details.outcome.working_days), "count")


def _vehicle(vehicle: VehicleType, chosen: Settings) -> Iterator[Row]:
    yield from _heading(_("Vehicle: {name}", name=vehicle_label(vehicle.id)))
    yield _row(_("Capacity (kg)"), vehicle.capacity)
    if any(kind.max_trips > 1 or kind.speed_factor != 1 for kind in chosen.vehicles):
        yield _row(_("Trips a day"), vehicle.max_trips, "count")
        yield _row(_("Unloading (min)"), vehicle.unload_time)
        yield _row(_("Vehicle's speed (km/h)"), round(speed_of(vehicle, chosen), 6))
    yield _row(_("Cost a day"), vehicle.fixed_cost, "money")
    yield _row(_("Cost a km"), vehicle.distance_cost, "money")
    yield _row(_("Shift (min)"), vehicle.shift)
    yield _row(_("CO₂ (g/km)"), vehicle.co2)
    yield _row(_("Number at each bank"), vehicle.per_bank, "count")


def _heading(title: str) -> list[Row]:
    return [GAP, (Typed(title, bold=True), None)]


def _row(label: str, value: str | float | date | None, kind: Kind = "number") -> Row:
    return label, Typed(_("no limit") if value is None else value, kind)
