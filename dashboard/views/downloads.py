"""A file's button. A small plan's file is made as it downloads. A large plan's is first made in the background."""

import time
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePosixPath
from typing import Any

import streamlit as st

from dashboard.views.jobs import follow, show_progress, worker
from dashboard.views.state import workspace
from dashboard.views.text import literal, show_error
from jemput.exports.files import Builder, zipped
from jemput.language import _, current_language, number, speaking
from jemput.planning.effort import visits_asked
from jemput.planning.outcome import Outcome
from jemput.workspace.jobs import Job, Worker
from solver import Plan

MEDIA_TYPES = {
    ".geojson": "application/geo+json",
    ".gpx": "application/gpx+xml",
    ".html": "text/html",
    ".ics": "text/calendar",
    ".kml": "application/vnd.google-earth.kml+xml",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}
MANY_VISITS = 2000

Content = Builder | Mapping[str, Builder]  # One file, or those of a zip.


@dataclass
class _Shelf:
    """The files that were asked for on one `basis`, each with its plan and when it was begun."""

    basis: tuple[object, ...]
    plan_shown: Plan
    files: dict[str, tuple[Plan, float]] = field(default_factory=dict)


def offer_files_of(outcome: Outcome) -> None:
    """Call this before `download`. A change by the user withdraws the files; a better plan does not."""
    basis = workspace().turn, id(outcome.day), current_language()
    shelf: _Shelf = st.session_state.setdefault("shelf", _Shelf(basis, outcome.plan))
    if shelf.basis != basis:
        for name in shelf.files:
            _maker(name).discard()
        shelf.files.clear()
    shelf.basis, shelf.plan_shown = basis, outcome.plan


def is_large() -> bool:
    return visits_asked(workspace().day.problem) > MANY_VISITS


def download(label: str, name: str, content: Content, *, leading: bool = False) -> None:
    """`leading` makes it the page's main button."""
    look: dict[str, Any] = {"type": "primary", "width": "content"} if leading else {"width": "stretch"}
    if is_large():
        _make_first(label, name, content, look)
    else:
        download_now(label, name, content if callable(content) else partial(zipped, content), **look)


def download_now(label: str, name: str, build: Builder, **look: Any) -> None:
    language = current_language()

    def in_this_language() -> bytes:
        # Streamlit calls this from another thread, which would otherwise speak English.
        with speaking(language):
            return build()

    st.download_button(
        label,
        in_this_language,
        file_name=f"jemput-{name}",
        mime=MEDIA_TYPES[PurePosixPath(name).suffix],
        on_click="ignore",
        icon=":material/download:",
        **{"width": "stretch", **look},
    )


def _maker(name: str) -> Worker:
    return worker(f"file {name}")


def _make_first(label: str, name: str, content: Content, look: Mapping[str, Any]) -> None:
    shelf: _Shelf = st.session_state.shelf
    maker, plan, language = _maker(name), shelf.plan_shown, current_language()
    made_from, began = shelf.files.get(name, (None, 0))
    # A dropped connection also cancels a job that has its file already.
    if maker.job and maker.job.cancel.is_set() and maker.job.result is None:
        maker.discard()

    def start() -> None:
        with speaking(language):
            maker.start(partial(_make, content))
        shelf.files[name] = plan, time.monotonic()

    job = maker.job
    if job and job.running:
        with st.container():
            follow(job, lambda: _show_making(job, name, time.monotonic() - began), seconds=1)
        return
    if job and job.error:
        show_error(job.error)
    elif job:
        download_now(_("Ready: {file}", file=label), name, lambda: job.result, **{**look, "type": "primary"})
        if made_from is plan:
            return
        st.caption(_("The search has gone on since this file was made. You can make it again:"))
    st.button(label, icon=":material/download:", on_click=start, key=f"make_{name}", **look)


def _make(content: Content, job: Job) -> bytes:
    """In the share that is done, a whole folder of small files counts as one file."""
    if callable(content):
        return content()
    parts, done = Counter(path.partition("/")[0] for path in content), 0.0

    def build(path: str) -> bytes:
        nonlocal done
        job.advance((done, path))
        done += 1 / len(parts) / parts[path.partition("/")[0]]
        return content[path]()

    return zipped({path: partial(build, path) for path in content})


def _show_making(job: Job, name: str, seconds: float) -> None:
    if job.cancel.is_set():  # The file in hand cannot be interrupted, but nobody need wait for it.
        st.rerun()
    share, path = job.progress or (0, name)
    text = _("Making {file}… {seconds} s so far", file=path, seconds=number(seconds))
    show_progress(job, share, literal(text), f"stop_{name}")
