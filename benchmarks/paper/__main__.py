"""Rerun the paper's Tables 3 to 7, and print each as Markdown beside the published figures."""

import argparse
from dataclasses import replace
from pathlib import Path

from benchmarks.instances import SHARED
from benchmarks.paper import case_study, published, searches
from benchmarks.paper.runs import QUICK, Setting
from geodata.day import build_day
from geodata.sample import sample_scenario
from solver import anneal, solve
from solver.files import write_atomically
from solver.methods import usable_cores

TABLES = {3: searches.table_3, 4: searches.table_4, 5: searches.table_5, 6: case_study.table_6, 7: case_study.table_7}
TITLES = {3: "Cordeau's 20", 4: "against the MILP", 5: "self-delivery", 6: "banks and rates", 7: "resident mixes"}


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.paper", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one short run each: minutes rather than hours")
    parser.add_argument("--table", type=int, nargs="+", choices=TABLES, default=list(TABLES), help="default: all")
    parser.add_argument("--only", nargs="+", default=[], metavar="NAME", help="rows of Tables 3 to 5, such as pr01")
    parser.add_argument("--runs", type=int, choices=range(1, 101), metavar="N", help="default: 5, or 1 with --quick")
    parser.add_argument("--out", type=Path, metavar="DIR", help="also write table-3.md and the others here")
    options = parser.parse_args(arguments)
    if min(options.table) <= 5 and not (SHARED / "problems").is_dir():
        parser.error("Tables 3 to 5 need the reference data in ../shared")
    if unknown := set(options.only) - {*published.TABLE_3, *published.TABLE_4}:
        parser.error(f"no table has a row {', '.join(sorted(unknown))}")
    setting = QUICK if options.quick else Setting()
    setting = replace(setting, runs=options.runs or setting.runs, workers=usable_cores(), only=tuple(options.only))
    # Compile both annealers now, so that no row's time includes it.
    anneal.warm_up()
    solve(build_day(sample_scenario()).problem, method="paper", iterations=0)
    for number in options.table:
        text = f"### Table {number}: {TITLES[number]}\n\n{TABLES[number](setting)}\n"
        print(text, flush=True)
        if options.out:
            write_atomically(options.out / f"table-{number}.md", text.encode())


if __name__ == "__main__":
    main()
