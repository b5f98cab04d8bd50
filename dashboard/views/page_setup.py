"""What surrounds every page: the look, the language switch and the progress of the search."""

import html
import sys
from pathlib import Path

import streamlit as st

from dashboard.views.jobs import busy_workers
from jemput.language import LANGUAGES, _, current_language, set_language, speaking
from jemput.planning.effort import QUICK_SECONDS, quick_seconds
from jemput.workspace.state import State
from jemput.workspace.workspace import Workspace
from solver import anneal

ASSETS = Path(__file__).parent / "assets"
POLL_SECONDS = 0.25


def set_up_page() -> None:
    use_language()
    about = _("Jemput plans collection days for waste banks.")
    st.set_page_config("Jemput", str(ASSETS / "icon.svg"), layout="wide", menu_items={"About": about})
    st.logo(str(ASSETS / "logo.svg"), size="large")
    with st.container(key="language_switch", gap=None):
        # Not `st.html`, whose script the browser fetches late: until then the page would have no layout.
        st.markdown(_asset("style", "page.css"), unsafe_allow_html=True)
        st.html(_asset("script", "page.js"), unsafe_allow_javascript=True)
        st.segmented_control(
            _("Language"),
            LANGUAGES,
            format_func=str.upper,
            default=_usual_language(),
            required=True,
            key="language",
            label_visibility="collapsed",
            bind="query-params",
        )
        # A callback cannot write to the page without moving the map, so the style sheet shows this when a run is slow.
        st.html(_pill("slow-run", _("Working… With streets or thousands of residents, this takes a few seconds.")))


def _asset(tag: str, name: str) -> str:
    return f"<{tag}>{(ASSETS / name).read_text(encoding='utf-8')}</{tag}>"


def use_language() -> None:
    """Speak this tab's language. Callbacks, fragments and dialogs run apart from the page, so they call this first."""
    # The switch keeps its choice in the page's address, where it outlives a reload.
    chosen = st.session_state.get("language") or st.query_params.get("language", "").lower()
    set_language(chosen if chosen in LANGUAGES else _usual_language())


def _usual_language() -> str:
    asked = [code for code in LANGUAGES if f"--language={code}" in sys.argv]
    browser = (st.context.locale or "").split("-")[0].lower()
    return asked[0] if asked else browser if browser in LANGUAGES else "en"


def watch_search(work: Workspace, drawn: State) -> None:
    """Say that a search is running, and rerun the page when the workspace has moved on from the state `drawn`."""
    language, compiled = current_language(), anneal.is_compiled()
    # Each poll, and a script that is still running, makes the browser start its drawing again. A slow computer would
    # never get as far as the map, so a long search is neither awaited nor polled often.
    brief = compiled and not (work.state.improving or work.state.method) and quick_seconds(work.day) == QUICK_SECONDS

    @st.fragment(run_every=POLL_SECONDS if brief else 1 if compiled else 3)
    def watch() -> None:
        if not work.busy:
            st.rerun()
        with speaking(language):
            st.html(_pill("search-status", _status(work)))

    slot, no_browser_polls = st.empty(), st.context.url is None
    if work.state.outcome is None and not work.state.touched and (brief or no_browser_polls):
        slot.html(_pill("search-status", _status(work)))
        # A click interrupts this wait when `busy_workers` reads the session.
        while (job := work.job) and job.running and busy_workers() == 1:
            if job.wait(POLL_SECONDS):
                st.rerun()
    if work.busy or work.state is not drawn:
        with slot:
            watch()


def _pill(kind: str, text: str) -> str:
    return f'<div class="pill {kind}" role="status">{html.escape(text)}</div>'


def _status(work: Workspace) -> str:
    searching = work.job is not None and bool(work.job.progress)
    if not searching and not anneal.is_compiled():
        return _("Compiling the search for this computer. This happens once, and takes about half a minute.")
    if not searching and work.state.method.get("method") == "paper":
        return _("Starting the paper's annealer. The first time, it is compiled, which takes about half a minute.")
    return _("Looking for a better plan…") if work.state.improving else _("Planning the day…")
