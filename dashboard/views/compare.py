"""The Compare page: keep scenarios by name, and set any two side by side."""

import pandas as pd
import streamlit as st

from dashboard.views.jobs import follow, show_progress, worker
from dashboard.views.map import show_plan
from dashboard.views.picking import pick
from dashboard.views.sources import show_sources
from dashboard.views.state import go_to, planned, start_study, undo, workspace
from dashboard.views.text import heading, literal, refusals, show_error
from geodata.streets.progress import following_tables
from jemput.language import _, ngettext
from jemput.language.labels import service_label
from jemput.planning.outcome import Outcome, comparable, provisional
from jemput.projects.project import Kept
from jemput.studies import compare
from jemput.studies.differences import setting_differences
from jemput.workspace import actions
from jemput.workspace.backlog import needs_large_tables
from jemput.workspace.jobs import Job

TODAY = ""  # No kept scenario has this name.
LONGEST_NAME = 80


def render() -> None:
    heading(_("Compare"), _("Keep a scenario under a name, change something, and set the two side by side."))
    work = workspace()
    if (outcome := planned()) is None:
        return
    with st.container(border=True):
        _keeping(outcome)
    if not (kept := work.state.project.kept):
        st.caption(_("No scenario is kept yet. Keep this one, then change something on another page and come back."))
        return
    today = _("Current plan")
    while today in kept:
        today += "′"
    labels = {**{name: name for name in kept}, TODAY: today}
    left, right = st.columns(2, gap="medium")
    with left:
        names = [pick(_("First"), "compare_first", labels, next(iter(labels)))]
    with right:
        names.append(pick(_("Second"), "compare_second", labels, TODAY))
    sides: list[Outcome] = []
    for name in names:
        if (side := outcome if name == TODAY else _outcome(kept[name], outcome)) is None:
            return
        sides.append(side)
    first, second = sides
    finding = compare.compare_finding(labels[names[0]], first, labels[names[1]], second)
    tell = st.warning if not comparable(first, second) else st.info if provisional(first, second) else st.success
    tell(literal(finding), icon=":material/insights:")
    with st.container(key="compare_settling", vertical_alignment="center"):
        _settling({name for name, side in zip(names, sides, strict=True) if not side.settled})
    _side_by_side(labels[names[0]], first, labels[names[1]], second)


def _settling(unsettled: set[str]) -> None:
    """The way from a provisional difference to a final one. A kept plan is the user's, and is not searched unasked."""
    work, job = workspace(), worker("compare").job
    if job is not None and job.running:
        follow(job, lambda: _show_progress(job), seconds=1)
        return
    if job is not None and job.error:
        show_error(job.error)
    if not unsettled:
        st.caption(_("Both plans have settled."))
    elif unsettled == {TODAY} and work.improving:
        st.caption(_("The current plan is still improving."))
    else:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                _("Search until both have settled"), icon=":material/auto_awesome:", on_click=_settle, args=(unsettled,)
            )
            st.caption(_("A better plan replaces the one shown. Undo brings that back."))


def _settle(names: set[str]) -> None:
    work = workspace()

    def settle_kept(job: Job) -> None:
        for name in sorted(names - {TODAY}):
            work.settle_kept(name, job)

    if TODAY in names and not work.improving:
        work.apply(actions.improve)
    if names - {TODAY}:
        start_study("compare", settle_kept)


def _show_progress(job: Job) -> None:
    share = job.progress[-1].share if job.progress else 0
    show_progress(job, share, _("Searching on from the kept plan…"), "compare_stop")


def _keeping(outcome: Outcome) -> None:
    work = workspace()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.form("compare_keep", clear_on_submit=True, border=False, width=520):
            row = st.container(horizontal=True, vertical_alignment="bottom")
            name = row.text_input(_("Name for the current scenario"), max_chars=LONGEST_NAME)
            keep = row.form_submit_button(_("Keep"), type="primary", icon=":material/bookmark_add:")
        manager = st.container(width="content")
        undoing = st.container(width="content")
    with refusals():
        if keep:
            work.apply(actions.keep, name, outcome)
        if kept := work.state.project.kept:
            with manager.popover(ngettext("{count} kept scenario", "{count} kept scenarios", len(kept))):
                _managing()
    undoing.button(
        _("Undo"), icon=":material/undo:", on_click=undo, disabled=not work.state.can_undo, key="compare_undo"
    )


def _managing() -> None:
    work = workspace()
    kept = work.state.project.kept
    name = pick(_("Scenario"), "compare_managed", {name: name for name in kept}, next(iter(kept)), width=300)
    with st.container(horizontal=True):
        if st.button(_("Use this plan"), help=_("Take these settings and this plan to the Plan page.")):
            work.apply(actions.adopt_kept, name)
            go_to("plan")
        if st.button(_("Delete"), icon=":material/delete:"):
            work.apply(actions.delete_kept, name)
            st.rerun()


def _outcome(kept: Kept, today: Outcome) -> Outcome | None:
    """Checked once for as long as it is on show. None while a crowd's distances are being worked out."""
    shown: list[tuple[Kept, Outcome]] = st.session_state.setdefault("compare_outcomes", [])
    outcome = next((outcome for known, outcome in shown if known is kept), None)
    if outcome is None:
        outcome = _once_measured(kept) if needs_large_tables(today.day, kept.scenario) else kept.outcome()
    if outcome is not None:
        shown[:] = [(kept, outcome), *(pair for pair in shown if pair[0] is not kept)][:2]
    return outcome


def _once_measured(kept: Kept) -> Outcome | None:
    def measure(job: Job) -> Outcome:
        with following_tables(job.advance):
            return kept.outcome()

    measuring = worker("kept")
    if (job := measuring.job) is None or st.session_state.get("compare_measured") is not kept:
        job, st.session_state.compare_measured = measuring.start(measure), kept
    if job.running:
        text = _("Working out the distances for the kept scenario…")
        follow(job, lambda: show_progress(job, job.progress or 0, text, "kept_stop"))
        return None
    if job.error:
        show_error(job.error)
    if job.result is None:
        st.button(_("Compare"), icon=":material/play_arrow:", on_click=measuring.discard, key="compare_again")
    return job.result


def _side_by_side(first_name: str, first: Outcome, second_name: str, second: Outcome) -> None:
    sides = zip(st.columns(2, gap="medium"), (first_name, second_name), (first, second), strict=True)
    for side, (column, name, outcome) in enumerate(sides):
        with column:
            st.subheader(literal(name), anchor=False)
            show_plan(outcome, key=f"compare_map_{side}", height=440)
    show_sources(first.day.scenario, second.day.scenario)
    # A table's columns must differ, also when a scenario is set against itself.
    heads = [first_name + "\u200b", second_name + "\u200b\u200b"]
    left, right = st.columns(2, gap="medium")
    with left.container(key="compare_figures"):
        st.subheader(_("Figures"), anchor=False)
        rows = [[row.label, row.first, row.second, row.change] for row in compare.figure_differences(first, second)]
        _table([_("Figure"), *heads, compare.change_heading(first, second)], rows)
    with right:
        st.subheader(_("Settings that differ"), anchor=False)
        if differences := setting_differences(first, second):
            _table([_("Setting"), *heads], [[row.label, row.first, row.second] for row in differences])
        else:
            st.caption(_("None. Any difference comes from the search, or from edits by hand."))
        _show_changes(heads, compare.service_changes(first, second))


def _table(heads: list[str], rows: list[list[str]]) -> None:
    table = pd.DataFrame([map(literal, row) for row in rows], columns=list(map(literal, heads)))
    st.table(table, border="horizontal", hide_index=True)


def _show_changes(heads: list[str], changes: list[compare.ServiceChange]) -> None:
    st.subheader(_("Residents whose service changes"), anchor=False)
    moved, ways = sum(change.only_the_bank for change in changes), sum(change.other_way for change in changes)
    told = [ngettext("{count} resident is served another way.", "{count} residents are served another way.", ways)]
    if days := sum(change.other_days for change in changes):
        told.append(ngettext("{count} is served on other days.", "{count} are served on other days.", days))
    st.caption(" ".join(told))
    label = ngettext("Also list the {count} who only changes bank", "Also list the {count} who only change bank", moved)
    if not (moved and st.toggle(label, key="compare_moved")):
        changes = [change for change in changes if not change.only_the_bank]
    rows = [
        [
            one.resident.name or one.resident.id,
            service_label(one.resident.service or "flexible"),
            *one.sides,
        ]
        for one in changes
    ]
    if rows:
        st.dataframe(pd.DataFrame(rows, columns=[_("Resident"), _("Type"), *heads]), hide_index=True)
