"""The rows that wait or are rough: pick one, click the map, and the next comes up."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from dashboard.views.data import names, pin_list
from dashboard.views.data.roughness import show_roughness
from dashboard.views.map import Aim, show_places
from dashboard.views.state import undo, workspace
from dashboard.views.text import literal, refusals
from geodata.addresses.pinning import (
    details_of,
    every_rt_has_a_pin,
    pinned,
    readdressed,
    to_pin,
    tried_again,
    waiting_of,
)
from geodata.identity import Renames
from geodata.notes import name_of
from geodata.reading.area import Point
from geodata.reading.headers import Kind
from geodata.scenario import Scenario, Waiting
from jemput.language import _, say
from jemput.language.fields import field_labels
from jemput.language.labels import address_label, rough_lines
from jemput.workspace import pins
from jemput.workspace.table_edits import table_of
from jemput.workspace.typed_position import typed_position


def begin(kind: Kind) -> None:
    """Start afresh on a new list."""
    st.session_state[f"data_round_{kind}"] = pins.Round(turn=_round(kind).turn + 1)
    st.session_state[f"data_pinning_{kind}"] = True


def render(kind: Kind) -> bool:
    """Whether it shows its map. The page then shows no other, so that a click has one meaning."""
    if report := st.session_state.pop("data_pinned", None):
        st.toast(literal(report), icon=":material/pin_drop:", duration="long")
    scenario = _scenario(kind)
    if not (rows := to_pin(scenario, kind)):
        return False
    is_open = st.session_state.setdefault(f"data_pinning_{kind}", bool(waiting_of(scenario, kind)))
    with st.container(border=True, key="data_pinning"):
        _show_header(kind, scenario, is_open)
        if is_open:
            _show_work(kind, scenario, rows)
    return is_open


def offer_retry(kind: Kind, key: str) -> None:
    scenario = _scenario(kind)
    hint = _("Places the waiting and the rough rows again, with the streets, areas and pins that there are now.")
    if st.button(_("Try the addresses again"), icon=":material/refresh:", help=hint, key=key):
        with refusals():
            with st.spinner(_("Placing the rows…")):
                progress = tried_again(scenario, kind)
            _finish(kind, progress.scenario, pins.outcome_of_trying(progress))


def _round(kind: Kind) -> pins.Round:
    return st.session_state.setdefault(f"data_round_{kind}", pins.Round())


def _scenario(kind: Kind) -> Scenario:
    return pins.to_work_on(workspace().scenario, kind)


def _finish(kind: Kind, after: Scenario, report: str, up: str | None = None, renames: Renames | None = None) -> None:
    workspace().apply(pins.take, kind, after, renames)
    _round(kind).go_to(up)
    st.session_state.data_pinned = report
    st.rerun()


def _show_header(kind: Kind, scenario: Scenario, is_open: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="data_pin_header"):
        st.subheader(_("Positions to pin"), anchor=False, width="content")
        with st.container(horizontal=True, gap="xsmall"):
            show_roughness(table_of(scenario, kind), len(waiting_of(scenario, kind)))
        if st.button(
            _("Done for now") if is_open else _("Pin them on the map"),
            icon=":material/check:" if is_open else ":material/pin_drop:",
            key="data_pin_switch",
        ):
            st.session_state[f"data_pinning_{kind}"] = not is_open
            st.rerun()
    if not scenario.banks:
        text = _("No bank in this list has a position yet. Until your first pin, plans use the sample's banks.")
        st.info(text, icon=":material/info:")
    elif kind == "banks":
        st.caption(_("Each pin helps to place the banks with a like address. Plans leave out rows that wait."))
    elif every_rt_has_a_pin(scenario):
        st.caption(_("Every RT has a pin, so you can plan now. Further pins make the routes more exact."))
    else:
        st.caption(_("Pin one home in each RT, and its neighbours are placed roughly. Plans leave out rows that wait."))


def _show_work(kind: Kind, scenario: Scenario, rows: list[Any]) -> None:
    ids, turn = [details_of(row).id for row in rows], _round(kind)
    at = turn.row_up(ids)
    row = rows[at]
    _show_row(kind, row, ids)
    on_map, beside = st.columns([4, 3])
    with beside:
        pin_list.render(kind, turn, rows, ids, at)
        _offer_correction(kind, scenario, details_of(row))
    aim = _aim(kind, scenario, row)
    with on_map:
        banks = scenario.banks if kind == "banks" else list(workspace().day.banks.values())
        homes = () if kind == "banks" else table_of(scenario, kind)
        click = show_places(
            banks, homes, key=f"pin_map_{kind}", streets=scenario.streets, height=pin_list.HEIGHT, aim=aim
        )
        typed = _ask_position(kind, turn.turn)
        problems = st.container(key="slot_data_pin")
    with st.container(horizontal=True, vertical_alignment="center", key="data_pin_names"):
        st.caption(literal(names.summary(scenario)))
        offer_retry(kind, "data_retry")
    with problems, refusals():
        # A click that was made before this row came up was meant for another.
        if click and click.about == aim.id:
            _pin(kind, scenario, row, (round(click.lat, 6), round(click.lon, 6)))
        elif typed:
            point, notes = typed_position(typed, [aim.at])
            _pin(kind, scenario, row, point, [say(note) for note in notes])


def _pin(kind: Kind, scenario: Scenario, row: Any, point: Point, notes: Sequence[str] = ()) -> None:
    place = details_of(row)
    progress = pinned(scenario, kind, place.id, *point)
    _round(kind).last_pin = point
    report = " ".join([_("{name} is pinned.", name=name_of(place)), *notes, *pins.gains(progress)])
    _finish(kind, progress.scenario, report)


def _aim(kind: Kind, scenario: Scenario, row: Any) -> Aim:
    if not isinstance(row, Waiting):
        return Aim(row.id, (row.lat, row.lon), row.within_m)
    return Aim(row.details.id, _round(kind).last_pin or pins.where_to_look(scenario, kind))


def _show_row(kind: Kind, row: Any, ids: list[str]) -> None:
    place = details_of(row)
    how = " · ".join(rough_lines(row.placed_by, row.within_m)) if place is row else _("It has no position yet.")
    with st.container(horizontal=True, vertical_alignment="center", key="data_pin_row"):
        with st.container(gap=None):
            request = _("Click the map where {name} is.", name=name_of(place))
            st.markdown(f"**{literal(request)}**")
            st.markdown(literal(address_label(place) or _("It has no address.")))
            st.caption(literal(how))
        st.button(
            _("Skip"), icon=":material/skip_next:", on_click=_round(kind).skip, args=(ids,), disabled=len(ids) < 2
        )
        cannot = not workspace().state.can_undo
        st.button(_("Undo"), icon=":material/undo:", on_click=_undo, args=(kind,), disabled=cannot, key="data_unpin")


def _undo(kind: Kind) -> None:
    """The row whose pin is taken back comes up again."""
    listed = {details_of(row).id for row in to_pin(workspace().scenario, kind)}
    undo()
    back = (details_of(row).id for row in to_pin(workspace().scenario, kind))
    _round(kind).go_to(next((own_id for own_id in back if own_id not in listed), None))


def _ask_position(kind: Kind, turn: int) -> str:
    with st.form(f"data_typed_{kind}", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        label = _("Or paste a position, map link or plus code")
        text = st.text_input(label, placeholder="-7.8031, 110.3881", max_chars=2000, key=f"data_typed_{kind}_{turn}")
        return text.strip() if st.form_submit_button(_("Pin"), icon=":material/pin_drop:") else ""


def _offer_correction(kind: Kind, scenario: Scenario, place: Any) -> None:
    labels, suffix = field_labels(), f"{kind}_{_round(kind).turn}_{place.id}"
    with st.expander(_("Correct the address, or delete the row")), refusals():
        with st.form(f"data_address_{kind}", border=False):
            address = st.text_input(labels["address"], place.address or "", key=f"data_address_{suffix}")
            rt, rw = (
                column.text_input(labels[unit], getattr(place, unit) or "", key=f"data_{unit}_{suffix}")
                for unit, column in zip(("rt", "rw"), st.columns(2), strict=True)
            )
            with st.container(horizontal=True):
                corrected = st.form_submit_button(_("Save and try it"), icon=":material/edit_location_alt:")
                deleted = st.form_submit_button(_("Delete the row"), icon=":material/delete:")
        if corrected:
            progress = readdressed(scenario, kind, place.id, **pins.typed_address(place, address, rt, rw))
            moved = progress.placed or progress.moved
            report = (
                _("It was placed by its address.") if moved else _("The address is saved, but places it no better.")
            )
            _finish(kind, progress.scenario, report, up=place.id)
        if deleted:
            after, renames = pins.without_row(scenario, kind, place.id)
            _finish(kind, after, _("{name} is deleted.", name=name_of(place)), renames=renames)
