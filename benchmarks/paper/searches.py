"""Tables 3 to 5: how good the searches are."""

from pathlib import Path

from benchmarks.instances import Instance, cordeau, reference
from benchmarks.paper import published
from benchmarks.paper.generator import with_self_delivery
from benchmarks.paper.markdown import Cell, gap, table
from benchmarks.paper.runs import Setting, run
from solver import InputError

NO_PLAN = "A dash: no run met a valid plan that serves everyone."


def small_and_medium(root: Path) -> list[Instance]:
    return reference("|".join(published.TABLE_4), root)


def table_3(setting: Setting) -> str:
    """Cordeau's 20, both annealers."""

    def row(instance: Instance) -> list[Cell]:
        problem, (best, mean, seconds) = instance.read(), published.TABLE_3[instance.name]
        copy = run(problem, "paper", setting.paper_seconds, setting.runs)
        own = run(problem, "anneal", setting.own_seconds, setting.runs)
        gaps = [gap(cost, instance.best) for cost in (best, mean, copy.best, copy.mean, own.best, own.mean)]
        return [instance.name, instance.best, *gaps[:2], seconds, *gaps[2:4], copy.moves / 1e6, copy.seconds, *gaps[4:]]

    columns = {"Instance": "", "Best known": ".2f"}
    columns |= {"Published best %": ".2f", "Published mean %": ".2f", "Published s": ",.0f"}
    columns |= {"Copy best %": ".2f", "Copy mean %": ".2f", "Copy M moves": ".0f", "Copy s": ".0f"}
    columns |= {"Jemput best %": ".2f", "Jemput mean %": ".2f"}
    rows = setting.each(row, cordeau(setting.instances))
    return f"Percent over the best known cost. {setting.describe()} {NO_PLAN}\n\n{table(columns, rows, means=True)}"


def table_4(setting: Setting) -> str:
    """Small and medium problems against the MILP."""

    def row(instance: Instance) -> list[Cell]:
        problem = instance.read()
        exact = run(problem, "exact", setting.exact_seconds, 1)
        own = run(problem, "anneal", setting.own_seconds, setting.runs)
        copied: list[Cell]
        try:
            copy = run(problem, "paper", setting.paper_seconds, setting.runs)
            copied = [gap(copy.best, exact.best), gap(copy.mean, exact.best), copy.seconds]
        except InputError:
            copied = ["refused"] * 3
        proven = [exact.best, exact.last.status, exact.seconds]
        return [instance.name, *published.TABLE_4[instance.name], *proven, *copied, gap(own.mean, exact.best)]

    columns = {"Problem": "", "Published optimum": ",.0f", "Gurobi s": ".0f", "Published annealer s": ".1f"}
    columns |= {"Our MILP": ",.0f", "Status": "", "MILP s": ".1f"}
    columns |= {"Copy best %": ".2f", "Copy mean %": ".2f", "Copy s": ".1f", "Jemput mean %": ".2f"}
    rows = setting.each(row, small_and_medium(setting.instances))
    return (
        "The paper's problems are unpublished; ours are others of the same sizes. Its annealer reached the optimum in "
        f"every run. Percent over our MILP's cost. {setting.describe()} {NO_PLAN}\n\n{table(columns, rows)}"
    )


def table_5(setting: Setting) -> str:
    """Self-delivery problems made from Cordeau's, both annealers."""

    def row(instance: Instance) -> list[Cell]:
        problem = with_self_delivery(instance.read(), seed=int(instance.name.removeprefix("pr")))
        first = run(problem, "paper", 0, 1)
        copy = run(problem, "paper", setting.paper_seconds, setting.runs)
        own = run(problem, "anneal", setting.own_seconds, setting.runs)
        costs = [first.best, copy.best, copy.mean]
        return [
            instance.name,
            *published.TABLE_5[instance.name],
            *costs,
            copy.seconds,
            own.best,
            gap(copy.best, own.best),
        ]

    columns = {"From": ""}
    for who in ("Published", "Copy"):
        columns |= {f"{who} {figure}": ",.0f" for figure in ("first", "best", "mean", "s")}
    columns |= {"Jemput best": ",.0f", "Copy over Jemput %": ".2f"}
    rows = setting.each(row, cordeau(setting.instances))
    return (
        "The paper's problems are unpublished; ours are synthetic, by its recipe. "
        f"{setting.describe()} {NO_PLAN}\n\n{table(columns, rows, means=True)}"
    )
