"""Prodhon's location routing files, in which depots have a capacity and a price for opening."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.readers.lengths import lengths
from solver import Bank, Compensation, InputError, Problem, Resident, Tables, Vehicle
from solver.formats.benchmark import NEVER_CLOSES, VEHICLE, line_name, numbers
from solver.formats.records import at
from solver.formats.text import read_text
from solver.messages import Message
from solver.validation import require_count, require_positive

COST_PER_LENGTH = 100


def read_location_routing(path: Path) -> Problem:
    """The file is a run of numbers, in the order in which they are taken here. The fleet is unlimited."""
    with at(str(path)):
        values = _values(read_text(path))
        homes, depots = _counts(values)
        take = iter(values[2:]).__next__
        sites = [(take(), take()) for _ in range(depots)]
        addresses = [(take(), take()) for _ in range(homes)]
        load = take()
        capacities = [take() for _ in sites]
        wastes = [take() for _ in addresses]
        opening_costs = [take() for _ in sites]
        route_cost, has_real_costs = take(), take()
        banks = (
            Bank(
                id=f"B{n}",
                x=x,
                y=y,
                opens=0,
                closes=NEVER_CLOSES,
                capacity=capacities[n],
                opening_cost=opening_costs[n],
                fleet={VEHICLE: homes},
            )
            for n, (x, y) in enumerate(sites)
        )
        residents = (
            Resident(id=f"R{n}", x=x, y=y, service="pickup", waste=wastes[n]) for n, (x, y) in enumerate(addresses)
        )
        problem = Problem(
            name=path.stem,
            banks=tuple(banks),
            residents=tuple(residents),
            vehicles=(Vehicle(id=VEHICLE, capacity=load, fixed_cost=route_cost, distance_cost=1),),
            compensation=Compensation(gamma=0, beta=0, range=0),
            distance="euclidean",
            speed=1,
        )
    if has_real_costs:
        return problem
    return replace(problem, distance=Tables(np.ceil(COST_PER_LENGTH * lengths(problem.points))))


def _values(text: str) -> list[float]:
    values = []
    for line, row in enumerate(text.splitlines(), 1):
        with at(line_name(line)):
            values += numbers(row.split(), 0)
    return values


def _counts(values: list[float]) -> tuple[int, int]:
    if len(values) < 2:
        raise InputError(Message("it must open with the counts of customers and depots"))
    for name, count in zip(("customers", "depots"), values, strict=False):
        require_count(name, count)
        require_positive(name, count)
    homes, depots = int(values[0]), int(values[1])
    if len(values) != (expected := 5 + 3 * homes + 4 * depots):
        raise InputError(
            Message(
                "its counts call for {expected} numbers, but there are {found}", expected=expected, found=len(values)
            )
        )
    return homes, depots
