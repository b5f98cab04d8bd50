"""Tables 6 and 7: the case study, on the sample city, by the dashboard's own sweep."""

from collections.abc import Callable

from benchmarks.paper import published
from benchmarks.paper.markdown import Cell, gap, table
from benchmarks.paper.runs import Setting, checked_cost
from geodata.sample import sample_scenario
from geodata.scenario import Scenario
from jemput.planning.effort import Effort
from jemput.planning.outcome import Figures
from jemput.studies import study
from jemput.studies.sweep import run_sweep


def table_6(setting: Setting) -> str:
    """More and fewer banks, and higher and lower compensation."""
    results, rows = _solved(study.table_6, setting), list[list[Cell]]()
    for name, ours in results.items():
        routing, paid, total, collected, delivering = published.TABLE_6[name]
        theirs: list[Cell] = [
            routing,
            paid,
            gap(total, published.TABLE_6["As it is"][2]),
            f"{collected} / {delivering}",
        ]
        costs = [ours.fixed + ours.travel, ours.compensation, ours.total, gap(ours.total, results["As it is"].total)]
        rows.append([name, *theirs, *costs, f"{ours.flexible_collected} / {ours.flexible_delivering}", ours.unserved])
    columns = {"Scenario": "", "Published routing": ",.0f", "Published compensation": ",.0f"}
    columns |= {"Published change %": "+.2f", "Published flexible": "", "Routing": ",.0f", "Compensation": ",.0f"}
    columns |= {"Total": ",.0f", "Change %": "+.2f", "Flexible": "", "Unserved": ".0f"}
    legend = "Routing includes the vehicles' fixed cost. Flexible residents: collected / delivering."
    return f"{_describe(setting)} {legend}\n\n{table(columns, rows)}"


def table_7(setting: Setting) -> str:
    """Five mixes of residents."""
    rows: list[list[Cell]] = [
        [name, *published.TABLE_7[name], ours.total, ours.travel, ours.compensation, ours.vehicles, ours.unserved]
        for name, ours in _solved(study.table_7, setting).items()
    ]
    figures = ("total", "travel", "compensation", "vehicles")
    headings = [*(f"Published {name}" for name in figures), *map(str.capitalize, figures), "Unserved"]
    return f"{_describe(setting)}\n\n{table({'Mix': ''} | dict.fromkeys(headings, ',.0f'), rows)}"


def _solved(make: Callable[[Scenario], study.Study], setting: Setting) -> dict[str, Figures]:
    sweep = run_sweep(make(sample_scenario()), Effort(seconds=setting.case_seconds, threads=setting.workers))
    for point in sweep.points:
        checked_cost(point.outcome.day.problem, point.outcome.plan)
    return {str(point.case.name): point.outcome.figures for point in sweep.points}


def _describe(setting: Setting) -> str:
    return f"The synthetic sample city, in rupiah, by Jemput's search at {setting.case_seconds:g} s a row."
