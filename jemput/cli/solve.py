"""Solve a JSON, Cordeau, Solomon or VRPLIB problem."""

import argparse
import sys
from pathlib import Path

from jemput.cli.check import summary
from jemput.cli.search_flags import add_search_flags, searching, why_unsettled
from jemput.cli.telling import tell
from jemput.language import _, number, say
from jemput.language.verdicts import fleet_sentence, load_sentence
from solver import check, read_problem, solve
from solver.files import require_writable, write_atomically
from solver.fleet_finding import fleet_finding
from solver.formats import json_text
from solver.formats.plan_json import plan_to_json
from solver.load_limit import load_limits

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
    report = check(problem, plan)
    if finding := fleet_finding(problem, plan, report):
        tell(fleet_sentence(problem, finding, money=lambda cost: number(cost, 2)))
    for found in load_limits(problem, plan, report):
        keys = _(
            'In a JSON problem of version 2, give the vehicle "max_trips": {count} and its "unload_time".',
            count=found.trips,
        )
        tell(f"{load_sentence(problem, found)} {keys}")
    if not plan.settled:
        tell(why_unsettled(options, keywords["cancel"]))
    tell(summary(problem, report))
    return 0
