"""PyVRP's prize-collecting files. A customer who may be skipped at a price is a flexible resident."""

from pathlib import Path

import numpy as np

from benchmarks.readers.lengths import lengths
from benchmarks.readers.sections import Sections
from solver import Bank, Compensation, Problem, Resident, Tables, Vehicle
from solver.formats.benchmark import VEHICLE
from solver.formats.records import at
from solver.formats.text import read_text


def read_prizes(path: Path) -> Problem:
    """A resident's walk is their prize, paid at a rate of one. Distances are cut to one decimal."""
    with at(str(path)):
        file = Sections.parse(read_text(path), "PCVRPTW")
        nodes, service_time = file.count("DIMENSION"), file.number("SERVICE_TIME")
        points, windows = file.table("NODE_COORD_SECTION", nodes, 2), file.table("TIME_WINDOW_SECTION", nodes, 2)
        wastes, prizes = file.column("DEMAND_SECTION", nodes), file.column("PRIZE_SECTION", nodes)
        (x, y), (opens, closes) = points[0], windows[0]
        residents = (
            Resident(
                id=str(n + 1),
                x=points[n][0],
                y=points[n][1],
                service="flexible",
                waste=wastes[n],
                service_time=service_time,
                earliest=windows[n][0],
                latest=windows[n][1],
            )
            for n in range(1, nodes)
        )
        return Problem(
            name=path.stem,
            banks=(Bank(id="1", x=x, y=y, opens=opens, closes=closes, fleet={VEHICLE: file.count("VEHICLES")}),),
            residents=tuple(residents),
            vehicles=(Vehicle(id=VEHICLE, capacity=file.number("CAPACITY"), fixed_cost=0, distance_cost=1),),
            compensation=Compensation(gamma=1, beta=0, range=max(prizes)),
            distance=Tables(np.floor(10 * lengths(points)) / 10, walk=np.array(prizes[1:]).reshape(-1, 1)),
            speed=1,
        )
