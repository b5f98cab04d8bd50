"""Solve a what-if series, and write a row for each value to sweep.csv."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.period_flags import offer_of_month, period_heading
from jemput.cli.scenario_flags import add_scenario_flags, project_from
from jemput.cli.search_flags import (
    add_search_flags,
    search_arguments,
    stopping_on_interrupt,
    tell_of_compiling,
    why_unsettled,
)
from jemput.cli.telling import tell
from jemput.language import _, number
from jemput.studies.axes import AXES, Value, parse_series
from solver.files import write_atomically
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from jemput.studies.sweep import Sweep


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument(
        "--vary",
        action="append",
        metavar="NAME=V1,V2,…",
        help=f"NAME is one of {', '.join(AXES)}, or TYPE.trips or TYPE.load for one vehicle type; "
        "a mix is written 2:1:1. Give it twice for every combination",
    )
    subject.add_argument("--table", choices=("6", "7"), help="the paper's Table 6 or 7, on this scenario")
    parser.add_argument("--out", required=True, type=Path, metavar="DIR", help="the folder for sweep.csv")
    add_scenario_flags(parser)
    add_search_flags(parser)
    parser.epilog = "Each value is searched until it settles. A budget is for each value, and is spent on all cores."


def run(options: argparse.Namespace) -> int:
    from geodata.day import build_day
    from jemput.planning.effort import Effort
    from jemput.planning.memory import PlanMemory
    from jemput.studies.finding import finding
    from jemput.studies.results import sweep_csv
    from jemput.studies.study import study_of
    from jemput.studies.sweep import run_sweep

    series, effort = _series(options.vary or []), Effort(**search_arguments(options))
    project = project_from(options)
    tell(*offer_of_month(build_day(project.scenario)), *period_heading(project.scenario.settings))
    study = study_of(project.scenario, series or f"table-{options.table}")
    options.out.mkdir(parents=True, exist_ok=True)  # A folder that cannot be made should not cost a whole sweep.
    memory = PlanMemory()
    if project.plan is not None:
        memory.remember(project.plan)
    if project.locks.routes or project.locks.dropoffs:
        tell(_("A sweep plans freely: it does not follow the locks."))
    tell_of_compiling(options)
    with stopping_on_interrupt() as cancel:
        sweep = run_sweep(study, effort, memory=memory, on_progress=_Ticker(), cancel=cancel)
    if not sweep.points:
        raise KeyboardInterrupt
    if cancel.is_set():
        tell(_("Stopped early: these are the points solved so far."))
    if sweep.unsettled:
        tell(why_unsettled(options, cancel))
    write_atomically(options.out / "sweep.csv", sweep_csv(sweep))
    print(finding(sweep))
    return 0


def _series(texts: list[str]) -> dict[str, list[Value]]:
    series: dict[str, list[Value]] = {}
    for axis, values in map(parse_series, texts):
        if axis in series:
            raise InputError(Message("--vary names {name} twice", name=axis))
        series[axis] = values
    return series


class _Ticker:
    def __init__(self) -> None:
        self.share = 0.0

    def __call__(self, sweep: "Sweep") -> None:
        if sweep.share > self.share:
            self.share = sweep.share
            line = _(
                "{percent}% done: {solved} of {count} points have a plan, and {settled} have settled.",
                percent=number(100 * sweep.share),
                solved=number(len(sweep.points)),
                settled=number(len(sweep.points) - sweep.unsettled),
                count=number(len(sweep.study.cases)),
            )
            tell(line)
