"""Bringing in real data: Yogyakarta's on the first page, and streets for users' own places on the Data page."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st
from pandas import DataFrame

from dashboard.views.jobs import follow, worker
from dashboard.views.page_setup import use_language
from dashboard.views.state import workspace
from dashboard.views.tables import show_table
from dashboard.views.text import literal, refusals, show_error
from geodata import store
from geodata.changes import without_streets
from geodata.credits import street_credit
from geodata.download.http import Step, Watch
from geodata.download.streets import MOST_KM2, area_km2, box_around, download_streets, refreshed_streets
from geodata.download.yogyakarta import Fetched, download_city
from geodata.scenario import Scenario
from geodata.street_notes import outdated_streets
from geodata.streets.files import MOST_BYTES, read_streets
from jemput.language import _, number, say
from jemput.workspace import actions
from jemput.workspace.jobs import Job
from jemput.workspace.real_data import take_city, take_refreshed, take_streets
from jemput.workspace.stand_ins import without_stand_ins

CITY, STREETS, REFRESH = "city_download", "street_download", "street_refresh"
REDRAW_SECONDS = 1.5  # Each redraw holds up the thread that prepares the streets.


def render() -> None:
    """The way from the sample to the real city. It goes once both the city's banks and streets are in use."""
    running = _is_running(CITY, _take_city)
    scenario = workspace().scenario
    kind = without_stand_ins(scenario).bank_source.kind
    if not running and (kind == "sample" or (kind == "city" and scenario.streets is None)):
        st.button(
            _("Use real Yogyakarta data"),
            icon=":material/cloud_download:",
            help=_("Downloads the city's waste banks and its streets once. They then work offline too."),
            on_click=_start_city,
            key="use_real_data",
        )
    if not running:
        _offer_refresh()
    if "damage_told" not in st.session_state:
        st.session_state.damage_told = True
        for damage in store.damage():
            st.toast(literal(say(damage)), icon=":material/warning:", duration="infinite")
    if fetched := st.session_state.get("city_report"):
        st.dialog(_("Real Yogyakarta data"), on_dismiss=_close_report)(_report)(fetched)


def _offer_refresh(*, says_why: bool = False) -> None:
    work = workspace()
    if _is_running(REFRESH, lambda old_and_fresh: work.apply(take_refreshed, *old_and_fresh)):
        return
    if (streets := work.scenario.streets) is None or not streets.outdated:
        return
    if says_why:
        st.info(say(outdated_streets()), icon=":material/history:")
    st.button(
        _("Refresh the streets"),
        icon=":material/sync:",
        help=say(outdated_streets())
        + " "
        + _("This downloads them from OpenStreetMap. Only the area's corners are sent."),
        on_click=_start,
        args=(REFRESH, lambda watch: (streets, refreshed_streets(streets, watch))),
        key="refresh_streets",
    )


def _start_city() -> None:
    _close_report()
    _start(CITY, partial(download_city, only_missing=True))


def _close_report() -> None:
    st.session_state.city_report = None


def _report(fetched: Fetched) -> None:
    use_language()
    for failure in fetched.failures:
        show_error(failure)
    for note in fetched.notes:
        st.caption(literal(say(note)))
    if fetched.banks and not fetched.streets:
        st.write(_("The city's banks did arrive, and are in use."))
    elif fetched.streets and not fetched.banks:
        st.write(_("The city's streets did arrive, and are in use."))
    elif fetched.failures:
        st.write(_("Nothing was changed. Banks and streets can also be loaded from files, on the Data page."))
    with st.container(horizontal=True):
        again = fetched.failures and st.button(_("Try again"), type="primary", on_click=_start_city)
        if st.button(_("Close"), on_click=_close_report, key="close_city_report") or again:
            st.rerun()


def render_own_streets(coming: Sequence[Any] = (), *, for_addresses: bool = False) -> None:
    """Load streets from a file, or fetch those around the scenario's places, or around those `coming` from a file."""
    take = partial(take_streets, for_addresses=for_addresses)
    st.subheader(_("Streets"), anchor=False)
    with st.container():
        running = _is_running(STREETS, lambda streets: workspace().apply(take, streets))
    with st.container(key="slot_outdated_streets"):
        if not running:
            _offer_refresh(says_why=True)
    work = workspace()
    streets = work.scenario.streets
    if streets is None:
        st.caption(_("No streets are loaded, so distances are Manhattan."))
    else:
        st.caption(literal(say(street_credit(streets)) + " " + _("Length: {km} km.", km=number(streets.km))))
    fetching, loading = st.columns(2, border=True)
    with fetching:
        _offer_fetch(work.scenario, coming, running, for_addresses)
    with loading:
        key = f"streets_file_{st.session_state.get('street_files', 0)}"
        label = _("Or load a file: Overpass JSON, .osm or GraphML")
        st.file_uploader(
            label, key=key, on_change=_load_file, args=(key,), disabled=running, max_upload_size=MOST_BYTES // 2**20
        )
    if not coming and (far := work.day.far_from_streets()):
        st.caption(_("These places are far from any street, and are reached from the nearest in a straight line."))
        rows = {_("Name"): [name for name, km in far], _("Distance (m)"): [round(km * 1000) for name, km in far]}
        show_table(DataFrame(rows))
    if streets is not None and st.button(_("Remove the streets"), icon=":material/delete:", key="remove_streets"):
        work.apply(actions.change_scenario, without_streets(work.scenario))
        st.rerun()


def _offer_fetch(scenario: Scenario, coming: Sequence[Any], running: bool, for_addresses: bool) -> None:
    # The sample's residents are about to be replaced, and would make it a download of the whole city.
    leaving = for_addresses and scenario.resident_source.kind == "sample"
    box = box_around([*scenario.banks, *(() if leaving else workspace().day.residents.values()), *coming])
    if coming and area_km2(box) > MOST_KM2:
        box = box_around(coming)  # They are in another town.
    st.write(_("Fetch the streets around these banks and residents from OpenStreetMap."))
    if scenario.bank_source.kind == "sample" and not coming:
        st.caption(_("The sample lies in Yogyakarta. For another town, load your banks and pin one first."))
    st.caption(
        _(
            "Only the corners of the area are sent. It covers {area} km², and the limit is {most} km².",
            area=number(area_km2(box)),
            most=number(MOST_KM2),
        )
    )
    st.button(
        _("Fetch the streets"),
        icon=":material/cloud_download:",
        on_click=_start,
        args=(STREETS, partial(download_streets, box)),
        disabled=running,
        key="fetch_streets",
    )


def _load_file(key: str) -> None:
    if upload := st.session_state[key]:
        name, content = upload.name, upload.getvalue()
        st.session_state.street_files = st.session_state.get("street_files", 0) + 1
        _start(STREETS, lambda watch: read_streets(content, name=name))


def _start(name: str, work: Callable[[Watch], Any]) -> None:
    worker(name).start(lambda job: work(Watch(job.report, job.cancel)))


def _is_running(name: str, take: Callable[[Any], None]) -> bool:
    """Show a job's progress, or take its result once it has ended."""
    job = worker(name).job
    if job is None:
        return False
    if not job.running and workspace().backlog.job:
        return True  # The result would be refused now, so it waits.
    if job.running:
        follow(job, partial(_show_progress, name, job), REDRAW_SECONDS)
        return True
    worker(name).discard()
    if job.error:
        show_error(job.error)
    else:
        with refusals():
            take(job.result)
    return False


def _show_progress(name: str, job: Job) -> None:
    step = job.progress or Step("preparing")
    with st.container(horizontal=True, vertical_alignment="center", width=460):
        share = {"banks": 0.1, "streets": 0.25 + 0.55 * step.seconds / (step.seconds + 20), "preparing": 0.85}
        st.progress(share[step.stage] if job.progress else 0.0, literal(say(step.message)))
        if st.button(_("Stop"), icon=":material/stop_circle:", key=f"stop_{name}"):
            worker(name).discard()
            st.rerun()


def _take_city(fetched: Fetched) -> None:
    workspace().apply(take_city, fetched)
    st.session_state.city_report = fetched if fetched.failures or fetched.notes else None
