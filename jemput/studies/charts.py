"""A sweep as Altair charts. A click on one selects `point`, the position among the sweep's points.

A point that leaves more residents unserved than the best gets a cross in place of its figures: they would flatter it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt
from babel.numbers import get_decimal_symbol, get_group_symbol

from jemput.language import _, current_language, number
from jemput.language.labels import by_fleet, fleet_label
from jemput.language.spans import per_span
from jemput.maps.palette import ACCENT, COST_COLOURS, SERVICE_COLOURS, UNSERVED
from jemput.planning.outcome import Outcome
from jemput.studies.axes import shown, title
from jemput.studies.results import co2_charge
from jemput.studies.sweep import Sweep

SELECTION = "picked"
LINE, GREY = COST_COLOURS["fixed"], "#8a9299"


@dataclass(frozen=True)
class Measure:
    name: str
    colour: str
    of: Callable[[Outcome], float]
    decimals: int = 0


@dataclass(frozen=True)
class Panel:
    """One chart's subject. Its title carries the unit."""

    title: str
    measures: Sequence[Measure]
    stacked: bool = False


def cost_panel(sweep: Sweep) -> Panel:
    parts = [
        Measure(_("Fixed cost"), COST_COLOURS["fixed"], lambda one: one.figures.fixed),
        Measure(_("Travel"), COST_COLOURS["travel"], lambda one: one.figures.travel - co2_charge(one)),
        Measure(_("CO₂ charge"), GREY, co2_charge),
        Measure(_("Compensation"), COST_COLOURS["compensation"], lambda one: one.figures.compensation),
        Measure(_("Opening banks"), COST_COLOURS["opening"], lambda one: one.figures.opening),
    ]
    present = [part for part in parts if any(part.of(point.outcome) for point in sweep.points)]
    return Panel(_("Cost in its parts (Rp {per})", per=per_span(sweep.days)), present or parts[:1], stacked=True)


def figure_panels(sweep: Sweep) -> list[Panel]:
    def single(name: str, of: Callable[[Outcome], float], decimals: int = 0) -> Panel:
        return Panel(name, [Measure(name, LINE, of, decimals)])

    flexible = [
        Measure(_("Collected"), SERVICE_COLOURS["pickup"], lambda one: one.figures.flexible_collected),
        Measure(_("Delivering"), SERVICE_COLOURS["self"], lambda one: one.figures.flexible_delivering),
    ]
    walks = [
        Measure(_("Mean"), SERVICE_COLOURS["self"], lambda one: 1000 * one.figures.mean_walk),
        Measure(_("Longest"), SERVICE_COLOURS["pickup"], lambda one: 1000 * one.figures.longest_walk),
    ]
    types = sweep.study.cases[0].scenario.settings.vehicles
    fleet = fleet_label(types) if sweep.days == 1 else by_fleet(types, _("Cart-days"), _("Vehicle-days"))
    carts = single(fleet, lambda one: one.figures.vehicles)
    trips = Measure(_("Trips"), COST_COLOURS["travel"], lambda one: one.figures.trips_made)
    with_trips = by_fleet(types, _("Carts and trips"), _("Vehicles and trips"))
    if sweep.days > 1:
        with_trips = _("{vehicles} and trips", vehicles=fleet)
    return [
        single(_("Total cost (Rp {per})", per=per_span(sweep.days)), lambda one: one.figures.total),
        Panel(with_trips, [*carts.measures, trips]) if sweep.has_trips else carts,
        single(_("Distance driven (km)"), lambda one: one.figures.km, 1),
        single(_("CO₂ (kg {per})", per=per_span(sweep.days)), lambda one: one.figures.co2_kg, 2),
        Panel(_("Flexible residents"), flexible, stacked=True),
        Panel(_("Walk to a bank (m)"), walks),
    ]


def series_chart(sweep: Sweep, panel: Panel, picked: int | None = None, height: int = 240) -> alt.LayerChart:
    study, rows = sweep.study, _rows(sweep, panel, picked)
    cases = study.cases if study.cases[0].name else sorted(study.cases, key=lambda case: case.values)
    x = alt.X(
        "label:O",
        title=None if study.cases[0].name else title(study.axes[0]),
        scale=alt.Scale(domain=list(dict.fromkeys(case.label for case in cases))),
        axis=alt.Axis(labelAngle=0, labelOverlap=True, labelSeparation=6)
        if study.kind == "series" and study.axes != ("mix",)
        else alt.Axis(labelAngle=-40, labelOverlap=False),
    )
    values = [
        {"label": point.case.label, "measure": measure.name, "order": order, "value": _value(measure, point.outcome)}
        | ({} if sweep.comparable(point) else {"value": None})
        for point in sweep.points
        for order, measure in enumerate(panel.measures)
    ]
    whole = not any(measure.decimals for measure in panel.measures)
    marks = _chart(values).encode(
        x=x,
        y=alt.Y(
            "value:Q",
            title=None,
            scale=alt.Scale(zero=panel.stacked, padding=0 if panel.stacked else 12),
            axis=alt.Axis(tickCount=4, format=",.0f", tickMinStep=1)
            if whole
            else alt.Axis(tickCount=4, format=",.3~f"),
        ),
        color=alt.Color(
            "measure:N",
            scale=alt.Scale(domain=[one.name for one in panel.measures], range=[one.colour for one in panel.measures]),
            legend=alt.Legend(title=None, orient="top", columns=3) if len(panel.measures) > 1 else None,
        ),
    )
    if panel.stacked:
        marks = marks.mark_bar(width=alt.RelativeBandSize(0.72)).encode(order="order:Q")
    elif study.kind == "series":
        marks = marks.mark_line(point=alt.OverlayMarkDef(size=50))
    else:
        marks = marks.mark_circle(size=90, opacity=1)  # Nothing lies between the paper's rows.
    crosses = _crosses(rows).encode(x=x)
    glow = _chart(rows).mark_rect(color=ACCENT).encode(x=x)
    glow = glow.encode(opacity=alt.condition("datum.picked", alt.value(0.18), alt.value(0)))
    bands = _clickable(rows, panel).mark_rect(opacity=0.001, cursor="pointer").encode(x=x)
    return _finished([glow, marks, crosses, bands], panel.title, height)


def heat_map(sweep: Sweep, panel: Panel, picked: int | None = None, height: int = 400) -> alt.LayerChart:
    """The panel's first measure over a grid's two axes."""
    measure, rows = panel.measures[0], _rows(sweep, panel, picked)
    for row, point in zip(rows, sweep.points, strict=True):
        value = _value(measure, point.outcome)
        row |= {"x": shown(point.case.values[0]), "y": shown(point.case.values[1]), "value": value}
    fair = [row for row in rows if not row["cross"]]
    low, high = (extreme((row["value"] for row in fair), default=0) for extreme in (min, max))
    thousands = high >= 100_000
    for row in fair:
        row["text"] = number(row["value"] / 1000) if thousands else number(row["value"], measure.decimals)
        row["ink"] = "#111111" if row["value"] >= (low + high) / 2 else "#ffffff"
    across, up = ([shown(value) for value in sorted({case.values[i] for case in sweep.study.cases})] for i in (0, 1))
    cell: dict[str, Any] = {
        "x": alt.X(
            "x:O", title=title(sweep.study.axes[0]), scale=alt.Scale(domain=across), axis=alt.Axis(labelAngle=0)
        ),
        "y": alt.Y("y:O", title=title(sweep.study.axes[1]), scale=alt.Scale(domain=up[::-1])),
    }
    colour = alt.Color("value:Q", scale=alt.Scale(scheme="viridis"), legend=None)
    frames = _clickable(rows, panel).mark_rect(fillOpacity=0.001, stroke=UNSERVED, cursor="pointer")
    layers = [
        _chart(fair).mark_rect().encode(color=colour, **cell),
        _chart(fair).mark_text().encode(text="text:N", color=alt.Color("ink:N", scale=None), **cell),
        _crosses(rows).encode(**cell),
        frames.encode(strokeWidth=alt.condition("datum.picked", alt.value(3), alt.value(0)), **cell),
    ]
    name = panel.title if len(panel.measures) == 1 else f"{panel.title}: {measure.name}"
    return _finished(layers, _("{figure}, in thousands", figure=name) if thousands else name, height)


def trade_off(sweep: Sweep, picked: int | None = None, height: int = 240) -> alt.LayerChart:
    """What is really spent against what is emitted, for a sweep of the price of CO₂."""
    emitted = Measure(_("CO₂ (kg {per})", per=per_span(sweep.days)), LINE, lambda one: one.figures.co2_kg, 2)
    spent = Measure(_("Cost without the CO₂ charge"), LINE, lambda one: one.figures.total - co2_charge(one))
    heading = _("Cost without the CO₂ charge (Rp {per}), against emissions", per=per_span(sweep.days))
    panel = Panel(heading, [emitted, spent])
    rows = [
        row | {"x": _value(emitted, point.outcome), "y": _value(spent, point.outcome)}
        for row, point in zip(_rows(sweep, panel, picked), sweep.points, strict=True)
        if sweep.comparable(point)
    ]
    scale = alt.Scale(zero=False, padding=16)
    x, y = alt.X("x:Q", title=emitted.name, scale=scale), alt.Y("y:Q", title=None, scale=scale, axis={"format": ",.0f"})
    dots = _clickable(rows, panel).mark_circle(color=LINE, opacity=1, cursor="pointer")
    dots = dots.encode(x=x, y=y, size=alt.condition("datum.picked", alt.value(320), alt.value(110)))
    return _finished([_chart(rows).mark_line(color=LINE).encode(x=x, y=y), dots], panel.title, height)


def _value(measure: Measure, outcome: Outcome) -> float:
    return round(measure.of(outcome), measure.decimals + 1)


def _rows(sweep: Sweep, panel: Panel, picked: int | None) -> list[dict[str, Any]]:
    """A row for each point, with its tooltip's texts."""
    return [
        {
            "point": index,
            "label": point.case.label,
            "picked": index == picked,
            "cross": "" if sweep.comparable(point) else f"✕ {number(point.outcome.figures.unserved)}",
            "unserved": number(point.outcome.figures.unserved),
            **{f"tip{n}": number(one.of(point.outcome), one.decimals) for n, one in enumerate(panel.measures)},
        }
        for index, point in enumerate(sweep.points)
    ]


def _chart(rows: list[dict[str, Any]]) -> alt.Chart:
    return alt.Chart(alt.InlineData(values=rows))


def _crosses(rows: list[dict[str, Any]]) -> alt.Chart:
    return _chart(rows).mark_text(color=UNSERVED, fontWeight="bold").encode(text="cross:N")


def _clickable(rows: list[dict[str, Any]], panel: Panel) -> alt.Chart:
    tips = [alt.Tooltip(f"tip{n}:N", title=measure.name) for n, measure in enumerate(panel.measures)]
    tips = [alt.Tooltip("label:N", title=_("Point")), *tips, alt.Tooltip("unserved:N", title=_("Unserved"))]
    return _chart(rows).encode(tooltip=tips).add_params(alt.selection_point(SELECTION, fields=["point"], toggle=False))


def _finished(layers: list[alt.Chart], heading: str, height: int) -> alt.LayerChart:
    language = current_language()
    symbols = {"decimal": get_decimal_symbol(language), "thousands": get_group_symbol(language)}
    chart = alt.LayerChart(layer=layers, title=alt.Title(heading, fontSize=14), height=height, description=heading)
    return chart.resolve_scale(color="independent").configure(
        locale={"number": {**symbols, "grouping": [3], "currency": ["Rp ", ""]}}
    )
