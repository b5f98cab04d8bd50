"""The day of a city's central bank, which fetches from the neighbourhood banks by truck."""

from dataclasses import replace
from math import ceil

from geodata.bank_directory import BankDirectory
from geodata.changes import with_settings
from geodata.in_play import open_banks
from geodata.notes import name_of
from geodata.scenario import BankSite, Household, Scenario
from geodata.vehicles import suggested
from solver.messages import InputError, Message
from solver.validation import quoted

# All assumed. A truck that does not go out costs nothing, so there are more than enough.
WASTE, SERVICE_TIME, STOPS_A_TRUCK = 70, 15, 4


def with_central_bank(scenario: Scenario, bank: str, *, keep_residents: bool = False) -> Scenario:
    """The scenario with this bank alone, given by its id or name, and trucks that call on the other open banks.

    With `keep_residents` they call on the residents instead: a list of banks read as residents brings its weights.
    """
    central = BankDirectory(scenario.banks).find(bank)
    if central is None:
        raise InputError(Message("no one bank has the id or name {bank}", bank=quoted(bank)))
    if central.closed:
        raise InputError(Message("{bank} is closed, so it cannot be the central bank.", bank=name_of(central)))
    if keep_residents:
        stops, source = _listed_stops(scenario, central), scenario.resident_source
    else:
        stops, source = [_stop(site) for site in open_banks(scenario) if site is not central], scenario.bank_source
    if not stops:
        raise InputError(Message("There is no other bank for {bank} to fetch from.", bank=name_of(central)))
    truck = replace(suggested("truck", scenario.settings), per_bank=ceil(len(stops) / STOPS_A_TRUCK))
    return with_settings(
        # The bank's own count is of carts, and says nothing of trucks.
        replace(scenario, banks=(replace(central, fleet=None),), residents=tuple(stops), resident_source=source),
        bank_count=None,
        resident_count=None,
        mix=(1, 0, 0),
        vehicles=(truck,),
        bank_capacity=None,
        waste=WASTE,
        service_time=SERVICE_TIME,
    )


def central_note(scenario: Scenario) -> Message:
    """What was assumed in making this scenario."""
    return Message(
        "{bank} is now the only bank, and its stops ({count}) are listed as residents. The truck's figures are "
        "assumed, as are {kg} kg and {minutes} min at a stop that has none of its own.",
        bank=name_of(scenario.banks[0]),
        count=len(scenario.residents),
        kg=float(scenario.settings.waste),
        minutes=float(scenario.settings.service_time),
    )


def _stop(site: BankSite) -> Household:

    return Household(
        id=site.id,
        name=site.name,
        lat=site.lat,
        lon=site.lon,
        service="pickup",
        earliest=site.opens,
        latest=site.closes,
    )


def _listed_stops(scenario: Scenario, central: BankSite) -> list[Household]:
    """The residents, without any who is the central bank itself or a closed bank of the list."""
    left_out = {(site.name, site.lat, site.lon) for site in scenario.banks if site is central or site.closed}
    return [
        replace(home, service="pickup", bank=None)
        for home in scenario.residents
        if (home.name, home.lat, home.lon) not in left_out
    ]
