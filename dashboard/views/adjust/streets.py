"""Shutting a street to carts, or opening one, by a click on the map."""

import streamlit as st

from dashboard.views.adjust.buttons import solve_and_undo
from dashboard.views.chosen_day import chosen_day
from dashboard.views.figures import show_plan_figures
from dashboard.views.map import show_plan
from dashboard.views.sources import show_sources
from dashboard.views.state import show_search_error
from dashboard.views.text import literal, refusals
from geodata.street_changes import street_name
from geodata.street_edits import StreetEdit
from geodata.streets import Streets
from geodata.streets.access import edited
from jemput.language import _
from jemput.workspace import actions
from jemput.workspace.workspace import Workspace


def render(work: Workspace) -> None:
    outcome = work.state.outcome
    day = chosen_day(outcome) if outcome else 1
    with st.container(key="slot_street_error"):
        show_search_error()
    show_plan_figures(work, outcome, key="adjust", day=day)
    left, right = st.columns([7, 3], gap="medium")
    with left:
        click = show_plan(outcome or work.day, key="street_map", height=540, day=day, editing=work.scenario)
        show_sources(work.scenario)
    with right, refusals():
        with st.container(horizontal=True):
            solve_and_undo(_("Re-solve"), ready=work.current is not None)
        refusal = st.container(key="slot_street_refusal")
        with st.container(border=True, key="street_edits"):
            _show_edits(work)
        if click and click.reach:
            with refusal, refusals():
                work.apply(actions.toggle_street, click.lat, click.lon, click.reach / 1000)
                st.rerun()


def _show_edits(work: Workspace) -> None:
    streets, edits = work.scenario.streets, work.scenario.street_edits
    assert streets is not None
    st.subheader(_("Streets shut or opened"), anchor=False)
    st.caption(
        _(
            "A click changes one street, from junction to junction, or one barrier. A second click changes it back. "
            "Walkers are not affected. Your changes are saved with the project."
        )
    )
    with st.container(height=300 if len(edits) > 6 else "content", border=False, gap="xsmall"):
        for row, (edit, target) in reversed(list(enumerate(zip(edits, edited(streets, edits), strict=True)))):
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                st.markdown(_described(streets, edit, is_lost=target is None), width="stretch")
                if st.button(_("Take back"), type="tertiary", key=f"street_edit_{row}_{edit.lat}_{edit.lon}"):
                    work.apply(actions.drop_street_edit, edit)
                    st.rerun()


def _described(streets: Streets, edit: StreetEdit, *, is_lost: bool) -> str:
    badges = {
        "shut": (_("Shut"), "red"),
        "open": (_("Opened"), "green"),
        "open_barrier": (_("Barrier opened"), "green"),
    }
    label, colour = (_("Not on this map"), "gray") if is_lost else badges[edit.change]
    name = street_name(streets, edit) or _("Lane at {position}", position=f"{edit.lat:.5f}, {edit.lon:.5f}")
    return f":{colour}-badge[{label}] {literal(name)}"
