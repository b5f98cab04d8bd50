"""The scenario that Jemput opens on."""

from geodata import sample, store
from geodata.changes import with_areas, with_banks, with_settings, with_streets
from geodata.in_play import bank_count_of, open_banks
from geodata.scenario import Scenario


def default_scenario() -> Scenario:
    """The sample city, with the real banks, streets and areas that the data folder has."""
    scenario, streets = with_stored_banks(sample.sample_scenario()), store.stored_streets()
    scenario = with_areas(scenario, store.stored_areas())
    return scenario if streets is None else with_streets(scenario, streets)


def with_stored_banks(scenario: Scenario) -> Scenario:
    """The scenario with the data folder's banks, if it has any. As many are in use as before."""
    stored = store.stored_banks()
    if stored is None or stored.source == scenario.bank_source:
        return scenario
    changed = with_banks(scenario, stored.banks, stored.source, waiting=stored.waiting)
    return with_settings(changed, bank_count=min(bank_count_of(scenario), len(open_banks(changed))) or None)
