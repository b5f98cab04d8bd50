"""Changes to a scenario. What they do not name stays as it was: a tie, a resident's type, the banks in use."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from geodata import sample, ties
from geodata.fleets import own_fleet
from geodata.identity import NewIds, bank_renames, resident_renames
from geodata.in_play import counted_banks, known_residents, open_banks
from geodata.mix import carried_turns
from geodata.projection import KM_PER_DEGREE, positions
from geodata.scenario import BankSite, Household, Scenario, Source, VehicleType
from geodata.streets import Streets
from solver.messages import InputError, Message

SAME_TOWN_KM = 1.5
OWN = Source(kind="file")


def with_settings(scenario: Scenario, **changes: Any) -> Scenario:
    """The scenario with these fields of its Settings changed.

    A `bank_count` replaces any `chosen_banks`, and those set the count. A new `mix` is dealt afresh.
    """
    if "bank_count" in changes:
        changes.setdefault("chosen_banks", None)
    settings = replace(scenario.settings, **changes)
    if settings.chosen_banks is not None:
        settings = replace(settings, bank_count=len(settings.chosen_banks))
    turns = scenario.mix_turns if settings.mix == scenario.settings.mix else {}
    return replace(scenario, settings=settings, mix_turns=turns)


def with_banks(scenario: Scenario, banks: Sequence[BankSite], source: Source = OWN) -> Scenario:
    """The scenario with all of these banks. Ties follow their banks into the new list.

    Sample residents are drawn anew if the banks are in another town.
    """
    changed = with_settings(replace(scenario, banks=tuple(banks), bank_source=source), bank_count=None)
    if banks and scenario.resident_source.kind == "sample" and not _live_near(scenario.residents, banks):
        residents = sample.residents() if _live_near(sample.residents(), banks) else sample.residents_around(banks)
        return replace(changed, residents=residents, mix_turns={})
    new_ids = bank_renames(scenario, changed)
    if _ties_await(scenario, changed, new_ids):
        return changed
    return replace(changed, residents=ties.following(scenario.residents, scenario.banks, changed.banks, new_ids))


def _ties_await(before: Scenario, after: Scenario, new_ids: NewIds) -> bool:
    """Whether a user's residents came before their banks. Their ties then mean those, not the default city's."""
    none_stays = all(new_ids.get(bank.id, bank.id) is None for bank in before.banks)
    own_residents, own_banks = before.resident_source.kind == "file", after.bank_source.kind == "file"
    return own_residents and own_banks and before.bank_source.kind != "file" and none_stays


def with_residents(scenario: Scenario, residents: Sequence[Household], source: Source = OWN) -> Scenario:
    """The scenario with all of these residents. One who was in the old list has the same type from the mix."""
    changed = with_settings(replace(scenario, residents=tuple(residents), resident_source=source), resident_count=None)
    return _with_same_turns(scenario, changed, resident_renames(scenario, changed))


def with_bank_rows(scenario: Scenario, banks: Sequence[BankSite], new_ids: NewIds) -> Scenario:
    """The scenario after edits to single banks. One that is added or reopened joins those in use."""
    residents = ties.following(scenario.residents, scenario.banks, banks, new_ids)
    return _with_same_banks(scenario, replace(scenario, banks=tuple(banks), residents=residents), new_ids)


def with_resident_rows(
    scenario: Scenario, residents: Sequence[Household], new_ids: NewIds, count: int | None
) -> Scenario:
    """The scenario after edits to single residents, of whom the first `count` are now in play."""
    changed = with_settings(replace(scenario, residents=tuple(residents)), resident_count=count)
    return _with_same_banks(scenario, _with_same_turns(scenario, changed, new_ids), {})


def with_banks_in_use(scenario: Scenario, ids: Sequence[str]) -> Scenario:
    """The scenario with just these open banks counted: by their number if that takes them, else by their ids."""
    counted = with_settings(scenario, bank_count=len(ids))
    return counted if set(counted_banks(counted)) == set(ids) else with_settings(scenario, chosen_banks=ids)


def with_vehicle_types(scenario: Scenario, vehicles: Sequence[VehicleType], new_ids: NewIds) -> Scenario:
    """The scenario with these types. The banks' own counts follow a type that is renamed, and go with one removed."""

    def refitted(site: BankSite) -> BankSite:
        own = own_fleet(site, scenario.settings).items()
        fleet = {new_id: count for old_id, count in own if (new_id := new_ids.get(old_id, old_id)) is not None}
        return replace(site, fleet=fleet or None) if site.fleet else site

    return with_settings(replace(scenario, banks=tuple(map(refitted, scenario.banks))), vehicles=tuple(vehicles))


def with_streets(scenario: Scenario, streets: Streets) -> Scenario:
    """The scenario with distances along these streets."""
    return with_settings(replace(scenario, streets=streets), distance="streets")


def without_streets(scenario: Scenario) -> Scenario:
    return replace(scenario, streets=None)


def _with_same_turns(before: Scenario, after: Scenario, new_ids: NewIds) -> Scenario:
    return replace(after, mix_turns=carried_turns(known_residents(before), before.mix_turns, after.residents, new_ids))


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


def _live_near(residents: Sequence[Household], banks: Sequence[BankSite]) -> bool:
    """Whether most of the banks have one of these residents nearby."""
    gaps = KDTree(positions(residents)).query(positions(banks))[0]
    return bool(np.median(gaps) * KM_PER_DEGREE <= SAME_TOWN_KM)
