"""The Plan page's layout."""

import streamlit as st

from dashboard.views import next_period
from dashboard.views.calendar import show_calendar
from dashboard.views.chosen_day import chosen_day
from dashboard.views.figures import show_plan_figures
from dashboard.views.map import show_plan
from dashboard.views.method import choose_method
from dashboard.views.period import offer_period, show_holiday_button, show_period
from dashboard.views.plan import controls, details
from dashboard.views.plan.fleet import show_fleet
from dashboard.views.plan.focus import Focus, focus_on
from dashboard.views.plan.header import show_header
from dashboard.views.plan.improve import show_improve
from dashboard.views.plan.more_trips import offer_more_trips
from dashboard.views.plan.positions import show_positions
from dashboard.views.plan.selection import show_selection
from dashboard.views.state import show_search_error, workspace
from dashboard.views.synced_widgets import show_refusal
from dashboard.views.text import literal, refusals
from dashboard.views.watching import visit
from geodata.credits import credits
from jemput.language import _, current_language, ngettext, number, say, speaking
from jemput.maps.standalone import standalone_html
from jemput.planning.locks import lock_count
from jemput.planning.outcome import Outcome
from jemput.workspace import actions
from jemput.workspace.workspace import Workspace
from solver.problem import limit

MAP_HEIGHT = 620


def render() -> None:
    work = workspace()
    # The last plan stays up while its successor is sought, but not once that search has failed.
    outcome = work.current if work.error else work.state.outcome
    show_header(work)
    with st.container(key="slot_warnings"):
        show_refusal()
        show_search_error()
        show_positions(work.day)
        offer_period(work)
        if outcome and outcome.figures.unserved:
            _warn_of_unserved(outcome)
        if outcome:
            offer_more_trips(work, outcome)
    focus = focus_on(outcome, chosen_day(outcome) if outcome else 1)
    show_plan_figures(work, outcome, day=focus.day)
    with st.container(key="stage"):
        with st.container():
            with st.container(key="calendar_and_map"):
                with st.container(key="slot_calendar", gap="xsmall"):
                    if outcome and outcome.is_period:
                        show_calendar(outcome)
                        show_holiday_button(work, outcome.day.dates[focus.day - 1])
                _map(work, outcome, focus)
            _notes(work, outcome)
        with st.container(key="controls"):
            if not visit().map_first:
                _controls(work, outcome, focus)
        with st.container():
            with st.container(key="slot_unserved"):
                if outcome and outcome.figures.unserved:
                    details.show_unserved(outcome)
            with st.container(key="slot_next_period"), refusals():
                if outcome and outcome.is_period:
                    next_period.show()
            if outcome:
                details.show_details(outcome, focus)


def _warn_of_unserved(outcome: Outcome) -> None:
    warning = ngettext(
        "{count} resident is not served, and the cost leaves them out. The reason is below the map.",
        "{count} residents are not served, and the cost leaves them out. The reasons are below the map.",
        outcome.figures.unserved,
    )
    problem = outcome.day.problem
    waste = sum(home.waste * min(map(len, home.patterns or ()), default=1) for home in problem.residents)
    room = sum(limit(bank.capacity) for bank in problem.banks for day in range(problem.days) if bank.is_open(day + 1))
    if waste > room:
        shortage = _("Residents have {waste} kg, and the banks hold {room} kg.", waste=number(waste), room=number(room))
        remedy = _("Use more banks, or raise their capacity under “Fleet, hours and capacity”.")
        warning = f"{warning} {shortage} {remedy}"
    st.warning(warning, icon=":material/person_off:")


def _map(work: Workspace, outcome: Outcome | None, focus: Focus) -> None:
    shown, route = outcome or work.day, focus.route_for_map
    if click := show_plan(shown, key="plan_map", height=MAP_HEIGHT, route=route, turn=focus.turn, day=focus.day):
        focus.clicked(click)


def _controls(work: Workspace, outcome: Outcome | None, focus: Focus) -> None:
    with st.container(key="slot_selection"):
        show_selection(work, focus)
    show_improve(work)
    show_period(work)
    controls.show_sliders(work)
    with st.container(key="slot_stranded"):
        if stranded := outcome and outcome.figures.stranded:
            st.caption(
                _("Collected instead, as no bank in range suits their days: {count}.", count=number(stranded))
                if work.day.problem.days > 1
                else ngettext(
                    "{count} resident has no bank in range, and is collected instead.",
                    "{count} residents have no bank in range, and are collected instead.",
                    stranded,
                )
            )
    with st.expander(_("Mix of residents"), key="mix"):
        controls.show_mix(work)
        controls.show_stranded_switch(work)
    with st.expander(_("Fleet, hours and capacity"), key="fleet"):
        show_fleet(work)
    with refusals():
        work.apply(actions.use_method, choose_method())


def _notes(work: Workspace, outcome: Outcome | None) -> None:
    language = current_language()

    def page() -> str:
        assert outcome is not None
        with speaking(language):
            return standalone_html(outcome)

    lines = [say(credit) for credit in credits(work.scenario)]
    if locked := lock_count(work.state.locks_in_force):
        lines.append(_("Locked routes and drop-offs: {count}.", count=number(locked)))
    with st.container(horizontal=True, vertical_alignment="center", key="map_footer"):
        st.caption(literal(" ".join([_("Click a resident, a bank or a route for its details."), *lines])))
        st.download_button(
            _("Download map"),
            page,
            "map.html",
            "text/html",
            icon=":material/download:",
            on_click="ignore",
            disabled=work.current is None,
        )
    if notes := [say(note, work.day.names) for note in work.day.notes]:
        with st.expander(ngettext("{count} note on the data", "{count} notes on the data", len(notes)), key="notes"):
            st.markdown("\n".join(f"- {literal(note)}" for note in notes))
