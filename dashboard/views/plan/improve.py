"""A longer search on request, with its progress, its falling cost and a way to stop it."""

import streamlit as st

from dashboard.views.jobs import follow
from dashboard.views.plan.charts import cost_curve
from dashboard.views.state import undo
from dashboard.views.synced_widgets import choice
from jemput.language import _, rupiah
from jemput.planning.outcome import Outcome, comparable
from jemput.workspace import actions
from jemput.workspace.workspace import Workspace
from solver.request import Progress

SECONDS = (10, 30, 120, 600)
USUAL_SECONDS = 30


def show_improve(work: Workspace) -> None:
    running = work.busy and work.state.improving
    seconds = st.session_state.setdefault("improve_seconds", USUAL_SECONDS)
    lengths = {n: _("{count} s", count=n) if n < 60 else _("{count} min", count=n // 60) for n in SECONDS}
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        if running:
            st.button(_("Stop"), icon=":material/stop:", type="primary", width="stretch", on_click=work.stop)
        else:
            st.button(
                _("Improve"),
                icon=":material/auto_awesome:",
                type="primary",
                width="stretch",
                on_click=lambda: work.apply(actions.improve, st.session_state.improve_seconds),
            )
        st.selectbox(
            _("Time to search"),
            label_visibility="collapsed",
            disabled=running,
            width=105,
            filter_mode=None,
            **choice("improve", lengths, seconds, lambda value: st.session_state.update(improve_seconds=value)),
        )
        st.button(_("Undo"), on_click=undo, disabled=not work.state.can_undo)
    with st.container(key="slot_progress", gap="xsmall"):
        if (job := work.job) is None or not work.state.improving:
            return
        if running:
            follow(job, lambda: _progress(list(job.progress or ())))
        elif (after := work.current) and (before := work.state.previous) and before.day is after.day:
            _verdict(before, after)


def _progress(curve: list[Progress]) -> None:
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
