"""Changes to a scenario's banks or residents, made cell by cell or by a click on the map."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from geodata import sample
from geodata.changes import with_banks, with_residents, with_settings
from geodata.clock import clock
from geodata.day import bank_key, resident_key
from geodata.reading.headers import Kind
from geodata.reading.sheet import cell_text
from geodata.reading.times import TimeColumn
from geodata.reading.values import RuledOutError
from geodata.reading.writing import CART, TIMES
from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.language.fields import field_labels
from solver.messages import InputError, Message
from solver.plan import Plan

Place = BankSite | Household
Cells = Mapping[str, Any]


def table_of(scenario: Scenario, kind: Kind) -> tuple[Any, ...]:
    """The rows to show. Of the sample's pool of residents, only those in play."""
    if kind == "banks":
        return scenario.banks
    count = scenario.settings.resident_count
    if scenario.resident_source.kind != "sample" or count is None:
        return scenario.residents
    return sample.extended(scenario.residents, count)[:count]


def with_table(scenario: Scenario, kind: Kind, places: Sequence[Any]) -> Scenario:
    """The scenario with these rows in place of `table_of`'s. A count in play grows and shrinks with the table."""
    if not places:
        raise InputError(Message("The table needs at least one row."))
    shown, settings = table_of(scenario, kind), scenario.settings
    count = settings.bank_count if kind == "banks" else settings.resident_count
    if count is not None:
        count = max(1, min(count, len(shown)) + len(places) - len(shown))
    if kind == "banks":
        return replace(scenario, banks=tuple(places), settings=replace(settings, bank_count=count))
    ids = {place.id for place in places}
    pool = tuple(home for home in scenario.residents[len(shown) :] if home.id not in ids)
    return replace(scenario, residents=(*places, *pool), settings=replace(settings, resident_count=count))


def edited(
    kind: Kind,
    places: Sequence[Place],
    changed: Mapping[int, Cells],
    added: Sequence[Cells] = (),
    deleted: Sequence[int] = (),
) -> list[Place]:
    """The table after an editor's changes, which name rows by position. A new row waits until it has a position."""
    gone = set(deleted)
    rows = [
        _changed(place, changed[at]) if at in changed else place for at, place in enumerate(places) if at not in gone
    ]
    for cells in added:
        if has_position(cells):
            rows.append(new_place(kind, [*places, *rows], cells))
    return rows


def has_position(cells: Cells) -> bool:
    return cells.get("lat") is not None and cells.get("lon") is not None


def new_place(kind: Kind, others: Sequence[Place], cells: Cells) -> Place:
    """A place with these cells. Without an id, it takes the next free number."""
    numbers = (int(place.id) for place in others if place.id.isdecimal() and len(place.id) < 30)
    fresh = str(max(numbers, default=0) + 1)
    blank = (BankSite if kind == "banks" else Household)(
        id=fresh, name=cell_text(cells.get("id")) or fresh, lat=0, lon=0
    )
    return _changed(blank, {field: value for field, value in cells.items() if value not in (None, "")})


def with_new_place(scenario: Scenario, kind: Kind, cells: Cells) -> tuple[Scenario, Place]:
    shown = table_of(scenario, kind)
    place = new_place(kind, (*shown, *(scenario.residents if kind == "residents" else ())), cells)
    # The first so many residents are in play, so a new one goes in among them.
    at = len(shown) if kind == "banks" else scenario.settings.resident_count or len(shown)
    return with_table(scenario, kind, (*shown[:at], place, *shown[at:])), place


def with_sample(scenario: Scenario, kind: Kind) -> Scenario:
    """The scenario with the sample in place of one table."""
    if kind == "banks":
        return with_settings(with_banks(scenario, sample.banks(), sample.SAMPLE), bank_count=Settings().bank_count)
    restored = with_residents(scenario, sample.residents(), sample.SAMPLE)
    beside_banks = with_banks(restored, scenario.banks, scenario.bank_source)
    return with_settings(
        beside_banks, bank_count=scenario.settings.bank_count, resident_count=Settings().resident_count
    )


def locks_left(locks: Plan, scenario: Scenario) -> Plan:
    """The locks whose places are all still there."""
    present = {bank_key(bank.id) for bank in scenario.banks if not bank.closed}
    present |= {resident_key(home.id) for home in table_of(scenario, "residents")}
    routes = tuple(route for route in locks.routes if present.issuperset((route.bank, *route.stops)))
    dropoffs = {home: bank for home, bank in locks.dropoffs.items() if {home, bank} <= present}
    return replace(locks, routes=routes, dropoffs=dropoffs)


def _changed(place: Any, cells: Cells) -> Any:
    try:
        values = {field: _value(field, cell) for field, cell in cells.items() if not field.startswith("_")}
        if "status" in values:
            values["closed"] = values.pop("status") == "closed"
        if "carts" in values:
            carts, fleet = values.pop("carts"), dict(place.fleet or {})
            fleet.pop(CART, None)
            values["fleet"] = (fleet if carts is None else fleet | {CART: int(carts)}) or None
        for first, last in (("opens", "closes"), ("earliest", "latest")):
            start, end = (values.get(field, getattr(place, field, None)) for field in (first, last))
            if start is not None and end is not None and start > end:
                raise InputError(Message("{end} is before the start, {start}", start=clock(start), end=clock(end)))
        return replace(place, **values)
    except InputError as error:
        raise error.within(cell_text(cells.get("name")) or place.name or place.id) from None


def _value(field: str, cell: Any) -> Any:
    text = str(cell_text(cell))
    if not text and field in ("id", "lat", "lon"):
        raise InputError(Message("{column} must not be empty.", column=field_labels()[field]))
    if field in ("id", "name"):
        return text
    if not text or field not in TIMES:
        return cell if text else None
    try:
        time = TimeColumn().time(text)
    except RuledOutError:
        time = None
    if time is None:
        raise InputError(Message("“{cell}” is not a time. Write it like this: 08:30.", cell=text))
    return time.value
