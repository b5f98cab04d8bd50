"""The Adjust page of a period: its calendar, one day's map, and residents' dates, ties and banks to change."""

import streamlit as st

from dashboard.views.adjust import panels
from dashboard.views.adjust.dates import show_locked
from dashboard.views.calendar import show_calendar
from dashboard.views.chosen_day import choose_day, chosen_day
from dashboard.views.figures import show_plan_figures
from dashboard.views.map import show_plan
from dashboard.views.sources import show_sources
from dashboard.views.state import workspace
from dashboard.views.text import literal
from geodata.notes import listed
from jemput.language import _, say
from jemput.planning.outcome import Outcome
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.state import Action


def show_figures(outcome: Outcome) -> None:
    _follow_resident(outcome)
    _announce_notices()
    if names := [outcome.day.names[key] for key in outcome.plan.unserved]:
        st.warning(literal(_("Not served: {names}.", names=listed(names))), icon=":material/person_off:")
    show_plan_figures(workspace(), outcome, key="adjust", day=chosen_day(outcome))


def show_day(draft: Draft) -> None:
    outcome, day = draft.outcome, chosen_day(draft.outcome)
    route = panels.route_in_focus(Draft(outcome.on(day), draft.locks))
    click = show_plan(outcome, key="adjust_map", height=540, route=route, day=day)
    if click and click.kind != "route":
        panels.focus_on(click, draft)
        st.rerun()
    show_sources(outcome.day.scenario)
    show_calendar(outcome)


def show_locks(outcome: Outcome, ready: bool) -> Action | None:
    return show_locked(outcome, panels.place_labels(outcome.day.residents), ready)


def _announce_notices() -> None:
    """They stand at the head of the page, which on a phone is screens away from the button that moves a resident."""
    state = workspace().state
    if st.session_state.get("adjust_announced", state.notices) != state.notices:
        for notice in state.notices:
            st.toast(literal(say(notice, state.day.names)), icon=":material/info:", duration="long")
    st.session_state.adjust_announced = state.notices


def _follow_resident(outcome: Outcome) -> None:
    """When a resident is chosen or moves, the map goes to one of their days. The calendar can then leave it."""
    key = st.session_state.get("adjust_resident")
    dates = outcome.dates_served.get(key or "", ())
    if st.session_state.get("adjust_followed") != (key, dates):
        st.session_state.adjust_followed = key, dates
        if dates and outcome.day.dates[chosen_day(outcome) - 1] not in dates:
            choose_day(outcome, outcome.day.dates.index(dates[0]) + 1)
