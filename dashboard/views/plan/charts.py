"""The Plan page's charts of the search and of the banks' loads."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import pandas as pd

from jemput.language import _, current_language, number
from jemput.language.labels import by_fleet
from jemput.maps.palette import COST_COLOURS
from jemput.planning.outcome import Outcome
from solver.request import Progress

ROW_PIXELS = 22
CURVE_POINTS = 200


def cost_curve(curve: Sequence[Progress]) -> alt.Chart:
    """Only plans that serve as many as the latest are drawn: one that serves fewer would look cheaper."""
    alike = [point for point in curve if point.unserved == curve[-1].unserved]
    points = [*alike[:: 1 + len(alike) // CURVE_POINTS], alike[-1]]
    costs = [point.cost for point in points]
    room = max(10.0, (max(costs) - min(costs)) / 10)
    span = alt.Scale(domain=[min(costs) - room, max(costs) + room])
    return (
        alt.Chart(pd.DataFrame({"seconds": [point.seconds for point in points], "cost": costs}), height=160)
        .mark_line(color=COST_COLOURS["fixed"], interpolate="step-after")
        .encode(
            x=alt.X("seconds:Q", title=_("Time (s)"), axis=_numbers(tickCount=4)),
            y=alt.Y("cost:Q", title=_("Cost (Rp)"), scale=span, axis=_numbers(tickCount=3)),
        )
    )


def load_parts(outcome: Outcome) -> dict[str, str]:
    """The colour of each part of a bank's bar."""
    return {
        by_fleet(outcome.day.problem.vehicles, _("Collected by cart"), _("Collected by vehicle")): COST_COLOURS[
            "fixed"
        ],
        _("Delivered by residents"): COST_COLOURS["compensation"],
        _("Capacity"): "#8a969040",
    }


def bank_loads(outcome: Outcome, banks: Sequence[str], shown: range) -> alt.Chart:
    """What each bank receives, in front of what it could hold."""
    day, collected = outcome.day, dict.fromkeys(banks, 0.0)
    for schedule in outcome.report.routes:
        collected[schedule.bank] += schedule.load
    by_cart, delivered, capacity = palette = load_parts(outcome)
    rows = []
    for rank in shown:
        bank = banks[rank]
        load, room = outcome.report.bank_loads[bank], day.problem.bank_by_id[bank].capacity
        parts = [(capacity, 0, room or 0), (by_cart, 0, collected[bank]), (delivered, collected[bank], load)]
        # Names repeat, and the rank keeps each bank on a row of its own.
        name = f"{rank + 1}. {day.names[bank]}"
        rows += [(name, part, start, end, number(end - start, 1)) for part, start, end in parts if end > start]
    table = pd.DataFrame(rows, columns=["bank", "part", "start", "end", "kg"])
    colours = alt.Scale(domain=list(palette), range=list(palette.values()))
    chart = alt.Chart(table).encode(
        x=alt.X("start:Q", title=_("Weight (kg)"), axis=_numbers(orient="top", grid=True, tickCount=8)),
        x2="end:Q",
        y=alt.Y("bank:N", title=None, sort=None, axis=alt.Axis(labelLimit=220)),
        color=alt.Color("part:N", scale=colours, legend=None),
        tooltip=[
            alt.Tooltip("bank:N", title=_("Bank")),
            alt.Tooltip("part:N", title=_("Part")),
            alt.Tooltip("kg:N", title=_("Weight (kg)")),
        ],
    )
    return chart.mark_bar(height=13, cornerRadius=2).properties(height=alt.Step(ROW_PIXELS))


def _numbers(**options: Any) -> alt.Axis:
    """An axis whose numbers take the reader's separators."""
    label = "format(datum.value, ',~f')"
    if current_language() == "id":
        label = f"replace(replace(replace({label}, '.', ';'), regexp(',', 'g'), '.'), ';', ',')"
    return alt.Axis(labelExpr=label, **options)
