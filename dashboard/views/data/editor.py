"""The table of banks or residents, edited in place. Each valid change is applied at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from geodata.fleets import CARTS, type_of_carts
from geodata.reading.headers import ROUGHNESS_ROLES, Kind
from geodata.reading.writing import FIELDS
from geodata.scenario import Scenario
from jemput.language import _, current_language, say
from jemput.language.fields import field_hints, field_labels
from jemput.language.labels import service_label, vehicle_label
from jemput.workspace import actions
from jemput.workspace.grid import Grid, changes_other_cells, has_position
from jemput.workspace.table_edits import Cells
from jemput.workspace.typed_days import readings
from solver.problem import SERVICES

NUMBERS = ("lat", "lon", "waste", "monthly_waste", "service_time", "capacity", "carts", "opening_cost", "within_m")
WIDE = ("name", "open_days", "weekday_hours", "address")


@dataclass
class _Editor:
    """The editor as it was drawn. It stays through its own edits, since redrawing it would lose its scroll."""

    key: str
    subject: tuple[str, str]
    frame: pd.DataFrame
    columns: dict[str, Any]
    grid: Grid
    result: Scenario


def render(kind: Kind) -> None:
    editor = _editor(kind)
    st.caption(
        _("Double-click a cell to change it. An empty cell takes the default. Tick a row's left edge to delete it.")
    )
    st.data_editor(
        editor.frame,
        key=editor.key,
        num_rows="dynamic",
        hide_index=True,
        column_config=editor.columns,
        placeholder="",
    )
    changes = st.session_state[editor.key]
    with st.container(key="slot_data_editor"), refusals():
        if not all(map(has_position, changes["added_rows"])):
            st.info(_("A new row is added once it has a latitude and a longitude."), icon=":material/info:")
        _apply(editor, changes)
        for reading in st.session_state.pop("data_readings", ()):
            st.toast(literal(say(reading)), icon=":material/info:", duration="long")


def _editor(kind: Kind) -> _Editor:
    scenario, subject = workspace().scenario, (kind, current_language())
    editor: _Editor | None = st.session_state.get("data_editor")
    if not editor or editor.key not in st.session_state or editor.subject != subject or editor.result is not scenario:
        st.session_state.data_editors_drawn = st.session_state.get("data_editors_drawn", 0) + 1
        key, grid = f"data_editor_{st.session_state.data_editors_drawn}", Grid.of(scenario, kind)
        editor = _Editor(key, subject, frame_of(grid.drawn, kind), column_config(kind, scenario), grid, scenario)
        st.session_state.data_editor = editor
    return editor


def _apply(editor: _Editor, changes: dict[str, Any]) -> None:
    work, before = workspace(), editor.result
    edited = {int(row): cells for row, cells in changes["edited_rows"].items()}
    grid, edit = editor.grid.after(before, edited, changes["added_rows"], changes["deleted_rows"])
    if edit.changed or edit.added or edit.deleted:
        work.apply(actions.edit_table, edit)
        rows = (*edit.changed.values(), *edit.added)
        st.session_state.data_readings = dict.fromkeys(reading for cells in rows for reading in readings(cells))
    editor.grid, editor.result = grid, work.scenario
    if edit.changed and changes_other_cells(edit, before, editor.result):
        del st.session_state.data_editor
    if editor.result is not before:
        st.rerun()


def frame_of(records: Sequence[Cells], kind: Kind) -> pd.DataFrame:
    """Roughness stands beside the position, if any row is rough."""
    fields = [field for field in FIELDS[kind] if field not in ROUGHNESS_ROLES]
    if any(record["placed_by"] for record in records):
        after = fields.index("lon") + 1
        fields[after:after] = ROUGHNESS_ROLES
    frame = pd.DataFrame(records, columns=fields)
    return frame.astype({field: "float64" if field in NUMBERS else "string" for field in fields})


def column_config(kind: Kind, scenario: Scenario) -> dict[str, Any]:
    labels, hints, columns = field_labels(), field_hints(scenario.settings.vehicles), st.column_config
    if (counted := type_of_carts(scenario.settings)) != CARTS:
        labels["carts"] += f" ({vehicle_label(counted)})"
    # A tie may also be a name, or that of a bank which has left the list.
    ties = [home.bank for home in scenario.residents if home.bank]
    banks = {bank.id: f"{bank.name} ({bank.id})" for bank in scenario.banks}
    choices: dict[str, dict[Any, str]] = {
        "service": {service: service_label(service) for service in SERVICES},
        "status": {"open": _("Open"), "closed": _("Closed")},
        "bank": banks | {tie: tie for tie in ties if tie not in banks},
    }
    config = {}
    for field in FIELDS[kind]:
        label, hint = labels[field], hints[field]
        if field in choices:
            names = choices[field]
            config[field] = columns.SelectboxColumn(
                label,
                help=hint,
                options=list(names),
                format_func=names.__getitem__,
                width=110 if field == "service" else None,
            )
        elif field in ("lat", "lon"):
            most = 90 if field == "lat" else 180
            config[field] = columns.NumberColumn(label, min_value=-most, max_value=most, step=1e-6, format="%.6f")
        elif field in NUMBERS:
            step = 1 if field in ("carts", "opening_cost") else None
            config[field] = columns.NumberColumn(label, help=hint, min_value=0, step=step, format="localized")
        else:
            config[field] = columns.TextColumn(label, help=hint, width="medium" if field in WIDE else None)
    config["placed_by"] = columns.TextColumn(labels["placed_by"], help=hints["placed_by"], disabled=True)
    config["within_m"] = columns.NumberColumn(
        labels["within_m"], help=hints["within_m"], format="localized", disabled=True
    )
    return config
