"""A scenario with other settings, lists or streets. Ties and types follow their places into a new list."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from geodata import sample, ties
from geodata.arguments import list_of, require_fields, require_scenario
from geodata.fleets import own_fleet
from geodata.gazetteer import Gazetteer
from geodata.identity import (
    NewIds,
    listed_bank_renames,
    listed_banks,
    listed_resident_renames,
    resident_renames,
    with_each_resident,
    with_same_dates,
)
from geodata.in_play import counted_banks, known_residents, residents_in_play
from geodata.mix import carried_turns
from geodata.projection import KM_PER_DEGREE, positions
from geodata.scenario import BankSite, Household, Scenario, Settings, Source, VehicleType, Waiting
from geodata.streets import Streets

SAME_TOWN_KM = 1.5
SAME_LIST_SHARE = 2 / 3
OWN = Source(kind="file")


def with_settings(scenario: Scenario, **changes: Any) -> Scenario:
    """The scenario with these fields of its Settings changed.

    A `bank_count` replaces any `chosen_banks`, and those set the count. A `mix` is dealt afresh.
    """
    require_fields(Settings, changes)
    if "bank_count" in changes:
        changes.setdefault("chosen_banks", None)
    settings = replace(require_scenario(scenario).settings, **changes)
    if settings.chosen_banks is not None:
        settings = replace(settings, bank_count=len(settings.chosen_banks))
    turns = {} if "mix" in changes else scenario.mix_turns
    return replace(scenario, settings=settings, mix_turns=turns)


def with_banks(
    scenario: Scenario, banks: Sequence[BankSite], source: Source = OWN, *, waiting: Sequence[Waiting[BankSite]] = ()
) -> Scenario:
    """The scenario with all of these banks, and those `waiting` for a position.

    Ties follow their banks into the new list. Sample residents are drawn anew if the banks are in another town.
    """
    banks = list_of(BankSite, "banks", banks)
    changed = replace(require_scenario(scenario), banks=tuple(banks), bank_source=source, waiting_banks=tuple(waiting))
    changed = with_settings(changed, bank_count=None)
    if banks and scenario.resident_source.kind == "sample" and not _live_near(scenario.residents, banks):
        residents = sample.residents() if _live_near(sample.residents(), banks) else sample.residents_around(banks)
        return replace(changed, residents=residents, mix_turns={})
    new_ids, old, new = listed_bank_renames(scenario, changed), listed_banks(scenario), listed_banks(changed)
    if not _residents_came_first(scenario, new_ids):
        changed = with_each_resident(changed, lambda homes: ties.settled(homes, old))
    return with_each_resident(changed, lambda homes: ties.following(homes, old, new, new_ids))


def _residents_came_first(scenario: Scenario, new_ids: NewIds) -> bool:
    """Whether a program is giving the default city its own banks, after its own residents.

    Their bare ties then mean the new list. It may share a few banks with the real city, and none with the sample.
    """
    if scenario.resident_source.kind != "file" or scenario.bank_source.kind == "file":
        return False
    staying = sum(new_ids.get(bank.id, bank.id) is not None for bank in scenario.banks)
    return staying <= (0 if scenario.bank_source.kind == "sample" else len(scenario.banks) // 2)


def with_residents(
    scenario: Scenario,
    residents: Sequence[Household],
    source: Source = OWN,
    *,
    waiting: Sequence[Waiting[Household]] = (),
) -> Scenario:
    """The scenario with all of these residents, and those `waiting` for a position.

    Each who was there before keeps their locked and usual dates. If they are mostly the same people, each also keeps
    their type.
    """
    residents = list_of(Household, "residents", residents)
    changed = replace(require_scenario(scenario), residents=tuple(residents), waiting_residents=tuple(waiting))
    changed = with_each_resident(changed, lambda homes: ties.brought_to(homes, listed_banks(scenario)))
    changed = replace(changed, resident_source=source, mix_turns={})
    changed = with_settings(changed, resident_count=None)
    new_ids, in_play = resident_renames(scenario, changed), residents_in_play(scenario)
    listed_ids = listed_resident_renames(scenario, changed) if waiting or scenario.waiting_residents else new_ids
    changed = with_each_resident(changed, lambda homes: with_same_dates(scenario, homes, listed_ids))
    if sum(new_ids.get(home.id, home.id) is not None for home in in_play) < SAME_LIST_SHARE * len(in_play):
        return changed
    return with_same_turns(scenario, changed, new_ids)


def with_same_turns(before: Scenario, after: Scenario, new_ids: NewIds) -> Scenario:
    return replace(after, mix_turns=carried_turns(known_residents(before), before.mix_turns, after.residents, new_ids))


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

    waiting = tuple(Waiting(refitted(row.details)) for row in scenario.waiting_banks)
    changed = replace(scenario, banks=tuple(map(refitted, scenario.banks)), waiting_banks=waiting)
    return with_settings(changed, vehicles=tuple(vehicles))


def with_streets(scenario: Scenario, streets: Streets) -> Scenario:
    """The scenario with distances along these streets."""
    if not isinstance(streets, Streets | None):
        raise TypeError(f"streets must be what read_streets gives, not {type(streets).__name__}")
    return with_settings(replace(require_scenario(scenario), streets=streets), distance="streets")


def with_areas(scenario: Scenario, areas: Gazetteer | None) -> Scenario:
    """The scenario with these named areas to place addresses by. No row moves."""
    if not isinstance(areas, Gazetteer | None):
        raise TypeError(f"areas must be what read_areas gives, not {type(areas).__name__}")
    return replace(require_scenario(scenario), areas=areas)


def without_streets(scenario: Scenario) -> Scenario:
    return replace(scenario, streets=None)


def _live_near(residents: Sequence[Household], banks: Sequence[BankSite]) -> bool:
    """Whether most of the banks have one of these residents nearby."""
    gaps = KDTree(positions(residents)).query(positions(banks))[0]
    return bool(np.median(gaps) * KM_PER_DEGREE <= SAME_TOWN_KM)
