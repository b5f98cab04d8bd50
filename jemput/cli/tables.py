"""A file of banks or residents, read into a scenario with all that there is to tell of it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from geodata.changes import with_banks, with_residents
from geodata.folder import printable
from geodata.identity import listed_banks
from geodata.reading import Reading, read_banks, read_residents
from geodata.scenario import Scenario, Source
from jemput.cli.address_flags import on_the_map, require_a_place, tell_of_reading
from solver.formats.records import at


def with_table(scenario: Scenario, kind: str, path: Path, locate: bool) -> Scenario:
    located_in = on_the_map(scenario) if locate else None
    near = [(bank.lat, bank.lon) for bank in scenario.banks]
    reading: Reading[Any] = (
        read_banks(path, near=near, locate=located_in)
        if kind == "banks"
        else read_residents(path, near=near, banks=listed_banks(scenario), locate=located_in)
    )
    tell_of_reading(path, reading, located_in)
    require_a_place(path, reading)
    if located_in is not None:
        scenario = replace(scenario, areas=located_in.areas)
    change = with_banks if kind == "banks" else with_residents
    with at(str(path)):
        return change(scenario, reading.places, Source(kind="file", name=printable(path.name)), waiting=reading.waiting)
