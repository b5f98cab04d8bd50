"""The offer of one more trip, where load is what limits the carts."""

import streamlit as st

from dashboard.views.synced_widgets import attempt
from dashboard.views.text import literal
from geodata.vehicles import ASSUMED_UNLOAD_TIME, type_called
from jemput.language import _, number
from jemput.language.verdicts import load_sentence
from jemput.planning.outcome import Outcome
from jemput.workspace import actions
from jemput.workspace.workspace import Workspace


def offer_more_trips(work: Workspace, outcome: Outcome) -> None:
    # A locked route cannot take a further trip.
    if work.state.locks_in_force.routes:
        return
    for index, found in enumerate(outcome.load_limits):
        label = _("Allow a second trip") if found.trips == 2 else _("Allow {count} trips", count=number(found.trips))
        text = load_sentence(outcome.day.problem, found)
        if not type_called(outcome.day.scenario.settings, found.vehicle).unload_time:
            text += " " + _("Unloading would take an assumed {minutes} min.", minutes=number(ASSUMED_UNLOAD_TIME))
        with st.container(horizontal=True, vertical_alignment="center", key=f"more_trips_{index}"):
            st.info(literal(text), icon=":material/weight:")
            st.button(
                label,
                icon=":material/repeat:",
                on_click=attempt,
                args=(work.apply, actions.allow_trips, found.vehicle, found.trips),
                disabled=outcome.day.scenario != work.scenario,
                key=f"allow_trips_{index}",
            )
