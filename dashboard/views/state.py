"""What every page of a browser tab shares: its workspace, and the way to the other pages."""

import streamlit as st

from dashboard.views.jobs import worker
from dashboard.views.text import show_error
from geodata.changes import default_scenario
from jemput.language import _, say
from jemput.planning.outcome import Outcome
from jemput.workspace.workspace import Workspace


def workspace() -> Workspace:
    planner = worker("plan")
    if "workspace" not in st.session_state:
        st.session_state.workspace = Workspace(default_scenario(), planner)
    return st.session_state.workspace


def planned() -> Outcome | None:
    """The plan for the scenario as it stands. If there is none, the page says why."""
    work = workspace()
    if outcome := work.current:
        return outcome
    if work.error:
        show_search_error()
    else:
        st.info(_("The day is being planned. This page fills in when the plan is ready."), icon=":material/schedule:")
    return None


def show_search_error() -> None:
    """Why the latest search failed, and the ways out."""
    work = workspace()
    if work.error is None:
        return
    show_error(say(work.error, work.day.names))
    with st.container(horizontal=True):
        if work.can_undo:
            st.button(_("Undo the last change"), icon=":material/undo:", on_click=work.undo, key="error_undo")
        if work.locks.routes or work.locks.dropoffs:
            st.button(_("Release all locks"), icon=":material/lock_open:", on_click=work.unlock, key="error_unlock")


def go_to(page: str) -> None:
    """Switch to plan, data, whatif, compare, network, adjust or export."""
    st.switch_page(st.session_state.pages[page])
