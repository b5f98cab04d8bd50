"""Below the map: routes with their stops, the day's timeline, the banks' loads and the drop-offs."""

from collections.abc import Callable, Sequence
from functools import partial

import pandas as pd
import streamlit as st

from dashboard.views.plan.focus import Focus
from dashboard.views.plan.route_tables import routes_table, stops_table, trips_table
from dashboard.views.synced_widgets import choice
from dashboard.views.tables import show_table
from jemput.language import _, current_language, long_date, number, say
from jemput.language.labels import by_fleet, marked_name, no_routes_label, route_label
from jemput.maps.trips import has_returns
from jemput.planning.outcome import Outcome

CHART_ROWS = 30


def show_details(outcome: Outcome, focus: Focus) -> None:
    """Those of the day in focus."""
    today = outcome.on(focus.day)
    if outcome.is_period:
        st.subheader(long_date(today.day.dates[0]), anchor=False)
    sections: dict[str, Callable[[Outcome], None]] = {
        _("Routes"): partial(_routes, focus=focus),
        _("Timeline"): _timeline,
        _("Bank loads"): _loads,
        _("Drop-offs"): _dropoffs,
    }
    tabs = st.tabs(list(sections), key=f"details_{current_language()}", on_change="rerun")
    for tab, show in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab:
                show(today)


def show_unserved(outcome: Outcome) -> None:
    names = outcome.day.names
    st.subheader(_("Unserved in the whole period") if outcome.is_period else _("Unserved residents"), anchor=False)
    rows = []
    for left in sorted(outcome.unserved, key=lambda left: not left.impossible):
        reason = say(left.reason, names)
        if left.impossible:
            reason = _("impossible even alone: {reason}", reason=reason)
        rows.append((marked_name(outcome.day.residents[left.resident]), reason, say(left.remedy, names)))
    show_table(
        pd.DataFrame(rows, columns=[_("Resident"), _("Reason"), _("What would help")]), wrap=True, key="unserved"
    )


def _routes(outcome: Outcome, focus: Focus) -> None:
    names, schedules = outcome.day.names, outcome.report.routes
    if not schedules:
        st.caption(_no_routes(outcome))
        return
    show_table(routes_table(outcome))
    labels = {index: f"{route_label(index)} · {names[schedule.bank]}" for index, schedule in enumerate(schedules)}
    chosen = choice("route_shown", labels, focus.route or 0, focus.pick)
    route = st.selectbox(_("Stops and arrival times of"), width=420, **chosen)
    show_table(stops_table(outcome, route), rows=25)


def _timeline(outcome: Outcome) -> None:
    from dashboard.views.plan.timeline import timeline  # Altair is slow to import, and the first map has no chart.

    if not outcome.report.routes:
        st.caption(_no_routes(outcome))
        return
    with_returns = has_returns(outcome.report.routes)
    keys = [
        by_fleet(
            outcome.day.problem.vehicles,
            _("Each block is a stop. Between blocks the cart is on its way, or waiting."),
            _("Each block is a stop. Between blocks the vehicle is on its way, or waiting."),
        )
    ]
    if with_returns:
        keys.append(
            _(
                "A tall grey block is unloading at the bank, and a low one is waiting there. "
                "Above is the load handed in, and below the time of leaving again."
            )
        )
    st.caption(" ".join(keys))
    routes = _page(outcome.report.routes, "timeline")
    st.altair_chart(timeline(outcome, routes), width="stretch")
    if with_returns:
        show_table(trips_table(outcome, routes))


def _loads(outcome: Outcome) -> None:
    from dashboard.views.plan import charts

    loads = outcome.report.bank_loads
    banks = sorted(loads, key=lambda bank: -loads[bank])
    receiving = {"count": number(len(banks)), "total": number(len(outcome.day.banks))}
    st.caption(_("Banks that receive waste: {count} of {total}.", **receiving))
    if banks:
        # The chart's own legend would not wrap on a phone.
        parts = charts.load_parts(outcome)
        keys = (f':color[■]{{foreground="{colour}"}}&nbsp;{part}' for part, colour in parts.items())
        st.markdown("&emsp;".join(keys))
        st.altair_chart(charts.bank_loads(outcome, banks, _page(banks, "loads")), width="stretch")


def _dropoffs(outcome: Outcome) -> None:
    day, walks = outcome.day, outcome.report.dropoffs
    if not walks:
        st.caption(_("Nobody delivers on this day.") if outcome.day.dates else _("Nobody delivers in this plan."))
        return
    mean, longest = number(outcome.figures.mean_walk * 1000), number(outcome.figures.longest_walk * 1000)
    st.caption(
        _("Residents who deliver walk {mean} m on average, and {longest} m at most.", mean=mean, longest=longest)
    )
    rows = {
        _("Resident"): [marked_name(day.residents[walk.resident]) for walk in walks],
        _("Bank"): [marked_name(day.banks[walk.bank]) for walk in walks],
        _("Walk (m)"): [round(walk.walk * 1000) for walk in walks],
        _("Weight (kg)"): [float(walk.waste) for walk in walks],
        _("Payment (Rp)"): [round(walk.payment) for walk in walks],
    }
    show_table(pd.DataFrame(rows))


def _no_routes(outcome: Outcome) -> str:
    return _("Nobody is collected on this day.") if outcome.day.dates else no_routes_label(outcome.day.problem.vehicles)


def _page(rows: Sequence[object], key: str) -> range:
    """The rows on the chosen page of a chart that is too long to draw whole."""
    pages = -(-len(rows) // CHART_ROWS)
    page = st.pagination(pages, key=f"page_{key}_{pages}") if pages > 1 else 1
    return range(len(rows))[(page - 1) * CHART_ROWS : page * CHART_ROWS]
