"""What surrounds every page: the look, the language switch and the progress of the search."""

import html
import sys
from pathlib import Path

import streamlit as st

from dashboard.language import LANGUAGES, _, current_language, set_language, speaking
from dashboard.views.jobs import busy_workers
from dashboard.workspace import Workspace
from solver import anneal

ASSETS = Path(__file__).parent / "assets"
POLL_SECONDS = 0.25


def dress() -> None:
    use_language()
    about = _("Jemput plans collection days for waste banks.")
    st.set_page_config("Jemput", str(ASSETS / "icon.svg"), layout="wide", menu_items={"About": about})
    st.logo(str(ASSETS / "logo.svg"), size="large")
    st.html(ASSETS / "page.css")
    with st.container(key="language_switch"):
        st.segmented_control(
            _("Language"),
            LANGUAGES,
            format_func=str.upper,
            required=True,
            key="language",
            label_visibility="collapsed",
        )


def use_language() -> None:
    """Speak this tab's language. Callbacks, fragments and dialogs run apart from the page, so they call this first."""
    if st.session_state.get("language") not in LANGUAGES:
        asked = [code for code in LANGUAGES if f"--language={code}" in sys.argv]
        browser = (st.context.locale or "").split("-")[0].lower()
        st.session_state.language = asked[0] if asked else browser if browser in LANGUAGES else "en"
    set_language(st.session_state.language)


def watch_search(work: Workspace, drawn: int) -> None:
    """Say that a search is running, and rerun the page when the workspace has moved on from the version `drawn`."""
    language = current_language()

    @st.fragment(run_every=POLL_SECONDS)
    def watch() -> None:
        if not work.busy:
            st.rerun()
        with speaking(language):
            st.html(_pill(work))

    # The first plan is awaited here, so that a run that has ended has a plan. Each write lets a click interrupt it.
    slot = st.empty()
    while work.outcome is None and not work.touched and (job := work.job) and job.running and busy_workers() == 1:
        slot.html(_pill(work))
        if job.wait(POLL_SECONDS):
            st.rerun()
    if work.busy or work.version != drawn:
        with slot:
            watch()


def _pill(work: Workspace) -> str:
    return f'<div class="search-status" role="status">{html.escape(_status(work))}</div>'


def _status(work: Workspace) -> str:
    searching = work.job is not None and bool(work.job.progress)
    if not searching and not anneal.is_compiled():
        return _("Compiling the search for this computer. This happens once, and takes about half a minute.")
    return _("Looking for a better plan…") if work.improving else _("Planning the day…")
