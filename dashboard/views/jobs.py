"""Background work that belongs to one browser tab, and ends when the tab does."""

from collections.abc import Callable

import streamlit as st

from jemput.language import _, current_language, speaking
from jemput.workspace.jobs import Job, Worker


def worker(name: str) -> Worker:
    """This tab's worker of that name."""
    workers: dict[str, Worker] = st.session_state.setdefault("workers", {})
    _stopped_on_disconnect(workers)
    return workers.setdefault(name, Worker())


def busy_workers() -> int:
    return sum(each.busy for each in st.session_state.get("workers", {}).values())


def follow(job: Job, draw: Callable[[], object], seconds: float = 0.5) -> None:
    """Redraw a running job's progress so often, and rerun the whole page once it has ended."""
    language = current_language()

    @st.fragment(run_every=seconds)
    def watch() -> None:
        if not job.running:
            st.rerun()
        with speaking(language):
            draw()

    watch()


def show_progress(job: Job, share: float, text: str, key: str) -> None:
    """A bar and its Stop button. In a city a search needs some seconds to end, and the bar says so meanwhile."""
    stopping = job.cancel.is_set()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(min(max(share, 0.0), 1.0), _("Stopping…") if stopping else text)
        st.button(_("Stop"), icon=":material/stop_circle:", on_click=job.cancel.set, disabled=stopping, key=key)


def _close(workers: dict[str, Worker]) -> None:
    for each in list(workers.values()):
        each.close()


# Streamlit's only notice of a closed tab is the release of that session's cached resources.
@st.cache_resource(scope="session", on_release=_close, show_spinner=False)
def _stopped_on_disconnect(_workers: dict[str, Worker]) -> dict[str, Worker]:
    for each in list(_workers.values()):
        each.reopen()  # The tab may be back from a dropped connection.
    return _workers
