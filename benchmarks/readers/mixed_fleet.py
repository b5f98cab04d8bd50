"""Pessoa, Sadykov and Uchoa's mixed fleets, as PyVRP's collection writes them. Distances are not rounded."""

from collections import Counter
from pathlib import Path

from benchmarks.readers.sections import Sections
from solver import Bank, Compensation, Problem, Resident, Vehicle
from solver.formats.records import at
from solver.formats.text import read_text
from solver.formats.vrplib import NEVER_CLOSES

CENTS = 100  # The files hold their costs as whole hundredths.


def read_mixed_fleet(path: Path) -> Problem:
    with at(str(path)):
        file = Sections.parse(read_text(path), "HFVRP")
        nodes, fleet = file.count("DIMENSION"), _fleet(file)
        points, wastes = file.table("NODE_COORD_SECTION", nodes, 2), file.column("DEMAND_SECTION", nodes)
        counts = {vehicle.id: count for vehicle, count in fleet.items()}
        return Problem(
            name=path.stem,
            banks=(Bank(id="1", x=points[0][0], y=points[0][1], opens=0, closes=NEVER_CLOSES, fleet=counts),),
            residents=tuple(
                Resident(id=str(n + 1), x=points[n][0], y=points[n][1], service="pickup", waste=wastes[n])
                for n in range(1, nodes)
            ),
            vehicles=tuple(fleet),
            compensation=Compensation(gamma=0, beta=0, range=0),
            distance="euclidean",
            speed=1,
        )


def _fleet(file: Sections) -> dict[Vehicle, int]:
    """The file lists every vehicle. Those that are alike become one type."""
    size = file.count("VEHICLES")
    loads = file.column("CAPACITY_SECTION", size)
    fixed_costs = file.column("VEHICLES_FIXED_COST_SECTION", size, default=0)
    rates = file.column("VEHICLES_UNIT_DISTANCE_COST_SECTION", size, default=CENTS)
    alike = Counter(zip(loads, fixed_costs, rates, strict=True))
    return {
        Vehicle(id=f"type-{n}", capacity=load, fixed_cost=fixed / CENTS, distance_cost=rate / CENTS): count
        for n, ((load, fixed, rate), count) in enumerate(alike.items(), 1)
    }
