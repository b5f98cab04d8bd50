"""A sweep's finding, charts and table, and the plan of the point that is picked."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial

import altair as alt
import pandas as pd
import streamlit as st

from dashboard.views.figures import show_figures
from dashboard.views.map import show_plan
from dashboard.views.picking import pick
from dashboard.views.sources import show_sources
from dashboard.views.state import go_to, workspace
from dashboard.views.text import literal, refusals
from jemput.language import _, current_language, number, rupiah
from jemput.language.labels import vehicles_used_label
from jemput.studies import charts
from jemput.studies.axes import shown, title
from jemput.studies.finding import finding, point_name
from jemput.studies.results import sweep_csv
from jemput.studies.sweep import Point, Sweep
from jemput.workspace import actions

MAIN_HEIGHT = 470
PANELS_A_ROW = 3

Drawing = Callable[..., alt.LayerChart]


def show_preview(sweep: Sweep) -> None:
    """The main chart alone, while points are still coming. Altair is slow, and would hold up the sweep at each poll."""
    drawn, language, spec = st.session_state.get("whatif_previewed", (None, None, None))
    if drawn is not sweep or language != current_language():
        spec = _main_drawing(sweep, charts.figure_panels(sweep)[0])(height=MAIN_HEIGHT).to_dict()
        st.session_state.whatif_previewed = sweep, current_language(), spec
    st.vega_lite_chart(deepcopy(spec), width="stretch", key="whatif_preview")


def show_sweep(sweep: Sweep) -> None:
    picked = st.session_state.setdefault("whatif_point", _first_shown(sweep))
    with st.container(key="whatif_finding"):
        fair = all(map(sweep.comparable, sweep.points)) and not sweep.fewest_unserved
        tell = st.warning if not fair else st.info if sweep.unsettled else st.success
        tell(literal(finding(sweep)), icon=":material/insights:")
        notes = [_("Stopped early: these are the points solved so far.")] if sweep.share < 1 else []
        if sweep.unsettled:
            notes.append(_("Run the sweep again with “Seconds a point” empty. It goes on from these plans."))
        if notes:
            st.caption(" ".join(notes))
    left, right = st.columns(2, gap="medium")
    with left:
        panels = charts.figure_panels(sweep)
        if sweep.study.kind == "grid":
            titles = {index: panel.title for index, panel in enumerate(panels)}
            panels = [panels[pick(_("Figure"), "whatif_figure", titles, 0)]]
        height = MAIN_HEIGHT if sweep.study.kind == "grid" else MAIN_HEIGHT + 70
        _clickable("main", _main_drawing(sweep, panels[0])(picked, height), picked)
        if all(map(sweep.comparable, sweep.points)):
            st.caption(_("Click a point to see its plan."))
        else:
            st.caption(_("Click a point to see its plan. A ✕ counts the unserved, where the figures would mislead."))
    with right:
        _show_point(sweep)
    show_figures(sweep.points[picked].outcome, key="whatif")
    if sweep.study.kind != "grid":
        drawings: list[Drawing] = [partial(charts.series_chart, sweep, panel) for panel in panels]
        if sweep.study.axes == ("co2-price",):
            drawings[0] = partial(charts.trade_off, sweep)
        for index, drawing in enumerate(drawings):
            if index % PANELS_A_ROW == 0:
                columns = st.columns(PANELS_A_ROW, gap="medium")
            with columns[index % PANELS_A_ROW]:
                _clickable(str(index), drawing(picked, 300), picked)
    _show_table(sweep)


def _first_shown(sweep: Sweep) -> int:
    """The point that is today's scenario, or else the first that serves the most."""
    today = workspace().scenario.settings
    points = list(enumerate(sweep.points))
    return min(points, key=lambda pair: (pair[1].case.scenario.settings != today, not sweep.comparable(pair[1])))[0]


def _main_drawing(sweep: Sweep, figure: charts.Panel) -> Drawing:
    if sweep.study.kind == "grid":
        return partial(charts.heat_map, sweep, figure)
    return partial(charts.series_chart, sweep, charts.cost_panel(sweep))


def _clickable(name: str, chart: alt.LayerChart, picked: int) -> None:
    # A chart reports only changes of its own selection, so it starts afresh whenever another point is picked.
    key = f"whatif_chart_{name}_{picked}"

    def clicked() -> None:
        for entry in st.session_state[key].selection.get(charts.SELECTION, []):
            st.session_state.whatif_point = int(entry["point"])

    with st.container(key=f"whatif_{name}"):
        st.altair_chart(chart, width="stretch", on_select=clicked, key=key)


def _show_point(sweep: Sweep) -> None:
    names = [point_name(sweep, point) for point in sweep.points]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = pick(_("Plan on the map"), "whatif_point", dict(enumerate(names)), 0)
        use = st.button(_("Use this plan"), help=_("Take these settings and this plan to the Plan page."))
        keep = st.button(_("Keep"), help=_("Keep it as a scenario, for the Compare page."))
    outcome, work = sweep.points[index].outcome, workspace()
    with st.container(key="slot_whatif"), refusals():
        if use:
            work.apply(actions.adopt, outcome)
            go_to("plan")
        if keep:
            work.apply(actions.keep, names[index], outcome)
            st.toast(literal(_("Kept “{name}”.", name=names[index])))
        today = work.current
        if today and outcome.day.scenario == work.scenario and outcome.report.rank < today.report.rank:
            st.caption(_("These are today's settings, and this plan is better than the one on the Plan page."))
    show_plan(outcome, key="whatif_map", height=MAIN_HEIGHT + 10)
    show_sources(outcome.day.scenario)


def _show_table(sweep: Sweep) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", horizontal_alignment="distribute"):
        st.subheader(_("All points"), anchor=False, width="content")
        st.download_button(
            _("Download CSV"), sweep_csv(sweep), "sweep.csv", "text/csv", icon=":material/download:", on_click="ignore"
        )
    table = pd.DataFrame([_row(sweep, point) for point in sweep.points])
    aligned = {name: st.column_config.TextColumn(alignment="right") for name in table.columns[1:]}
    st.dataframe(table, hide_index=True, column_config=aligned, height="content")


def _row(sweep: Sweep, point: Point) -> dict[str, str]:
    figures, case, cost = point.outcome.figures, point.case, rupiah(point.outcome.figures.total)
    settings = {title(axis): shown(value) for axis, value in zip(sweep.study.axes, case.values, strict=True)}
    if case.name:
        settings = {_("Case"): case.label, **(settings if sweep.study.kind == "table-7" else {})}
    return settings | {
        _("Total cost"): cost if sweep.comparable(point) else f"✕ {cost}",
        _("Unserved"): number(figures.unserved),
        _("Fixed cost"): rupiah(figures.fixed),
        _("Travel"): rupiah(figures.travel),
        _("Compensation"): rupiah(figures.compensation),
        **(
            {_("Opening banks"): rupiah(figures.opening)}
            if any(p.outcome.figures.opening for p in sweep.points)
            else {}
        ),
        vehicles_used_label(point.outcome.day.problem): number(figures.vehicles),
        **({_("Trips"): number(figures.trips_made)} if sweep.has_trips else {}),
        _("Distance (km)"): number(figures.km, 1),
        _("Flexible, collected"): number(figures.flexible_collected),
        _("Flexible, delivering"): number(figures.flexible_delivering),
        (_("No bank in range suits their days") if point.outcome.is_period else _("No bank in range")): number(
            figures.stranded
        ),
        _("Settled"): _("Yes") if point.outcome.settled else _("No"),
    }
