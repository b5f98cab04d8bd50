"""Solve a JSON, Cordeau or VRPLIB problem."""

import argparse
import sys
from pathlib import Path

from jemput.cli.check import summary
from jemput.cli.search_flags import add_search_flags, searching
from jemput.cli.telling import tell
from jemput.language import say
from solver import check, read_problem, solve
from solver.files import require_writable, write_atomically
from solver.formats import json_text
from solver.formats.plan_json import plan_to_json

SHOWN_UNSERVED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM")
    parser.add_argument("--out", type=Path, metavar="PLAN", help="the plan file (default: standard output)")
    add_search_flags(parser)


def run(options: argparse.Namespace) -> int:
    problem = read_problem(options.problem)
    if options.out is not None:
        require_writable(options.out, spare=options.problem)
    with searching(options) as keywords:
        plan = solve(problem, **keywords)
    tell(*(plan.run.notes if plan.run else ()))
    document = plan_to_json(problem, plan, say)
    if options.out is None:
        sys.stdout.write(json_text(document))
    else:
        write_atomically(options.out, json_text(document).encode())
    for left in document["unserved"][:SHOWN_UNSERVED]:
        tell(f"{left['resident']}: {left['reason']} ({left['remedy']})")
    tell(summary(check(problem, plan)))
    return 0
