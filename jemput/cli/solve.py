"""Solve a JSON, Cordeau or VRPLIB problem."""

import argparse
import sys
from pathlib import Path

from jemput.cli.check import summary
from jemput.cli.search_flags import add_search_flags, solve_as_asked
from jemput.language import say
from solver import check, read_problem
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
    plan = solve_as_asked(problem, options)
    document = plan_to_json(problem, plan, say)
    if options.out is None:
        sys.stdout.write(json_text(document))
    else:
        write_atomically(options.out, json_text(document).encode())
    for left in document["unserved"][:SHOWN_UNSERVED]:
        print(f"{left['resident']}: {left['reason']} ({left['remedy']})", file=sys.stderr)
    print(summary(check(problem, plan)), file=sys.stderr)
    return 0
