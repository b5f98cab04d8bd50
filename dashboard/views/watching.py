"""Keeping a page up with its workspace: at once after a change, and without disturbing the user after a later find."""

import time
from dataclasses import dataclass

import streamlit as st

from dashboard.views.backlog import awaited, show_backlog
from dashboard.views.jobs import busy_workers
from dashboard.views.page_setup import pill
from jemput.language import _, current_language, speaking
from jemput.planning.effort import QUICK_SECONDS, quick_seconds
from jemput.workspace.state import State
from jemput.workspace.workspace import HEAD_START_POLL_SECONDS, Workspace
from solver import anneal

POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Visit:
    """The stay on one page so far. `refreshing`: this run is only to bring in what a search has found.

    `map_first`: the tab has just opened, and the search and the controls wait until its map is drawn.
    """

    page: str
    first_run: bool
    refreshing: bool
    map_first: bool


def begin_run(page: str, work: Workspace) -> None:
    if page:  # Only the first page has a map to wait for.
        work.end_head_start()
    awaited(work)  # It forgets those of a change that has ended, also on a page with no such widget.
    last: Visit | None = st.session_state.get("visit")
    first_run, refreshing = last is None or last.page != page, st.session_state.pop("refreshing", False)
    st.session_state.visit = Visit(page, first_run, refreshing, work.in_head_start)


def visit() -> Visit:
    return st.session_state.visit


def watch_search(work: Workspace, turn: int, drawn: State, *, shows_plan: bool = True) -> None:
    """Rerun the page when the workspace has moved on from the state `drawn`, which it had at that `turn`."""
    if visit().map_first:
        _await_map(work)
    elif job := work.backlog.job:
        show_backlog(work, job)
    elif work.turn != turn or (drawn.planning and work.error is None):
        _await_plan(work, drawn)
    elif shows_plan and (work.searching or work.state is not drawn):
        _await_finds(work, drawn)


def _await_map(work: Workspace) -> None:
    """page.js presses this unseen button once the map is drawn."""
    st.button("▶", key="map_drawn", on_click=work.end_head_start)
    st.html(pill("search-status", _("Planning the day…")))
    # A click interrupts this wait when `busy_workers` reads the session.
    while work.in_head_start and busy_workers():
        time.sleep(HEAD_START_POLL_SECONDS)
    work.end_head_start()
    st.rerun()


def _await_plan(work: Workspace, drawn: State) -> None:
    language, compiled = current_language(), anneal.is_compiled()
    # Each poll, and a script that is still running, makes the browser start its drawing again. A slow computer would
    # never get as far as the map, so a long search is neither awaited nor polled often.
    brief = compiled and not work.state.method and quick_seconds(work.day) == QUICK_SECONDS

    @st.fragment(run_every=POLL_SECONDS if brief else 1 if compiled else 3)
    def watch() -> None:
        if not work.planning:
            st.rerun()
        with speaking(language):
            st.html(pill("search-status", _status(work)))

    slot, no_browser_polls = st.empty(), st.context.url is None
    if drawn.outcome is None and not drawn.touched and (brief or no_browser_polls):
        slot.html(pill("search-status", _status(work)))
        # A click interrupts this wait when `busy_workers` reads the session.
        while work.planning and (job := work.job) and busy_workers() == 1:
            job.wait(POLL_SECONDS)
    with slot:
        watch()


def _await_finds(work: Workspace, drawn: State) -> None:
    """Only the browser knows whether a menu is open or a slider held, so page.js presses this unseen button."""
    seconds, held_up = quick_seconds(work.day), (work.error, work.waiting)

    @st.fragment(run_every=1 if seconds == QUICK_SECONDS else seconds / 2)
    def watch() -> None:
        if (work.state is not drawn or (work.error, work.waiting) != held_up) and st.button("↻", key="refresh"):
            st.session_state.refreshing = True
            st.rerun()

    watch()


def _status(work: Workspace) -> str:
    searching = work.job is not None and bool(work.job.progress)
    if not searching and not anneal.is_compiled():
        return _("Compiling the search for this computer. This happens once, and takes about a minute.")
    if not searching and work.state.method.get("method") == "paper":
        return _("Starting the paper's annealer. The first time, it is compiled, which takes about half a minute.")
    return _("Planning the day…") if work.scenario.settings.days == 1 else _("Planning the period…")
