"""PyVRP's prize-collecting files. A customer who may be skipped at a price is a flexible resident."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.readers.lengths import lengths
from solver import Compensation, Problem, Tables
from solver.formats.records import at
from solver.formats.text import read_text
from solver.formats.vrplib import problem_of
from solver.formats.vrplib.file import SECTIONS, parse
from solver.validation import require_choice


def read_prizes(path: Path) -> Problem:
    """A resident's walk is their prize, paid at a rate of one. Distances are cut to one decimal."""
    with at(str(path)):
        file = parse(read_text(path), (*SECTIONS, "PRIZE"))
        require_choice("TYPE", file.word("TYPE"), ("PCVRPTW",))
        problem = problem_of(file, path.stem)
        prizes = np.array([file.row("PRIZE", int(one.id), 1) for one in problem.residents])
        return replace(
            problem,
            residents=tuple(replace(one, service="flexible") for one in problem.residents),
            compensation=Compensation(gamma=1, beta=0, range=float(prizes.max(initial=0))),
            distance=Tables(np.floor(10 * lengths(problem.points)) / 10, walk=prizes),
        )
