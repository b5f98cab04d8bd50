"""The day of a city's central bank, which fetches from the neighbourhood banks by truck."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from geodata.arguments import require_scenario
from geodata.bank_directory import BankDirectory
from geodata.changes import with_settings
from geodata.identity import is_unplaced, listed_banks, listed_residents
from geodata.notes import listed, name_of
from geodata.period.hours import with_usual_hours
from geodata.scenario import BankSite, Household, Scenario, Waiting
from geodata.vehicles import suggested
from solver.messages import InputError, Message
from solver.validation import quoted

# All assumed. A truck that does not go out costs nothing, so there are more than enough.
WASTE, SERVICE_TIME, STOPS_A_TRUCK = 70, 15, 4


def with_central_bank(
    scenario: Scenario,
    bank: str,
    *,
    keep_residents: bool = False,
    bank_count: int | None = None,
    chosen_banks: Sequence[str] | None = None,
) -> Scenario:
    """The scenario with this bank alone, given by its id or name, and trucks that call on the other open banks.

    They call on a bank's own days, within its most common hours.
    With `keep_residents` they call on the residents instead: a list of banks read as residents brings its weights.
    `chosen_banks` keeps only the stops at the banks with these ids, or else `bank_count` only the first so many.
    Stops that wait for a position go on waiting.
    """
    central = _central(require_scenario(scenario), bank)
    if keep_residents:
        calls, source = _listed_calls(scenario, central), scenario.resident_source
    else:
        others = (site for site in listed_banks(scenario) if site is not central and not site.closed)
        calls = [(site.id, _stop(with_usual_hours(site, scenario.settings))) for site in others]
        source = scenario.bank_source
    asked = with_settings(scenario, bank_count=bank_count, chosen_banks=chosen_banks).settings  # Refuses bad values.
    if (chosen := asked.chosen_banks) is not None:
        usable = {central.id, *(site for site, _home in calls)}
        if unusable := [one for one in chosen if one not in usable]:
            raise InputError(Message("Chosen, but closed or not among the stops: {ids}.", ids=listed(unusable)))
        if set(chosen) <= {central.id}:
            raise InputError(Message("Choose another bank for {bank} to fetch from.", bank=name_of(central)))
    wanted = [home for site, home in calls if chosen is None or site in chosen]
    stops = [home for home in wanted if not is_unplaced(home)][: None if chosen else bank_count]
    if not stops:
        raise InputError(Message("There is no other bank for {bank} to fetch from.", bank=name_of(central)))
    truck = replace(suggested("truck", scenario.settings), per_bank=ceil(len(stops) / STOPS_A_TRUCK))
    return with_settings(
        replace(
            scenario,
            banks=(replace(central, fleet=None),),  # The bank's own count is of carts, and says nothing of trucks.
            residents=tuple(stops),
            resident_source=source,
            waiting_banks=(),
            waiting_residents=tuple(Waiting(home) for home in wanted if is_unplaced(home)),
        ),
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


def _central(scenario: Scenario, bank: str) -> BankSite:
    directory = BankDirectory(listed_banks(scenario))
    if (central := directory.find(bank)) is None:
        if ids := directory.namesakes(bank):
            raise InputError(
                Message(
                    "several banks are called {bank}. Give one of their ids: {ids}", bank=quoted(bank), ids=listed(ids)
                )
            )
        raise InputError(Message("no one bank has the id or name {bank}", bank=quoted(bank)))
    if central.closed:
        raise InputError(Message("{bank} is closed, so it cannot be the central bank.", bank=name_of(central)))
    if central not in scenario.banks:
        raise InputError(
            Message("{bank} waits for a position, so it cannot be the central bank.", bank=name_of(central))
        )
    return central


def _stop(site: BankSite) -> Household:
    return Household(
        id=site.id,
        name=site.name,
        lat=site.lat,
        lon=site.lon,
        service="pickup",
        earliest=site.opens,
        latest=site.closes,
        possible_days=site.open_days,
        **{name: getattr(site, name) for name in ("address", "rt", "rw", "placed_by", "within_m")},
    )


def _listed_calls(scenario: Scenario, central: BankSite) -> list[tuple[str | None, Household]]:
    """Each resident, after its id as a bank if it is one. The central bank and closed ones are left out."""
    sites = {sign: site for site in (*listed_banks(scenario), central) for sign in _signs(site)}
    calls = []
    for home in listed_residents(scenario):
        site = next(filter(None, map(sites.get, _signs(home))), None)
        if site is None or not (site.closed or site is central):
            usual = with_usual_hours(site, scenario.settings) if site else None
            calls.append((site.id if site else None, _listed_stop(home, usual)))
    return calls


def _signs(place: BankSite | Household) -> Iterator[tuple[object, ...]]:
    """Its name with its position, which a file may have rounded, and with its address, as a rough position varies."""
    if not is_unplaced(place):
        yield place.name, round(place.lat, 5), round(place.lon, 5)
    if place.address or place.rt or place.rw:
        yield place.name, place.address, place.rt, place.rw


def _listed_stop(home: Household, site: BankSite | None) -> Household:
    # Read as residents, a list of banks may give one end of its hours, which is not a window of the stop's own.
    if site and home.earliest in (None, site.opens) and home.latest in (None, site.closes):
        home = replace(home, earliest=site.opens, latest=site.closes)
    if site and home.possible_days is None:
        home = replace(home, possible_days=site.open_days)
    return replace(home, service="pickup", bank=None)
