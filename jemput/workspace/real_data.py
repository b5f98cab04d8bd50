"""Actions that bring downloaded or loaded data into the work."""

from geodata import store
from geodata.changes import with_streets
from geodata.default_city import with_stored_banks
from geodata.download.yogyakarta import Fetched
from geodata.streets import Streets
from jemput.workspace.actions import change_scenario
from jemput.workspace.state import State
from solver.messages import InputError, Message


def take_city(state: State, fetched: Fetched) -> State:
    """Use whichever of the city's banks and streets arrived."""
    scenario = with_stored_banks(state.project.scenario) if fetched.banks else state.project.scenario
    if fetched.streets and (streets := store.stored_streets()):
        scenario = with_streets(scenario, streets)
    return change_scenario(state, scenario)


def take_streets(state: State, streets: Streets, *, for_addresses: bool = False) -> State:
    """Streets `for_addresses` need not cover the places: they may be for those that have no position yet."""
    after = change_scenario(state, with_streets(state.project.scenario, streets))
    if after.day.distance != "streets" and not (for_addresses and streets.names):
        raise InputError(Message("These streets do not cover the banks and residents, and were not loaded."))
    return after


def take_refreshed(state: State, old: Streets, fresh: Streets) -> State:
    """Once they have proved usable, the fresh streets replace the old ones in the data folder too."""
    if state.project.scenario.streets != old:
        raise InputError(Message("The streets were changed during the refresh, so its result was not loaded."))
    after = take_streets(state, fresh)
    if store.stored_streets() == old:
        store.store_streets(fresh)
    return after
