"""Price a plan and list its broken rules."""

import argparse
from pathlib import Path

from jemput.language import _, say
from solver import Problem, Report, check, read_problem
from solver.formats.plan_json import misstated_costs, plan_from_json
from solver.formats.records import at
from solver.formats.text import parse_json, read_text

BROKEN_RULES = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", type=Path, metavar="PROBLEM")
    parser.add_argument("plan", type=Path, metavar="PLAN")


def run(options: argparse.Namespace) -> int:
    problem = read_problem(options.problem)
    with at(str(options.plan)):
        document = parse_json(read_text(options.plan))
        report = check(problem, plan_from_json(document))
        faults = [*report.faults, *misstated_costs(document, report.cost)]
    for fault in faults:
        print(say(fault.message))
    print(summary(problem, report))
    print(_("broken rules: {count}", count=len(faults)))
    return BROKEN_RULES if faults else 0


def summary(problem: Problem, report: Report) -> str:
    """One line, with plain numbers that a script can read. On a calendar, each visit counts as a drop-off."""
    line = _(
        "cost {total} (fixed {fixed}, travel {travel}, compensation {compensation}, opening {opening}); "
        "routes: {routes}, drop-offs: {dropoffs}, unserved: {unserved}",
        **{
            part: f"{getattr(report.cost, part):.3f}"
            for part in ("total", "fixed", "travel", "compensation", "opening")
        },
        routes=len(report.routes),
        dropoffs=len(report.dropoffs),
        unserved=len(report.unserved),
    )
    if problem.days == 1:
        return line
    calendar = _(
        "working days: {working} of {days}, bank openings: {openings}",
        working=len({day for _bank, day in report.daily_loads}),
        days=problem.days,
        openings=len(report.daily_loads),
    )
    return f"{line}; {calendar}"
