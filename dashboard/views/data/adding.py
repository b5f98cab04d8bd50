"""The map of the table in use, where a click adds a bank or a resident."""

from typing import Any

import streamlit as st

from dashboard.views.map import show_places
from dashboard.views.page_setup import use_language
from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from geodata.reading.area import centre_of
from geodata.reading.headers import Kind
from jemput.language import _
from jemput.language.fields import field_hints, field_labels
from jemput.language.labels import service_label
from jemput.workspace import actions
from jemput.workspace.table_edits import TableEdit, table_of
from jemput.workspace.typed_days import readings
from solver.problem import SERVICES


def render(kind: Kind) -> None:
    work = workspace()
    scenario = work.scenario
    places = table_of(scenario, kind)
    in_play = {home.id: home for home in work.day.residents.values()}  # These have their service from the mix.
    banks = places if kind == "banks" else list(work.day.banks.values())
    residents = [] if kind == "banks" else [in_play.get(home.id, home) for home in places]
    # A map keeps its zoom for as long as its key: through edits, but not into another town.
    lat, lon = centre_of([(place.lat, place.lon) for place in places or scenario.banks])
    key = f"data_map_{round(lat)}_{round(lon)}"
    click = show_places(banks, residents, key=key, streets=scenario.streets, height=410)
    st.caption(
        _("Click the map to add a bank there.") if kind == "banks" else _("Click the map to add a resident there.")
    )
    with st.container(key="slot_data_added"), refusals():
        if click and click.kind == "empty":
            st.session_state.data_click = kind, round(click.lat, 6), round((click.lon + 180) % 360 - 180, 6)
        # The click is remembered because a plan that arrives reruns the page, and would close the dialog.
        if asked := st.session_state.get("data_click"):
            title = _("Add a bank") if asked[0] == "banks" else _("Add a resident")
            st.dialog(title, on_dismiss=_forget_click)(_ask)(*asked)


def _forget_click() -> None:
    st.session_state.pop("data_click", None)


def _ask(kind: Kind, lat: float, lon: float) -> None:
    use_language()
    work, labels = workspace(), field_labels()
    st.caption(literal(f"{lat:.6f}, {lon:.6f}"))
    with st.form("data_add", border=False):
        cells: dict[str, Any] = {"lat": lat, "lon": lon, "name": st.text_input(labels["name"], max_chars=200)}
        default = _("Default")
        if kind == "residents":
            names = {service: service_label(service) for service in SERVICES}
            cells["service"] = st.radio(labels["service"], SERVICES, format_func=names.__getitem__, horizontal=True)
        amount, *times = ("capacity", "opens", "closes") if kind == "banks" else ("waste", "earliest", "latest")
        cells[amount] = st.number_input(labels[amount], min_value=0.0, value=None, step=1.0, placeholder=default)
        for field, column in zip(times, st.columns(2), strict=True):
            cells[field] = column.text_input(labels[field], placeholder=default)
        cells |= _ask_days(kind)
        submitted = st.form_submit_button(_("Add"), type="primary", icon=":material/add_location_alt:")
    if submitted:
        with refusals():
            work.apply(actions.edit_table, TableEdit(kind, added=[cells]))
            st.session_state.data_readings = readings(cells)
            _forget_click()
            st.rerun()


def _ask_days(kind: Kind) -> dict[str, str]:
    labels, hints = field_labels(), field_hints(workspace().scenario.settings.vehicles)
    if kind == "banks":
        return {"open_days": st.text_input(labels["open_days"], placeholder=_("Every day"), help=hints["open_days"])}
    cells = {}
    with st.expander(_("Days, address and telephone")):
        for fields in (("frequency", "possible_days"), ("address", "phone"), ("rt", "rw")):
            for field, column in zip(fields, st.columns(2), strict=True):
                cells[field] = column.text_input(labels[field], max_chars=200, help=hints[field])
    return cells
