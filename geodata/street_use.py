"""A scenario's streets as its own carts find them: for their width, their hours and the user's edits."""

from geodata.period.hours import hours_of
from geodata.period.numbering import Period
from geodata.scenario import Scenario
from geodata.streets.access import access_of
from geodata.streets.network import Network, network_of
from geodata.streets.rules.conditions import Outings


def network_for(scenario: Scenario) -> Network | None:
    """None if distances do not follow streets."""
    if scenario.streets is None or scenario.settings.distance != "streets":
        return None
    return network_of(scenario.streets, access_of(scenario.streets, outings_of(scenario), scenario.street_edits))


def outings_of(scenario: Scenario) -> Outings:
    """All open banks count, in use or not, so that the bank count moves no distance."""
    settings, period = scenario.settings, Period.of(scenario.settings)
    banks = [bank for bank in scenario.banks if not bank.closed]
    hours = [hours_of(bank, settings) for bank in banks] or [(settings.bank_opens, settings.bank_closes)]
    hours += [pair for bank in banks for pair in (bank.weekday_hours or {}).values()]
    days = {day for rules in {bank.open_days for bank in banks} for day in period.days_of(rules)}
    return Outings(
        width=settings.cart_width,
        opens=min(opens for opens, _closes in hours),
        closes=max(closes for _opens, closes in hours),
        dates=period.dates_of(period.without_holidays(tuple(sorted(days)))),
    )
