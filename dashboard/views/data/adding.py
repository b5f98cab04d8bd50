"""Typing in a bank or a resident: where the map was clicked, or as the only bank, for those who have no file."""

from typing import Any

import streamlit as st

from dashboard.views.data import pinning
from dashboard.views.map import show_places
from dashboard.views.page_setup import use_language
from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from geodata.reading.area import Point, centre_of
from geodata.reading.headers import Kind
from jemput.language import _
from jemput.language.fields import field_hints, field_labels
from jemput.language.labels import service_label
from jemput.workspace import actions
from jemput.workspace.own_bank import with_only_bank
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
            st.session_state.data_adding = kind, (round(click.lat, 6), round((click.lon + 180) % 360 - 180, 6))
        # The click is remembered because a plan that arrives reruns the page, and would close the dialog.
        if asked := st.session_state.get("data_adding"):
            title = _("Add a resident") if asked[0] == "residents" else _("Add a bank") if asked[1] else _("Your bank")
            st.dialog(title, on_dismiss=_close)(_ask)(*asked)


def offer_one_bank() -> None:
    if st.button(_("No file? Type in your bank"), icon=":material/edit:"):
        st.session_state.data_adding = "banks", None


def _close() -> None:
    st.session_state.pop("data_adding", None)


def _ask(kind: Kind, at: Point | None) -> None:
    """With no position, it is the only bank, and is pinned afterwards."""
    use_language()
    work = workspace()
    if at:
        st.caption(literal(f"{at[0]:.6f}, {at[1]:.6f}"))
    else:
        st.caption(_("It replaces the banks in use. Next you will show where it is, on the map."))
    with st.form("data_add", border=False):
        cells = _ask_fields(kind)
        submitted = st.form_submit_button(_("Add"), type="primary", icon=":material/add_location_alt:")
    if not submitted:
        return
    with refusals():
        if at:
            work.apply(actions.edit_table, TableEdit(kind, added=[{"lat": at[0], "lon": at[1], **cells}]))
        else:
            work.apply(actions.change_scenario, with_only_bank(work.scenario, cells))
            pinning.begin(kind)
        st.session_state.data_readings = readings(cells)
        _close()
        st.rerun()


def _ask_fields(kind: Kind) -> dict[str, Any]:
    labels, default = field_labels(), _("Default")
    cells: dict[str, Any] = {"name": st.text_input(labels["name"], max_chars=200)}
    if kind == "residents":
        names = {service: service_label(service) for service in SERVICES}
        cells["service"] = st.radio(labels["service"], SERVICES, format_func=names.__getitem__, horizontal=True)
    else:
        cells["carts"] = st.number_input(labels["carts"], min_value=0, value=None, placeholder=default)
    amount, *times = ("capacity", "opens", "closes") if kind == "banks" else ("waste", "earliest", "latest")
    cells[amount] = st.number_input(labels[amount], min_value=0.0, value=None, step=1.0, placeholder=default)
    for field, column in zip(times, st.columns(2), strict=True):
        cells[field] = column.text_input(labels[field], placeholder=default)
    return cells | _ask_days(kind)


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
