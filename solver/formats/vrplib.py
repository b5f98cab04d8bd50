"""VRPLIB files with coordinates, one or more depots, and optional windows, as PyVRP's collection writes them.

Read here rather than by the `vrplib` package, which builds the full distance table and drops the node numbers.
"""

from collections import Counter
from dataclasses import dataclass, field

from solver.formats.benchmark import VEHICLE, line_name, number, numbers, pickup_day
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.problem import Bank, Problem, Resident
from solver.validation import quoted, require_choice, require_count

COLUMNS = {"NODE_COORD": 2, "DEMAND": 1, "SERVICE_TIME": 1, "TIME_WINDOW": 2, "VEHICLES_DEPOT": 1, "DEPOT": 0}
KEYS = ("NAME", "COMMENT", "TYPE", "EDGE_WEIGHT_TYPE", "DIMENSION", "CAPACITY", "SERVICE_TIME", "VEHICLES")
NEVER_CLOSES = 1e9


@dataclass
class _File:
    header: dict[str, str] = field(default_factory=dict)
    sections: dict[str, dict[int, list[float]]] = field(default_factory=dict)

    def number(self, key: str) -> float | None:
        with at(key):
            return number(self.header[key]) if key in self.header else None

    def section(self, name: str) -> dict[int, list[float]]:
        if not self.sections.get(name):
            raise InputError(Message("{key} is missing", key=f"{name}_SECTION"))
        return self.sections[name]

    def row(self, name: str, node: int, default: list[float] | None = None) -> list[float]:
        if name not in self.sections and default is not None:
            return default
        if node not in self.section(name):
            raise InputError(Message("it has no row in {section}", section=f"{name}_SECTION"))
        return self.sections[name][node]


def read_vrplib(text: str, name: str) -> Problem:
    file = _parse(text)
    require_choice("EDGE_WEIGHT_TYPE", file.header.get("EDGE_WEIGHT_TYPE", "EUC_2D"), ("EUC_2D",))
    points, depots = file.section("NODE_COORD"), file.section("DEPOT")
    if (dimension := file.number("DIMENSION")) not in (None, len(points)):
        raise InputError(
            Message("DIMENSION is {stated}, but there are {found} nodes", stated=dimension, found=len(points))
        )
    if (capacity := file.number("CAPACITY")) is None:
        raise InputError(Message("{key} is missing", key="CAPACITY"))
    fleets = _fleets(file)
    banks = [_bank(file, node, fleets[node]) for node in depots]
    residents = [_resident(file, node) for node in points if node not in depots]
    return pickup_day(file.header.get("NAME", name), banks, residents, capacity, file.number("VEHICLES_MAX_DURATION"))


def _parse(text: str) -> _File:
    file, section = _File(), ""
    for line, row in enumerate(map(str.strip, text.splitlines()), 1):
        key, colon, value = (part.strip() for part in row.partition(":"))
        with at(line_name(line)):
            if key.upper().endswith("_SECTION"):
                section = key.upper().removesuffix("_SECTION")
                require_choice("section", section, tuple(COLUMNS))
                file.sections.setdefault(section, {})
            elif colon:
                require_choice("key", key.upper(), (*KEYS, "VEHICLES_MAX_DURATION"))
                file.header[key.upper()] = value
            elif row and row.upper() not in ("EOF", "-1"):
                _add_row(file, section, row)
    return file


def _add_row(file: _File, section: str, row: str) -> None:
    if not section:
        raise InputError(Message("{row} stands before any section", row=quoted(row)))
    node, *values = numbers(row.split(), 1 + COLUMNS[section])
    require_count("node", node)
    if len(values) > COLUMNS[section] or node in file.sections[section]:
        raise InputError(Message("{row} repeats a node or has too many numbers", row=quoted(row)))
    file.sections[section][int(node)] = values


def _fleets(file: _File) -> Counter[int]:
    depots, vehicles = file.section("DEPOT"), file.number("VEHICLES")
    if "VEHICLES_DEPOT" not in file.sections and len(depots) == 1:
        require_count("VEHICLES", vehicles or 0)
        return Counter(dict.fromkeys(depots, len(file.section("NODE_COORD")) if vehicles is None else int(vehicles)))
    homes = [home for (home,) in file.section("VEHICLES_DEPOT").values()]
    if vehicles not in (None, len(homes)) or not all(home in depots for home in homes):
        raise InputError(Message("VEHICLES_DEPOT_SECTION must give each vehicle a depot of DEPOT_SECTION"))
    return Counter(map(int, homes))


def _bank(file: _File, node: int, vehicles: int) -> Bank:
    with at(Message("node {node}", node=node)):
        x, y = file.row("NODE_COORD", node)
        opens, closes = file.row("TIME_WINDOW", node, [0, NEVER_CLOSES])
        return Bank(id=str(node), x=x, y=y, opens=opens, closes=closes, fleet={VEHICLE: vehicles})


def _resident(file: _File, node: int) -> Resident:
    with at(Message("node {node}", node=node)):
        x, y = file.row("NODE_COORD", node)
        earliest, latest = file.row("TIME_WINDOW", node, [0, NEVER_CLOSES])
        return Resident(
            id=str(node),
            x=x,
            y=y,
            service="pickup",
            waste=file.row("DEMAND", node)[0],
            service_time=file.row("SERVICE_TIME", node, [file.number("SERVICE_TIME") or 0])[0],
            earliest=earliest,
            latest=latest,
        )
