"""The Next month panel: planning the following period, who had to move in it, and what a free plan would save."""

from functools import partial

import pandas as pd
import streamlit as st

from dashboard.views.jobs import follow, worker
from dashboard.views.state import start_study, undo, workspace
from dashboard.views.tables import show_table
from dashboard.views.text import literal, show_error
from jemput.exports.tables import Table
from jemput.exports.workbook import tables_workbook
from jemput.language import _, current_language, number, speaking
from jemput.language.labels import period_label
from jemput.planning.free_plan import Saving
from jemput.planning.holds import keeps_days
from jemput.planning.moves import Move
from jemput.planning.next_period import following_dates
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import usual_in
from jemput.workspace import period_actions
from jemput.workspace.jobs import Job
from jemput.workspace.moves_list import changes, changes_table
from jemput.workspace.workspace import Workspace

FREE_PLAN = "free_plan"
SHORTEST_MONTH = 28


def show() -> None:
    work = workspace()
    outcome = work.state.outcome
    if outcome is None or not outcome.is_period or work.day.problem.days == 1:
        return
    if not (work.current and keeps_days(outcome.day)) or work.improving:
        worker(FREE_PLAN).discard()
    if usual_in(outcome.day):
        with st.container(border=True, key="usual_days"):
            _show_changes(outcome)
            if keeps_days(outcome.day):
                _show_free_plan(work)
            else:
                _offer_usual_days(work)
    with st.container(border=True, key="next_period"):
        _offer_next(work)


def _offer_next(work: Workspace) -> None:
    dates = following_dates(work.day)
    st.subheader(_("Next month") if len(dates) >= SHORTEST_MONTH else _("Next period"), anchor=False)
    st.caption(
        _(
            "Everyone keeps their weekday and week where they can. Download this period's files first. New "
            "residents and holidays can be added afterwards."
        )
    )
    with st.container(horizontal=True):
        label = _("Plan {period}", period=period_label(dates))
        if st.button(label, icon=":material/event_repeat:", disabled=work.current is None, key="plan_next"):
            work.apply(period_actions.plan_next_period)
            st.rerun()
        if usual_in(work.day) and work.state.can_undo:
            st.button(_("Undo the last change"), icon=":material/undo:", on_click=undo, key="next_undo")


def _show_changes(outcome: Outcome) -> None:
    listed = _changes_of(outcome)
    moved, new = (sum(bool(each.dates) and bool(each.usual) is had for each in listed) for had in (True, False))
    st.subheader(_("Since the period before"), anchor=False)
    counts = _(
        "On their usual days: {kept}. Moved: {moved}. New: {new}.",
        kept=number(outcome.figures.served - moved - new),
        moved=number(moved),
        new=number(new),
    )
    if unserved := outcome.figures.unserved:
        counts += " " + _("Unserved: {count}.", count=number(unserved))
    st.markdown(literal(counts))
    if not listed:
        return
    table, language = changes_table(outcome, listed), current_language()
    frame = pd.DataFrame(table.rows, columns=[column.title for column in table.columns])
    frame.iloc[:, 2:4] = frame.iloc[:, 2:4].replace("(?<!,) ", "\N{NO-BREAK SPACE}", regex=True)  # A date stays whole.
    show_table(frame.iloc[:, 1:], wrap=True, key="moves")
    st.download_button(
        _("Download this list"),
        partial(_workbook, table, language),
        f"changed-dates-{outcome.day.dates[0]}.xlsx",
        icon=":material/download:",
        on_click="ignore",
    )


def _changes_of(outcome: Outcome) -> list[Move]:
    """Worked out once for as long as the outcome is on show."""
    if st.session_state.get("changed_dates", (None,))[0] is not outcome:
        st.session_state.changed_dates = outcome, changes(outcome)
    return st.session_state.changed_dates[1]


def _workbook(table: Table, language: str) -> bytes:
    with speaking(language):
        return tables_workbook([table], table.name)


def _offer_usual_days(work: Workspace) -> None:
    st.caption(_("This is a free plan: searches may move anyone who is not locked."))
    if st.button(_("Keep the usual days"), icon=":material/event_available:", disabled=work.current is None):
        work.apply(period_actions.keep_usual_days)
        st.rerun()


def _show_free_plan(work: Workspace) -> None:
    if (kept := work.current) is None or work.improving:
        st.caption(_("What a free plan would save is worked out once this plan has settled, or you stop its search."))
        return
    if worker(FREE_PLAN).job is None or st.session_state.get("free_plan_of") is not kept:
        st.session_state.free_plan_of = kept
        start_study(FREE_PLAN, partial(work.free_saving, kept))
    job = worker(FREE_PLAN).job
    assert job is not None
    if job.running:
        follow(job, partial(_show_progress, job), seconds=1)
    elif job.error:
        show_error(job.error)
    else:
        _show_saving(work, job.result)


def _show_progress(job: Job) -> None:
    if job.progress is not None:
        st.markdown(literal(job.progress.sentence()))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(_("Searching for a plan that is free to move anyone…"), width="content")
        st.button(_("Stop"), icon=":material/stop:", on_click=job.cancel.set, key="stop_free_plan")


def _show_saving(work: Workspace, saving: Saving) -> None:
    st.markdown(literal(saving.sentence()))
    if saving.worth_taking and st.button(_("Take the free plan"), icon=":material/swap_horiz:"):
        work.apply(period_actions.take_free_plan, saving)
        st.rerun()
