"""Below the map: routes with their stops, the day's timeline, the banks' loads and the drop-offs."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from dashboard.views.plan import charts
from dashboard.views.plan.focus import focus_on
from dashboard.views.synced_widgets import choice
from dashboard.views.tables import show_table
from jemput.language import _, clock, current_language, number, say
from jemput.language.labels import route_label, service_label, vehicle_label, window_label
from jemput.planning.outcome import Outcome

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
    names, schedules = outcome.day.names, outcome.report.routes
    if not schedules:
        st.caption(_("No cart goes out in this plan."))
        return
    summary = {
        _("Route"): range(1, len(schedules) + 1),
        _("Bank"): [names[schedule.bank] for schedule in schedules],
        _("Vehicle"): [vehicle_label(schedule.vehicle) for schedule in schedules],
        _("Leaves"): [clock(schedule.departs) for schedule in schedules],
        _("Returns"): [clock(schedule.returns) for schedule in schedules],
        _("Stops"): [len(schedule.visits) for schedule in schedules],
        _("Distance (km)"): [schedule.distance for schedule in schedules],
        _("Load (kg)"): [schedule.load for schedule in schedules],
        _("Cost (Rp)"): [round(schedule.cost) for schedule in schedules],
    }
    show_table(pd.DataFrame(summary))
    labels = {index: f"{route_label(index)} · {names[schedule.bank]}" for index, schedule in enumerate(schedules)}
    focus = focus_on(outcome)
    chosen = choice("route_shown", labels, focus.route or 0, focus.pick)
    route = st.selectbox(_("Stops and arrival times of"), width=420, **chosen)
    visits = schedules[route].visits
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
