"""The scenario that Jemput opens on, and the changes to a scenario that touch more than one of its parts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from geodata import sample, store
from geodata.projection import KM_PER_DEGREE, positions
from geodata.scenario import BankSite, Household, Scenario, Source
from geodata.streets import Streets
from solver.messages import InputError, Message

SAME_TOWN_KM = 1.5
OWN = Source(kind="file")


def default_scenario() -> Scenario:
    """The sample city, with the real banks and streets in place of its own if the data folder has them."""
    scenario, streets = with_stored_banks(sample.sample_scenario()), store.stored_streets()
    return scenario if streets is None else with_streets(scenario, streets)


def with_stored_banks(scenario: Scenario) -> Scenario:
    """The scenario with the data folder's banks, if it has any. As many are in play as before."""
    stored = store.stored_banks()
    if stored is None or stored.source == scenario.bank_source:
        return scenario
    count = min(scenario.settings.bank_count or len(scenario.banks), len(stored.banks))
    return with_settings(with_banks(scenario, stored.banks, stored.source), bank_count=count)


def with_settings(scenario: Scenario, **changes: Any) -> Scenario:
    """The scenario with these fields of its Settings changed."""
    return replace(scenario, settings=replace(scenario.settings, **changes))


def with_banks(scenario: Scenario, banks: Sequence[BankSite], source: Source = OWN) -> Scenario:
    """The scenario with all of these banks. Sample residents are drawn anew if the banks are in another town."""
    residents = scenario.residents
    if banks and scenario.resident_source.kind == "sample" and not _live_near(residents, banks):
        residents = sample.residents() if _live_near(sample.residents(), banks) else sample.residents_around(banks)
    changed = replace(scenario, banks=tuple(banks), bank_source=source, residents=residents)
    return with_settings(changed, bank_count=None)


def with_residents(scenario: Scenario, residents: Sequence[Household], source: Source = OWN) -> Scenario:
    """The scenario with all of these residents."""
    return with_settings(replace(scenario, residents=tuple(residents), resident_source=source), resident_count=None)


def with_streets(scenario: Scenario, streets: Streets) -> Scenario:
    """The scenario with distances along these streets."""
    return with_settings(replace(scenario, streets=streets), distance="streets")


def without_streets(scenario: Scenario) -> Scenario:
    return replace(scenario, streets=None)


def change_resident(scenario: Scenario, user_id: str, **changes: Any) -> Scenario:
    """The scenario with one resident changed, who may be one that was scattered beyond the sample's pool."""
    residents = scenario.residents
    if scenario.resident_source.kind == "sample" and all(home.id != user_id for home in residents):
        residents = sample.extended(residents, scenario.settings.resident_count or 0)
    return replace(scenario, residents=_changed(residents, user_id, changes))


def change_bank(scenario: Scenario, user_id: str, **changes: Any) -> Scenario:
    return replace(scenario, banks=_changed(scenario.banks, user_id, changes))


def _changed(places: tuple[Any, ...], user_id: str, changes: dict[str, Any]) -> tuple[Any, ...]:
    if all(place.id != user_id for place in places):
        raise InputError(Message("no place has the id {id}", id=user_id))
    return tuple(replace(place, **changes) if place.id == user_id else place for place in places)


def _live_near(residents: Sequence[Household], banks: Sequence[BankSite]) -> bool:
    """Whether most of the banks have one of these residents nearby."""
    gaps = KDTree(positions(residents)).query(positions(banks))[0]
    return bool(np.median(gaps) * KM_PER_DEGREE <= SAME_TOWN_KM)
