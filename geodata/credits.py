"""Where a scenario's data came from, as every page and export must say."""

from geodata.gazetteer import Gazetteer
from geodata.scenario import Scenario, Source
from geodata.streets import Streets
from solver.messages import Message


def credits(scenario: Scenario) -> list[Message]:
    if scenario.bank_source.kind == scenario.resident_source.kind == "sample":
        lines = [Message("Sample city: its banks and residents are synthetic.")]
    else:
        lines = [bank_credit(scenario.bank_source), _resident_credit(scenario.resident_source)]
    # Areas show only through the rows that they have placed.
    if scenario.areas and any(place.placed_by for table in (scenario.banks, scenario.residents) for place in table):
        return [*lines, *map_credits(scenario)]
    return lines if scenario.streets is None else [*lines, street_credit(scenario.streets)]


def map_credits(scenario: Scenario) -> list[Message]:
    """For a table of rows that were placed on the scenario's map."""
    streets = [] if scenario.streets is None else [street_credit(scenario.streets)]
    return [*streets, area_credit(scenario.areas)] if scenario.areas else streets


def bank_credit(source: Source) -> Message:
    if source.kind == "sample":
        return Message("Banks: a synthetic sample.")
    if source.kind == "city":
        return Message("Banks: Dinas Lingkungan Hidup Kota Yogyakarta, obtained on {date}.", date=source.date)
    if source.name and source.date:
        return Message("Banks: {file}, added on {date}.", file=source.name, date=source.date)
    return Message("Banks: {file}.", file=source.name) if source.name else Message("Banks: your own list.")


def street_credit(streets: Streets) -> Message:
    if streets.date:
        return Message("Streets: © OpenStreetMap contributors (ODbL), as of {date}.", date=streets.date)
    return Message("Streets: © OpenStreetMap contributors (ODbL).")


def area_credit(areas: Gazetteer) -> Message:
    return Message("Areas: {file}.", file=areas.name) if areas.name else Message("Areas: your own map.")


def _resident_credit(source: Source) -> Message:
    if source.kind == "sample":
        return Message("Residents: a synthetic sample.")
    if source.kind == "city":
        return Message("Stops: the banks of Dinas Lingkungan Hidup Kota Yogyakarta.")
    return Message("Residents: {file}.", file=source.name) if source.name else Message("Residents: your own list.")
