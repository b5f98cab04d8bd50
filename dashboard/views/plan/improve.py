"""The button that stops the search or goes on with it, and the falling cost of a search that was asked for."""

from typing import Literal

import streamlit as st

from dashboard.views.state import undo
from jemput.language import _, current_language, rupiah, speaking
from jemput.planning.outcome import Outcome, comparable
from jemput.workspace import actions
from jemput.workspace.jobs import Job
from jemput.workspace.workspace import Workspace
from solver.request import Progress


def show_improve(work: Workspace) -> None:
    state = work.state
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        improve_or_stop(work, leading=True)
        st.button(_("Undo"), on_click=undo, disabled=not state.can_undo)
    # A search that goes on by itself shows nothing here: the sliders below must stay where they are.
    with st.container(key="slot_progress", gap="xsmall"):
        if (job := work.job) is None or (search := state.search) is None or not state.asked_to_improve:
            return
        if work.improving and job.running:
            language = current_language()
            st.fragment(lambda: _show_curve(job, language), run_every=1)()
        elif (after := state.current) and (before := search.began_from):
            _verdict(before, after)


def improve_or_stop(work: Workspace, *, leading: bool = False) -> None:
    """`leading` makes it the page's main button."""
    width: Literal["content", "stretch"] = "stretch" if leading else "content"
    if work.improving:
        stopping = work.job is not None and work.job.cancel.is_set()  # In a city that takes some seconds.
        label = _("Stopping…") if stopping else _("Stop improving")
        st.button(label, icon=":material/stop_circle:", width=width, disabled=stopping, on_click=_stop, args=(work,))
        return
    current = work.current
    st.button(
        _("Improve"),
        icon=":material/auto_awesome:",
        type="primary" if leading and current is not None and not current.settled else "secondary",
        width=width,
        disabled=current is None or work.planning,
        on_click=work.apply,
        args=(actions.improve,),
    )


def _stop(work: Workspace) -> None:
    work.stop()
    if job := work.job:
        job.wait(1)  # So that the page is drawn with its last plan.


def _show_curve(job: Job, language: str) -> None:
    with speaking(language):
        _progress(list(job.progress or ()))


def _progress(curve: list[Progress]) -> None:
    from dashboard.views.plan.charts import cost_curve  # Altair is slow to import, and the first map has no chart.

    if not curve:
        st.progress(0.0, _("Starting…"))
        return
    latest = curve[-1]
    if latest.unserved:
        text = _("Best so far: {cost}, with {count} unserved", cost=rupiah(latest.cost), count=latest.unserved)
    else:
        text = _("Best so far: {cost}", cost=rupiah(latest.cost))
    st.progress(max(latest.share, 0.0), text)
    st.altair_chart(cost_curve(curve), width="stretch")


def _verdict(before: Outcome, after: Outcome) -> None:
    if not comparable(before, after):
        st.caption(_("The longer search serves {count} more.", count=after.figures.served - before.figures.served))
    elif (saving := round(before.figures.total - after.figures.total)) > 0:
        st.caption(_("The longer search saved {amount}.", amount=rupiah(saving)))
    else:
        st.caption(_("The longer search found no better plan."))
