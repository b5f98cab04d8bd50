"""A file before it is used: its points, the column taken for each field, and what was repaired or left out."""

from collections import Counter
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.views.data import addresses, pinning
from dashboard.views.data.editor import column_config, frame_of
from dashboard.views.data.roughness import show_roughness
from dashboard.views.map import show_places
from dashboard.views.state import workspace
from dashboard.views.tables import show_table
from dashboard.views.text import literal, refusals, show_error
from geodata.addresses.pinning import details_of
from geodata.reading import Reading
from geodata.reading.area import CITY_KM, centre_of, km
from geodata.reading.headers import ADDRESS_ROLES, ROUGHNESS_ROLES
from geodata.reading.notes import grouped, row_ranges
from geodata.scenario import Waiting
from jemput.language import _, current_language, ngettext, number, say
from jemput.language.fields import field_labels
from jemput.workspace import actions
from jemput.workspace.grid import cells_of
from jemput.workspace.upload import Choices, Upload

_IDENTITY = ("lat", "lon", "position", "id", "name")
FIELD_ORDER = {
    "banks": (*_IDENTITY, "status", "opens", "closes", "hours", "capacity", "carts", "opening_cost"),
    "residents": (*_IDENTITY, "bank", "earliest", "latest", "window", "service", "waste", "service_time"),
}
LATER_FIELDS = {
    "banks": ("open_days", "weeks", "frequency", "weekday_hours"),
    "residents": ("frequency", "possible_days", "weeks", "monthly_waste", "phone"),
}
ZONES = [f"{zone}{side}" for zone in range(46, 55) for side in "SN"]
ENCODINGS = ("utf-8", "cp1252", "mac_roman", "cp850", "cp1250", "cp1251", "cp1256", "gb18030", "cp932", "cp949")


def render(upload: Upload) -> None:
    if upload.is_outdated(workspace().scenario):
        _read_again(upload, upload.choices)
    reading, streets = upload.answered, workspace().scenario.streets
    with st.container(border=True):
        _show_verdict(upload)
    with st.container(key="slot_data_names"):
        addresses.offer_names(upload)
    # Streets that have just arrived were taken above.
    if workspace().scenario.streets is not streets:
        st.rerun()
    if reading is None:
        if upload.document or upload.choices != Choices():
            _show_choices(upload)
        return
    if reading.places:
        on_map, choices = st.columns([4, 3], gap="medium")
        with on_map:
            _show_map(upload, reading)
        with choices:
            _show_choices(upload)
    else:
        _show_choices(upload)
    _show_notes(reading)
    _show_rows(upload, reading)


def _read_again(upload: Upload, choices: Choices) -> None:
    with st.spinner(_("Placing the rows…") if choices.locate else _("Reading the file…")):
        st.session_state.data_uploads[upload.kind] = upload.understood(workspace().scenario, choices)
    st.session_state.data_files += 1
    st.rerun()


def _show_rows(upload: Upload, reading: Reading[Any]) -> None:
    scenario = workspace().scenario
    st.subheader(_("As it was understood"), anchor=False)
    numbers, rows = zip(*reading.every_row(), strict=True)
    unplaced = {"lat": None, "lon": None, "placed_by": _("Waiting")}
    records = [
        {**cells_of(details_of(row), scenario.settings), **(unplaced if isinstance(row, Waiting) else {})}
        for row in rows
    ]
    frame = frame_of(records, upload.kind)
    frame.insert(0, "row", numbers)
    config = {"row": st.column_config.NumberColumn(_("Row")), **column_config(upload.kind, scenario)}
    st.dataframe(frame, hide_index=True, column_config=config, placeholder="")


def _show_verdict(upload: Upload) -> None:
    reading = upload.answered
    if reading is None and upload.addresses:
        st.subheader(literal(upload.name), anchor=False)
    elif reading is None:
        show_error(upload.error or "")
    else:
        count, file = len(reading.places) + len(reading.waiting), upload.name
        found = (
            ngettext("{count} bank in {file}", "{count} banks in {file}", count, file=file)
            if upload.kind == "banks"
            else ngettext("{count} resident in {file}", "{count} residents in {file}", count, file=file)
        )
        st.subheader(literal(found), anchor=False)
        _show_counts(reading)
    if (choices := addresses.offer(upload)) != upload.choices:
        _read_again(upload, choices)
    _ask_service(upload)
    with st.container(horizontal=True):
        use = _("Use these banks") if upload.kind == "banks" else _("Use these residents")
        first = not upload.addresses or upload.choices.locate
        used = reading is not None and st.button(use, type="primary" if first else "secondary", icon=":material/check:")
        dropped = st.button(_("Cancel") if reading else _("Choose another file"), icon=":material/close:")
    with refusals():
        if used:
            workspace().apply(actions.change_scenario, upload.applied_to(workspace().scenario))
            pinning.begin(upload.kind)
        if used or dropped:
            del st.session_state.data_uploads[upload.kind]
            st.rerun()


def _ask_service(upload: Upload) -> None:
    if not (count := upload.without_service):
        return
    question = ngettext(
        "The file gives no service for {count} resident. How are they served?",
        "The file gives no service for {count} residents. How are they served?",
        count,
    )
    answers: dict[Any, str] = {
        "pickup": _("All are collected"),
        "flexible": _("All are flexible: the plan chooses"),
        "mix": _("The mix on the Plan page deals them types"),
    }
    key, index = f"data_service_{st.session_state.data_files}_{current_language()}", list(answers).index(upload.service)
    answer = st.radio(question, list(answers), index, answers.__getitem__, key=key, horizontal=True)
    if answer != upload.service:
        st.session_state.data_uploads[upload.kind] = replace(upload, service=answer)
        st.rerun()


def _show_counts(reading: Reading[Any]) -> None:
    rows = Counter(kind for kind, _row in {(note.kind, note.row) for note in reading.notes})
    with st.container(horizontal=True, gap="small", vertical_alignment="center"):
        if rows["skipped"]:
            st.badge(ngettext("{count} row left out", "{count} rows left out", rows["skipped"]), color="red")
        show_roughness(reading.places, len(reading.waiting))
        if rows["doubt"]:
            st.badge(_("{count} to check", count=number(rows["doubt"])), color="orange")
        if rows["repair"]:
            st.badge(ngettext("{count} row repaired", "{count} rows repaired", rows["repair"]), color="blue")
        st.caption(_("Check the map and the notes below. Nothing changes until you use the file."))


def _show_map(upload: Upload, reading: Reading[Any]) -> None:
    scenario, places = workspace().scenario, reading.places
    centre = centre_of([(place.lat, place.lon) for place in places])
    near = [bank for bank in workspace().day.banks.values() if km((bank.lat, bank.lon), centre) <= CITY_KM]
    banks, residents = (places, ()) if upload.kind == "banks" else (near, places)
    # A map keeps its zoom for as long as its key, and these points may have moved far.
    key = f"data_preview_map_{len(places)}_{centre}"
    show_places(banks, residents, key=key, streets=scenario.streets if near else None, height=470)
    if upload.kind == "residents" and not near:
        st.warning(
            _("None of the banks in use is near these residents. Load their banks too."), icon=":material/warning:"
        )


def _show_choices(upload: Upload) -> None:
    st.subheader(_("Which column is what"), anchor=False)
    choices = upload.choices
    # Widgets start afresh with each reading, since one correction can move other fields.
    prefix = f"data_choice_{st.session_state.data_files}_{current_language()}"
    if len(upload.sheets) > 1:
        index = upload.sheets.index(upload.sheet) if upload.sheet in upload.sheets else None
        sheet = st.selectbox(_("Sheet"), upload.sheets, index, key=f"{prefix}_sheet")
        if sheet not in (upload.sheet, None):
            choices = replace(choices, sheet=sheet, columns={})
    if upload.headers:
        choices = _chosen_columns(upload, choices, FIELD_ORDER[upload.kind], prefix)
        days = _("Opening days") if upload.kind == "banks" else _("Days and telephone")
        for title, roles, expanded in (
            (_("Address"), (*ADDRESS_ROLES, *ROUGHNESS_ROLES), upload.reading is None),
            (days, LATER_FIELDS[upload.kind], False),
        ):
            taken = ", ".join(upload.columns[role] for role in roles if role in upload.columns)
            with st.expander(literal(f"{title}: {taken}" if taken else title), expanded=expanded):
                choices = _chosen_columns(upload, choices, roles, prefix)
    with st.expander(_("UTM zone and text encoding"), expanded=upload.reading is None and not upload.addresses):
        left, right = st.columns(2)
        with left:
            zone = _optional(_("UTM zone"), ZONES, choices.utm_zone, f"{prefix}_utm")
        with right:
            encoding = _optional(_("Text encoding"), list(ENCODINGS), choices.encoding, f"{prefix}_encoding")
    choices = replace(choices, utm_zone=zone, encoding=encoding)
    if choices != upload.choices:
        _read_again(upload, choices)


def _chosen_columns(upload: Upload, choices: Choices, roles: tuple[str, ...], prefix: str) -> Choices:
    labels, options = field_labels(), ["", *upload.headers]
    with st.container(horizontal=True, vertical_alignment="bottom", key=f"data_columns_{roles[0]}"):
        for role in roles:
            taken = upload.columns.get(role, "")
            header = st.selectbox(
                labels[role],
                options,
                options.index(taken),
                format_func=lambda name: name or "–",
                key=f"{prefix}_{role}",
            )
            if header != taken:
                choices = choices.with_column(role, header or None)
    return choices


def _optional(label: str, values: list[str], value: str | None, key: str) -> str | None:
    options, automatic = ["", *values], _("Automatic")
    index = options.index(value or "")
    return st.selectbox(label, options, index, format_func=lambda name: name or automatic, key=key) or None


def _show_notes(reading: Reading[Any]) -> None:
    st.subheader(_("Notes on the file"), anchor=False)
    if not reading.notes:
        st.caption(_("Every row was read as it stands."))
        return
    kinds = {
        "skipped": _("Left out"),
        "waiting": _("Waiting"),
        "doubt": _("To check"),
        "placed": _("Placed"),
        "repair": _("Repaired"),
        "default": _("Default"),
        "layout": _("Layout"),
    }
    lines = [
        (kinds[kind], row_ranges(rows) or _("All"), say(message)) for kind, rows, message in grouped(reading.notes)
    ]
    show_table(pd.DataFrame(lines, columns=[_("Kind"), _("Rows"), _("Note")]), wrap=True, key="data_notes")
