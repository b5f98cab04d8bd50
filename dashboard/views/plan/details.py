"""Below the map: routes with their stops, the day's timeline, the banks' loads and the drop-offs."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from dashboard.language import _, clock, current_language, number, say
from dashboard.maps.labels import route_label, service_label, vehicle_label, window_label
from dashboard.outcome import Outcome
from dashboard.views.bound import choice
from dashboard.views.plan import charts
from dashboard.views.plan.focus import focus_on
from dashboard.views.tables import show_table

CHART_ROWS = 30


def show_details(outcome: Outcome) -> None:
    sections = {_("Routes"): _routes, _("Timeline"): _timeline, _("Bank loads"): _loads, _("Drop-offs"): _dropoffs}
    tabs = st.tabs(list(sections), key=f"details_{current_language()}", on_change="rerun")
    for tab, show in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab:
                show(outcome)


def show_unserved(outcome: Outcome) -> None:
    names = outcome.day.names
    st.subheader(_("Unserved residents"), anchor=False)
    rows = []
    for left in sorted(outcome.unserved, key=lambda left: not left.impossible):
        reason = say(left.reason, names)
        if left.impossible:
            reason = _("impossible even alone: {reason}", reason=reason)
        rows.append((names[left.resident], reason, say(left.remedy, names)))
    show_table(
        pd.DataFrame(rows, columns=[_("Resident"), _("Reason"), _("What would help")]), wrap=True, key="unserved"
    )


def _routes(outcome: Outcome) -> None:
    names, trips = outcome.day.names, outcome.report.routes
    if not trips:
        st.caption(_("No cart goes out in this plan."))
        return
    summary = {
        _("Route"): range(1, len(trips) + 1),
        _("Bank"): [names[trip.bank] for trip in trips],
        _("Vehicle"): [vehicle_label(trip.vehicle) for trip in trips],
        _("Leaves"): [clock(trip.departs) for trip in trips],
        _("Returns"): [clock(trip.returns) for trip in trips],
        _("Stops"): [len(trip.visits) for trip in trips],
        _("Distance (km)"): [trip.distance for trip in trips],
        _("Load (kg)"): [trip.load for trip in trips],
        _("Cost (Rp)"): [round(trip.cost) for trip in trips],
    }
    show_table(pd.DataFrame(summary))
    labels = {index: f"{route_label(index)} · {names[trip.bank]}" for index, trip in enumerate(trips)}
    focus = focus_on(outcome)
    chosen = choice("route_shown", labels, focus.route or 0, focus.pick)
    route = st.selectbox(_("Stops and arrival times of"), width=420, **chosen)
    visits = trips[route].visits
    homes = [outcome.day.residents[visit.resident] for visit in visits]
    stops = {
        _("Stop number"): range(1, len(visits) + 1),
        _("Resident"): [names[visit.resident] for visit in visits],
        _("Type"): [service_label(home.service or "pickup") for home in homes],
        _("Arrives"): [clock(visit.arrives) for visit in visits],
        _("Window"): [window_label(home.earliest, home.latest) for home in homes],
        _("Wait (min)"): [round(visit.starts - visit.arrives) for visit in visits],
        _("Weight (kg)"): [float(home.waste or 0) for home in homes],
        _("On the cart (kg)"): [float(visit.load) for visit in visits],
    }
    show_table(pd.DataFrame(stops), rows=25)


def _timeline(outcome: Outcome) -> None:
    if not outcome.report.routes:
        st.caption(_("No cart goes out in this plan."))
        return
    st.caption(_("Each block is a stop. Between blocks the cart is on its way, or waiting."))
    st.altair_chart(charts.timeline(outcome, _page(outcome.report.routes, "timeline")), width="stretch")


def _loads(outcome: Outcome) -> None:
    loads = outcome.report.bank_loads
    banks = sorted(loads, key=lambda bank: -loads[bank])
    receiving = {"count": number(len(banks)), "total": number(len(outcome.day.banks))}
    st.caption(_("Banks that receive waste: {count} of {total}.", **receiving))
    if banks:
        # The chart's own legend would not wrap on a phone.
        keys = (f':color[■]{{foreground="{colour}"}}&nbsp;{part}' for part, colour in charts.load_parts().items())
        st.markdown("&emsp;".join(keys))
        st.altair_chart(charts.bank_loads(outcome, banks, _page(banks, "loads")), width="stretch")


def _dropoffs(outcome: Outcome) -> None:
    names, walks = outcome.day.names, outcome.report.dropoffs
    if not walks:
        st.caption(_("Nobody delivers in this plan."))
        return
    mean, longest = number(outcome.figures.mean_walk * 1000), number(outcome.figures.longest_walk * 1000)
    st.caption(
        _("Residents who deliver walk {mean} m on average, and {longest} m at most.", mean=mean, longest=longest)
    )
    rows = {
        _("Resident"): [names[walk.resident] for walk in walks],
        _("Bank"): [names[walk.bank] for walk in walks],
        _("Walk (m)"): [round(walk.walk * 1000) for walk in walks],
        _("Weight (kg)"): [float(walk.waste) for walk in walks],
        _("Payment (Rp)"): [round(walk.payment) for walk in walks],
    }
    show_table(pd.DataFrame(rows))


def _page(rows: Sequence[object], key: str) -> range:
    """The rows on the chosen page of a chart that is too long to draw whole."""
    pages = -(-len(rows) // CHART_ROWS)
    page = st.pagination(pages, key=f"page_{key}_{pages}") if pages > 1 else 1
    return range(len(rows))[(page - 1) * CHART_ROWS : page * CHART_ROWS]
