"""The table of banks or residents, edited in place. Each valid change is applied at once."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.text import refusals
from geodata.reading.headers import Kind
from geodata.reading.writing import FIELDS, record_of
from geodata.scenario import BankSite, Scenario
from jemput.language import _, current_language
from jemput.language.fields import field_hints, field_labels
from jemput.language.labels import service_label
from jemput.workspace.table_edits import Place, edited, has_position, locks_left, table_of, with_table
from solver.problem import SERVICES

NUMBERS = ("lat", "lon", "waste", "service_time", "capacity", "carts", "opening_cost")


@dataclass
class _Sitting:
    """The editor reports all changes since it was drawn from `start`. Redrawing it after each would lose its scroll."""

    key: str
    subject: tuple[str, str]
    start: Scenario
    result: Scenario
    frame: pd.DataFrame
    applied: dict[str, Any] | None = None


def render(kind: Kind) -> None:
    sitting = _sitting(kind)
    st.caption(
        _("Double-click a cell to change it. An empty cell takes the default. Tick a row's left edge to delete it.")
    )
    st.data_editor(
        sitting.frame,
        key=sitting.key,
        num_rows="dynamic",
        hide_index=True,
        column_config=column_config(kind, sitting.start.banks),
        placeholder="",
    )
    changes = st.session_state[sitting.key]
    with st.container(key="slot_data_editor"), refusals():
        if not all(map(has_position, changes["added_rows"])):
            st.info(_("A new row is added once it has a latitude and a longitude."), icon=":material/info:")
        if changes != sitting.applied and (sitting.applied or any(changes.values())):
            _apply(sitting, kind, changes)


def _sitting(kind: Kind) -> _Sitting:
    scenario, subject = workspace().scenario, (kind, current_language())
    sitting: _Sitting | None = st.session_state.get("data_sitting")
    if (
        not sitting
        or sitting.key not in st.session_state
        or sitting.subject != subject
        or sitting.result is not scenario
    ):
        st.session_state.data_sittings = st.session_state.get("data_sittings", 0) + 1
        key = f"data_editor_{st.session_state.data_sittings}"
        sitting = _Sitting(key, subject, scenario, scenario, frame_of(table_of(scenario, kind), kind))
        st.session_state.data_sitting = sitting
    return sitting


def _apply(sitting: _Sitting, kind: Kind, changes: dict[str, Any]) -> None:
    work = workspace()
    changed = {int(row): cells for row, cells in changes["edited_rows"].items()}
    places = edited(kind, table_of(sitting.start, kind), changed, changes["added_rows"], changes["deleted_rows"])
    scenario = with_table(sitting.start, kind, places)
    differs = scenario != work.scenario
    if differs:
        work.change(scenario, locks=locks_left(work.locks, scenario))
    sitting.result, sitting.applied = work.scenario, copy.deepcopy(dict(changes))
    if differs:
        st.rerun()


def frame_of(places: Sequence[Place], kind: Kind) -> pd.DataFrame:
    frame = pd.DataFrame(map(record_of, places), columns=list(FIELDS[kind]))
    return frame.astype({field: "float64" if field in NUMBERS else "string" for field in FIELDS[kind]})


def column_config(kind: Kind, banks: Sequence[BankSite]) -> dict[str, Any]:
    labels, hints, columns = field_labels(), field_hints(), st.column_config
    choices: dict[str, dict[Any, str]] = {
        "service": {service: service_label(service) for service in SERVICES},
        "status": {"open": _("Open"), "closed": _("Closed")},
        "bank": {bank.id: f"{bank.name} ({bank.id})" for bank in banks},
    }
    config = {}
    for field in FIELDS[kind]:
        label, hint = labels[field], hints[field]
        if field in choices:
            names = choices[field]
            config[field] = columns.SelectboxColumn(
                label, help=hint, options=list(names), format_func=names.__getitem__
            )
        elif field in ("lat", "lon"):
            most = 90 if field == "lat" else 180
            config[field] = columns.NumberColumn(label, min_value=-most, max_value=most, step=1e-6, format="%.6f")
        elif field in NUMBERS:
            step = 1 if field in ("carts", "opening_cost") else None
            config[field] = columns.NumberColumn(label, help=hint, min_value=0, step=step, format="localized")
        else:
            config[field] = columns.TextColumn(label, help=hint, width="medium" if field == "name" else None)
    return config
