"""Background work that belongs to one browser tab, and ends when the tab does."""

from collections.abc import Callable

import streamlit as st

from jemput.language import current_language, speaking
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


def _close(workers: dict[str, Worker]) -> None:
    for each in list(workers.values()):
        each.close()


# Streamlit's only notice of a closed tab is the release of that session's cached resources.
@st.cache_resource(scope="session", on_release=_close, show_spinner=False)
def _stopped_on_disconnect(_workers: dict[str, Worker]) -> dict[str, Worker]:
    for each in list(_workers.values()):
        each.reopen()  # The tab may be back from a dropped connection.
    return _workers
