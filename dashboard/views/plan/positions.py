"""Says that the plan rests on rough positions or leaves waiting rows out, and leads to where they are pinned."""

import streamlit as st

from dashboard.views.data import pinning
from dashboard.views.state import go_to
from dashboard.views.text import literal
from geodata.day import Day
from geodata.position_notes import waiting_count
from geodata.reading.headers import Kind
from jemput.language import _, say


def show_positions(day: Day) -> None:
    if not (summary := day.position_summary):
        return
    # A row that is left out matters more than one that is rough.
    show = st.warning if waiting_count(day.scenario) else st.info
    with st.container(horizontal=True, vertical_alignment="center", key="positions"):
        show(literal(" ".join(map(say, summary))), icon=":material/not_listed_location:")
        if st.button(_("Pin them on the Data page"), icon=":material/add_location_alt:", key="to_pinning"):
            st.session_state.data_shown = kind = _first_to_pin(day)
            pinning.begin(kind)
            go_to("data")


def _first_to_pin(day: Day) -> Kind:
    """Rows that wait come before rough ones, and banks before residents."""
    if waiting_count(day.scenario):
        return "banks" if day.scenario.waiting_banks else "residents"
    return "banks" if any(bank.placed_by for bank in day.banks.values()) else "residents"
