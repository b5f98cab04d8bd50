"""The Data page's layout: where a table comes from, then either a file's preview or the table itself."""

from functools import partial

import streamlit as st

from dashboard.views import real_data
from dashboard.views.data import adding, central, editor, names, next_step, pinning, preview
from dashboard.views.picking import pick_button
from dashboard.views.state import undo, workspace
from dashboard.views.text import heading, literal, refusals
from geodata.addresses.pinning import to_pin, waiting_of
from geodata.in_play import open_banks
from geodata.reading import limits
from geodata.reading.headers import Kind
from geodata.scenario import Scenario, Settings
from jemput.exports.places_workbook import table_workbook
from jemput.language import _, current_language, ngettext, number, speaking
from jemput.workspace import actions, pins
from jemput.workspace.table_edits import table_of, with_sample
from jemput.workspace.upload import Upload

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def render() -> None:
    heading(_("Data"), _("Bring your own banks and residents, or change the ones in use."))
    titles: dict[Kind, str] = {"banks": _("Banks"), "residents": _("Residents")}
    step = st.container(key="slot_next_step")
    with st.container(key="data_kind"):
        kind = pick_button(st.segmented_control, _("Table"), "data_shown", titles, label_visibility="collapsed")
    uploads = st.session_state.setdefault("data_uploads", {})
    if kind in uploads:
        with st.container(key="data_preview"):
            preview.render(uploads[kind])
        return
    with step, refusals():
        next_step.render(kind)
    with st.container(key="slot_data_pinning"):
        is_pinning = pinning.render(kind)
    scenario = pins.to_work_on(workspace().scenario, kind)
    with st.container(key="data_table"):
        _show_table(kind, scenario, with_map=bool(scenario.banks) and not is_pinning)
    with st.container(key="slot_data_central"):
        if kind == "banks" and scenario.banks:
            central.render()
    unfinished = bool(to_pin(scenario, kind))
    real_data.render_own_streets(for_addresses=unfinished)
    names.render_areas()
    if unfinished and names.has_names(workspace().scenario):
        pinning.offer_retry(kind, "data_retry_below")


def _show_table(kind: Kind, scenario: Scenario, *, with_map: bool) -> None:
    left, right = st.columns([2, 3])
    with left.container(border=True, height="content" if with_map else "stretch"):
        _show_source(kind, scenario)
    with (left if with_map else right).container(border=True, height="stretch"):
        _offer_upload(kind)
    if with_map:
        with right:
            adding.render(kind)
    if scenario.banks:
        editor.render(kind)


def _show_source(kind: Kind, scenario: Scenario) -> None:
    work = workspace()
    rows, in_play = len(table_of(scenario, kind)), len(work.day.banks if kind == "banks" else work.day.residents)
    count = (
        ngettext("{count} bank", "{count} banks", rows)
        if kind == "banks"
        else ngettext("{count} resident", "{count} residents", rows)
    )
    st.subheader(count, anchor=False)
    used = _("Plans use {used} of them.", used=number(in_play)) if in_play < rows else ""
    if waiting := waiting_of(scenario, kind):
        used += " " + ngettext("{count} more waits for a position.", "{count} more wait for a position.", len(waiting))
    st.caption(literal(f"{_origin(scenario, kind)} {used}"))
    source = scenario.bank_source if kind == "banks" else scenario.resident_source
    usable = len(open_banks(scenario)) if kind == "banks" else rows
    with st.container(horizontal=True), refusals():
        every_row = (*table_of(scenario, kind), *waiting)
        workbook = partial(_workbook, current_language(), kind, every_row, scenario.settings, _origin(scenario, kind))
        st.download_button(_("Download the table"), workbook, f"{kind}.xlsx", XLSX, icon=":material/download:")
        if in_play < usable and st.button(_("Use all"), icon=":material/done_all:"):
            work.apply(actions.change_settings, **{"bank_count" if kind == "banks" else "resident_count": None})
            st.rerun()
        can_restore = source.kind != "sample" or with_sample(scenario, kind) != scenario
        if can_restore and st.button(_("Back to the sample"), icon=":material/restart_alt:"):
            work.apply(actions.change_scenario, with_sample(scenario, kind))
            st.rerun()
        if work.state.can_undo and st.button(_("Undo"), icon=":material/undo:", key="data_undo"):
            undo()
            st.rerun()


def _origin(scenario: Scenario, kind: Kind) -> str:
    source = scenario.bank_source if kind == "banks" else scenario.resident_source
    if source.kind == "sample":
        return _("A synthetic sample, not real places.")
    if source.kind == "city":
        return _("From the map of Dinas Lingkungan Hidup Kota Yogyakarta.")
    return _("From {file}.", file=source.name) if source.name else _("Your own list.")


def _offer_upload(kind: Kind) -> None:
    # A new key empties the uploader, so that the same file can be brought again.
    key = f"data_file_{kind}_{st.session_state.setdefault('data_files', 0)}"
    file = st.file_uploader(
        _("Load a file of banks") if kind == "banks" else _("Load a file of residents"),
        key=key,
        max_upload_size=limits.FILE_BYTES // limits.MEGABYTE,
    )
    st.caption(
        _(
            "Excel, ODS, CSV, KML, KMZ, GeoJSON, GPX, GeoPackage or a zipped Shapefile. "
            "Each row needs a position or an address."
        )
    )
    template = partial(_workbook, current_language(), kind, (), Settings(), "")
    with st.container(horizontal=True):
        st.download_button(
            _("Download a template"), template, f"{kind}-template.xlsx", XLSX, icon=":material/table_view:"
        )
        if kind == "banks" and pins.to_work_on(workspace().scenario, kind).bank_source.kind != "file":
            adding.offer_one_bank()
    if file:
        with st.spinner(_("Reading the file…")):
            upload = Upload.received(kind, file.name, file.getvalue(), workspace().scenario)
        st.session_state.data_uploads[kind] = upload
        st.session_state.data_files += 1
        st.rerun()


def _workbook(language: str, kind: Kind, places: tuple, settings: Settings, credit: str) -> bytes:
    with speaking(language):
        return table_workbook(kind, places, settings, credit)
