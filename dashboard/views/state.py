"""What every page of a browser tab shares: its workspace, and the way to the other pages."""

import os
from collections.abc import Callable
from typing import Any

import streamlit as st

from dashboard.views.jobs import worker
from dashboard.views.text import literal, show_error
from geodata.default_city import default_scenario
from jemput.language import _, say
from jemput.planning.locks import lock_count, set_aside_notice
from jemput.planning.outcome import Outcome
from jemput.workspace import actions
from jemput.workspace.jobs import Job
from jemput.workspace.workspace import Workspace

MAP_SECONDS = 4  # The search takes every core, so the browser first gets this long to draw the map.


def workspace() -> Workspace:
    planner = worker("plan")
    if "workspace" not in st.session_state:
        goes_on = os.environ.get("JEMPUT_KEEP_IMPROVING", "").strip().lower() != "off"
        head_start = MAP_SECONDS if st.context.url else 0
        st.session_state.workspace = Workspace(
            default_scenario(),
            planner,
            goes_on=goes_on,
            table_worker=worker("tables"),
            head_start=head_start,
        )
    return st.session_state.workspace


def start_study(name: str, study: Callable[[Job], Any]) -> None:
    """Run it on this tab's worker of that name. The improving of the plan waits for it."""
    work = workspace()

    def alone(job: Job) -> Any:
        with work.giving_way():
            return study(job)

    worker(name).start(alone)


def planned() -> Outcome | None:
    """The plan for the scenario as it stands. If there is none, the page says why."""
    work = workspace()
    if outcome := work.current:
        return outcome
    if work.error:
        show_search_error()
    else:
        st.info(_("The plan is on its way. This page fills in when it is ready."), icon=":material/schedule:")
    return None


def show_search_error() -> None:
    """Why the latest search failed, and the ways out."""
    work = workspace()
    if work.error is None:
        return
    show_error(say(work.error, work.day.names))
    with st.container(horizontal=True):
        if work.state.can_undo:
            st.button(_("Undo the last change"), icon=":material/undo:", on_click=undo, key="error_undo")
        if lock_count(work.state.project.locks):
            st.button(_("Release all locks"), icon=":material/lock_open:", on_click=release_locks, key="error_unlock")


def show_notices() -> None:
    """What the last change did besides what was asked, and any locks that cannot hold."""
    state = workspace().state
    if error := workspace().backlog.error:
        show_error(error)
    if notices := [*state.notices, *set_aside_notice(state.day.problem, state.project.locks, state.locks_in_force)]:
        st.warning("  \n".join(literal(say(notice, state.day.names)) for notice in notices), icon=":material/info:")


def undo() -> None:
    workspace().apply(actions.undo)


def release_locks() -> None:
    workspace().apply(actions.release_locks)


def change_settings(**fields: Any) -> None:
    workspace().apply(actions.change_settings, **fields)


def go_to(page: str) -> None:
    """Switch to plan, data, whatif, compare, network, adjust or export."""
    st.switch_page(st.session_state.pages[page])
