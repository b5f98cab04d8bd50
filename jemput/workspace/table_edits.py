"""Changes to a scenario's banks or residents, made cell by cell or by a click on the map."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from geodata import sample
from geodata.addresses.pinning import waiting_of
from geodata.changes import with_banks, with_residents, with_settings
from geodata.clock import clock
from geodata.fleets import own_fleet, type_of_carts
from geodata.identity import Renames
from geodata.in_play import known_residents, residents_in_play
from geodata.reading.contacts import CONTACTS, without_label
from geodata.reading.headers import ROUGHNESS_ROLES, Kind
from geodata.reading.sheet import cell_text
from geodata.reading.times import TimeColumn
from geodata.reading.values import RuledOutError
from geodata.reading.writing import TIMES, WORDED
from geodata.row_edits import edit_banks, edit_residents, ids_after, with_fields
from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.language.fields import field_labels
from jemput.workspace.typed_days import typed_fields
from solver.messages import InputError, Message

Cells = Mapping[str, Any]


@dataclass(frozen=True)
class TableEdit:
    """Rows are named by their ids before the edit. An added row needs a position, and may leave its id open."""

    kind: Kind
    changed: Mapping[str, Cells] = field(default_factory=dict)
    added: Sequence[Cells] = ()
    deleted: Sequence[str] = ()


def table_of(scenario: Scenario, kind: Kind) -> tuple[Any, ...]:
    """The rows to show. Of the sample's pool of residents, only those in play."""
    if kind == "banks":
        return scenario.banks
    return residents_in_play(scenario) if scenario.resident_source.kind == "sample" else scenario.residents


def with_edit(scenario: Scenario, edit: TableEdit) -> tuple[Scenario, Renames]:
    """The scenario after the edit, in which every other row is as it was. An added row is in play."""
    rows, settings = {place.id: place for place in _all_rows(scenario, edit.kind)}, scenario.settings
    changed: dict[str, Cells] = {
        own_id: vars(_changed(rows[own_id], cells, settings)) if own_id in rows else {}
        for own_id, cells in edit.changed.items()
    }
    fresh = fresh_ids(scenario, edit)
    added = [_new_place(edit.kind, cell_text(cells.get("id")) or next(fresh), cells, settings) for cells in edit.added]
    if edit.deleted and not added and {place.id for place in table_of(scenario, edit.kind)} <= set(edit.deleted):
        raise InputError(Message("The table needs at least one row."))
    new_ids = ids_after(changed, edit.deleted)
    waiting = {row.details.id for row in waiting_of(scenario, edit.kind)}
    for taken in waiting & {*new_ids.values(), *(place.id for place in added)}:
        raise InputError(Message("The id “{id}” belongs to a row that waits for a position.", id=taken))
    if edit.kind == "banks":
        return edit_banks(scenario, changed, added=added, deleted=edit.deleted), Renames(banks=new_ids)
    return edit_residents(scenario, changed, added=added, deleted=edit.deleted), Renames(residents=new_ids)


def fresh_ids(scenario: Scenario, edit: TableEdit) -> Iterator[str]:
    """The next numbers that neither the table, its waiting rows nor the edit uses as ids."""
    typed = (cell_text(cells.get("id")) for cells in (*edit.changed.values(), *edit.added))
    waiting = (row.details.id for row in waiting_of(scenario, edit.kind))
    used = (*typed, *waiting, *(place.id for place in _all_rows(scenario, edit.kind)))
    return map(str, count(1 + max((int(one) for one in used if one.isdecimal() and len(one) < 30), default=0)))


def with_sample(scenario: Scenario, kind: Kind) -> Scenario:
    """The scenario with the sample in place of one table."""
    usual = Settings()
    if kind == "banks":
        return with_settings(with_banks(scenario, sample.banks(), sample.SAMPLE), bank_count=usual.bank_count)
    restored = with_residents(scenario, sample.residents(), sample.SAMPLE)
    beside_banks = with_banks(restored, scenario.banks, scenario.bank_source, waiting=scenario.waiting_banks)
    return replace(beside_banks, settings=replace(scenario.settings, resident_count=usual.resident_count), mix_turns={})


def _all_rows(scenario: Scenario, kind: Kind) -> tuple[Any, ...]:
    return scenario.banks if kind == "banks" else known_residents(scenario)


def _new_place(kind: Kind, own_id: str, cells: Cells, settings: Settings) -> Any:
    blank = (BankSite if kind == "banks" else Household)(id=str(own_id), name=str(own_id), lat=0, lon=0)
    return _changed(blank, {name: value for name, value in cells.items() if value not in (None, "")}, settings)


def _changed(place: Any, cells: Cells, settings: Settings) -> Any:
    try:
        typed = (name for name in cells if not name.startswith("_") and name not in ROUGHNESS_ROLES)
        values = {name: _value(name, cells[name]) for name in typed}
        for name in [name for name in WORDED if name in values]:
            values |= typed_fields(name, cell_text(cells[name]))
        if "status" in values:
            values["closed"] = values.pop("status") == "closed"
        if "carts" in values:
            carts, fleet = values.pop("carts"), own_fleet(place, settings)
            fleet.pop(counted := type_of_carts(settings), None)
            values["fleet"] = (fleet if carts is None else fleet | {counted: int(carts)}) or None
        for first, last in (("opens", "closes"), ("earliest", "latest")):
            start, end = (values.get(name, getattr(place, name, None)) for name in (first, last))
            if start is not None and end is not None and start > end:
                raise InputError(Message("{end} is before the start, {start}", start=clock(start), end=clock(end)))
        return with_fields(place, values)
    except InputError as error:
        raise error.within(cell_text(cells.get("name")) or place.name or place.id) from None


def _value(name: str, cell: Any) -> Any:
    text = str(cell_text(cell))
    if not text and name in ("id", "lat", "lon"):
        raise InputError(Message("{column} must not be empty.", column=field_labels()[name]))
    if name in ("id", "name"):
        return text
    if name in CONTACTS:
        return (without_label(name, text) if name in ("rt", "rw") else text) or None
    if not text or name not in TIMES:
        return cell if text else None
    try:
        time = TimeColumn().time(text)
    except RuledOutError:
        time = None
    if time is None:
        raise InputError(Message("“{cell}” is not a time. Write it like this: 08:30.", cell=text))
    return time.value
