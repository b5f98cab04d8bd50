"""Edits to single rows. Every other row stays as it was, and so do ties, residents' types and the banks in use."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from geodata import ties
from geodata.arguments import list_of, require_fields, require_scenario
from geodata.changes import with_banks_in_use, with_same_turns, with_settings
from geodata.identity import NewIds, listed_banks, with_each_resident
from geodata.in_play import counted_banks, known_residents, open_banks, residents_in_play
from geodata.scenario import BankSite, Household, Scenario
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.validation import quoted

Changes = Mapping[str, Mapping[str, Any]]


def edit_banks(
    scenario: Scenario, changed: Changes | None = None, *, added: Iterable[BankSite] = (), deleted: Iterable[str] = ()
) -> Scenario:
    """`changed` gives new values of fields, by the bank's id. A bank that is added or reopened joins those in use."""
    banks, new_ids = _edited(require_scenario(scenario).banks, changed or {}, deleted)
    banks += list_of(BankSite, "added", added)
    after = with_each_resident(scenario, lambda homes: ties.settled(homes, listed_banks(scenario), afresh=True))
    after = replace(after, banks=tuple(banks))
    old, new = listed_banks(scenario), listed_banks(after)
    after = with_each_resident(after, lambda homes: ties.following(homes, old, new, new_ids))
    return _with_same_banks(scenario, after, new_ids)


def edit_residents(
    scenario: Scenario, changed: Changes | None = None, *, added: Iterable[Household] = (), deleted: Iterable[str] = ()
) -> Scenario:
    """`changed` gives new values of fields, by the resident's id. One who is added is in play.

    A new `waste` takes the place of a `monthly_waste`, and the other way round.
    """
    others, new_ids = _edited(known_residents(require_scenario(scenario)), changed or {}, deleted)
    new = ties.brought_to(list_of(Household, "added", added), scenario.banks)
    # The first so many residents are in play, so new ones go in among them.
    staying = sum(new_ids.get(home.id, home.id) is not None for home in residents_in_play(scenario))
    after = replace(scenario, residents=ties.settled((*others[:staying], *new, *others[staying:]), scenario.banks))
    if scenario.settings.resident_count is not None and (new or None in new_ids.values()):
        after = with_settings(after, resident_count=staying + len(new))
    return _with_same_banks(scenario, with_same_turns(scenario, after, new_ids), {})


def ids_after(changed: Changes, deleted: Iterable[str]) -> NewIds:
    renamed = {old_id: fields["id"] for old_id, fields in changed.items() if fields.get("id", old_id) != old_id}
    return renamed | dict.fromkeys(deleted)


def with_fields(place: Any, fields: Mapping[str, Any]) -> Any:
    """As `replace`, but a new weight for a month outranks the one for a visit, and a new position is exact."""
    require_fields(type(place), fields)
    moved = any(fields.get(axis, getattr(place, axis)) != getattr(place, axis) for axis in ("lat", "lon"))
    if moved and "within_m" not in fields:
        fields = {**fields, "placed_by": None, "within_m": None}
    if fields.get("monthly_waste") not in (None, getattr(place, "monthly_waste", None)):
        fields = {**fields, "waste": None}
    return replace(place, **fields)


def _edited(places: Sequence[Any], changed: Changes, deleted: Iterable[str]) -> tuple[list[Any], NewIds]:
    rows, gone = {place.id: place for place in places}, set(list_of(str, "deleted", deleted))
    for unknown in {*changed, *gone} - rows.keys():
        raise InputError(Message("no place has the id {id}", id=quoted(unknown)))
    for own_id, fields in changed.items():
        with at(rows[own_id].name or own_id):
            rows[own_id] = with_fields(rows[own_id], fields)
    return [place for own_id, place in rows.items() if own_id not in gone], ids_after(changed, gone)


def _with_same_banks(before: Scenario, after: Scenario, new_ids: NewIds) -> Scenario:
    """A count takes the banks that lie best, so any edit could otherwise swap one bank for another."""
    if before.settings.bank_count is None and before.settings.chosen_banks is None:
        return after
    counted = set(counted_banks(before))
    spare = {new_ids.get(bank.id, bank.id) for bank in open_banks(before) if bank.id not in counted}
    wanted = [bank.id for bank in open_banks(after) if bank.id not in spare]
    if not wanted:
        raise InputError(Message("That would leave no bank in use. Add one first, or raise the number of banks."))
    return after if set(wanted) == counted == set(counted_banks(after)) else with_banks_in_use(after, wanted)
