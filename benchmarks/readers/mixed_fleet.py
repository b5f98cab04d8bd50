"""Pessoa, Sadykov and Uchoa's mixed fleets, as PyVRP's collection writes them. Distances are not rounded."""

from dataclasses import replace
from pathlib import Path

from solver import Problem
from solver.formats.records import at
from solver.formats.text import read_text
from solver.formats.vrplib import problem_of
from solver.formats.vrplib.file import parse
from solver.validation import require_choice

CENTS = 100  # The files hold their costs as whole hundredths.


def read_mixed_fleet(path: Path) -> Problem:
    with at(str(path)):
        file = parse(read_text(path))
        require_choice("TYPE", file.word("TYPE"), ("HFVRP",))
        problem = problem_of(file, path.stem)
    rate_scale = CENTS if "VEHICLES_UNIT_DISTANCE_COST" in file.sections else 1
    vehicles = (
        replace(kind, fixed_cost=kind.fixed_cost / CENTS, distance_cost=kind.distance_cost / rate_scale)
        for kind in problem.vehicles
    )
    return replace(problem, vehicles=tuple(vehicles))
