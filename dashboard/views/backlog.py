"""The progress of a change that waits for its distances, and the way to stop it."""

from typing import Any

import streamlit as st

from dashboard.views.jobs import follow
from dashboard.views.page_setup import pill
from jemput.language import _, number
from jemput.workspace.jobs import Job
from jemput.workspace.workspace import Workspace


def awaited(work: Workspace) -> dict[str, Any]:
    """By the name of its widget, each value whose change still waits."""
    if not work.backlog.job:
        st.session_state.pop("awaited", None)
    return st.session_state.setdefault("awaited", {})


def show_backlog(work: Workspace, job: Job) -> None:
    def draw() -> None:
        text = _("Working out the distances for your change…")
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="backlog"):
            st.html(pill("search-status", f"{text} {number(100 * (job.progress or 0))}%"), width="content")
            if st.button(_("Stop"), icon=":material/stop_circle:", key="stop_backlog"):
                work.backlog.drop()
                st.rerun()

    follow(job, draw)
