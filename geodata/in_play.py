"""Which of a scenario's banks and residents a day is planned for."""

from collections.abc import Sequence

from geodata import sample
from geodata.layout import Layout, layout_of
from geodata.notes import listed, name_of
from geodata.projection import positions
from geodata.scenario import BankSite, Household, Scenario
from geodata.street_use import network_for
from solver.messages import InputError, Message


def known_residents(scenario: Scenario) -> tuple[Household, ...]:
    """The whole table. Only a sample grows to meet the count."""
    count = scenario.settings.resident_count
    if count is not None and count > len(scenario.residents) and scenario.resident_source.kind == "sample":
        return sample.extended(scenario.residents, count)
    return scenario.residents


def residents_in_play(scenario: Scenario) -> tuple[Household, ...]:
    """The first residents of the table, as many as the count."""
    return known_residents(scenario)[: scenario.settings.resident_count]


def open_banks(scenario: Scenario) -> list[BankSite]:
    return [bank for bank in scenario.banks if not bank.closed]


def bank_count_of(scenario: Scenario) -> int:
    """How many banks the choice or the count takes."""
    if scenario.settings.chosen_banks is not None:
        return len(counted_banks(scenario))
    return len(open_banks(scenario)[: scenario.settings.bank_count])


def counted_banks(scenario: Scenario) -> list[str]:
    """The ids of the open banks that the choice or the count takes, in the table's order."""
    sites, settings = scenario.banks, scenario.settings
    numbers = tuple(number for number, site in enumerate(sites) if not site.closed)
    if settings.chosen_banks is not None:
        chosen = set(settings.chosen_banks)
        return [sites[number].id for number in numbers if sites[number].id in chosen]
    if settings.bank_count is not None and settings.bank_count < len(numbers):
        numbers = tuple(sorted(layout_for(scenario).ranking(numbers)[: settings.bank_count]))
    return [sites[number].id for number in numbers]


def layout_for(scenario: Scenario) -> Layout:
    everywhere = scenario.banks + residents_in_play(scenario)
    return layout_of(positions(everywhere), len(scenario.banks), scenario.settings.distance, network_for(scenario))


def banks_in_use(scenario: Scenario, homes: Sequence[Household]) -> tuple[list[int], list[Message]]:
    """The rows of the counted banks, and of those that any of `homes` is tied to, with notes on both."""
    sites, counted = scenario.banks, set(counted_banks(scenario))
    tied = {home.bank for home in homes} - counted
    numbers = [number for number, site in enumerate(sites) if site.id in counted or site.id in tied]
    if not numbers and open_banks(scenario):
        raise InputError(Message("None of the chosen banks is an open bank of the list."))
    if not numbers and scenario.waiting_banks:
        raise InputError(Message("Every bank is closed or waits for a position. Open one, or pin one."))
    if not numbers:
        raise InputError(Message("Every bank is closed. Open one."))
    notes = _count_notes(scenario, counted)
    if added := [name_of(site) for site in sites if site.id in tied]:
        names = listed(added)
        notes.append(Message("In use beyond the bank count, as residents are tied to them: {names}.", names=names))
    return numbers, notes


def resident_count_notes(scenario: Scenario, count: int) -> list[Message]:
    if (asked := scenario.settings.resident_count or 0) > count:
        if scenario.waiting_residents:
            return [
                Message("{asked} residents were asked for, but only {count} have a position.", asked=asked, count=count)
            ]
        return [Message("{asked} residents were asked for, but the list has {count}.", asked=asked, count=count)]
    return []


def _count_notes(scenario: Scenario, counted: set[str]) -> list[Message]:
    settings, count = scenario.settings, len(counted)
    if settings.chosen_banks is not None:
        waiting = {row.details.id for row in scenario.waiting_banks}  # They have a note of their own.
        if unusable := [one for one in settings.chosen_banks if one not in counted and one not in waiting]:
            return [Message("Chosen, but closed or not in the list: {ids}.", ids=listed(unusable))]
    elif (asked := settings.bank_count or 0) > count:
        if scenario.waiting_banks:
            values = {"asked": asked, "count": count}
            return [Message("{asked} banks were asked for, but only {count} are open and have a position.", **values)]
        if count < len(scenario.banks):
            return [Message("{asked} banks were asked for, but only {count} are open.", asked=asked, count=count)]
        return [Message("{asked} banks were asked for, but the list has {count}.", asked=asked, count=count)]
    return []
