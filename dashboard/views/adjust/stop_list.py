"""A route's stops in order, with its returns to the bank between them."""

from collections.abc import Iterator, Mapping

import pandas as pd
import streamlit as st
from streamlit import column_config as columns

from jemput.language import _, clock, number
from jemput.maps.trips import numbered_trips
from solver.report import Schedule

RETURN_MARK = "↩"
RETURN_STYLE = "background-color: rgba(128, 128, 128, 0.16); font-weight: 600"
PHONE_WIDTHS = {"stop": 34, "name": 112, "time": 96, "load": 78}  # So that all four fit. They grow where there is room.


def show_stops(schedule: Schedule, names: Mapping[str, str]) -> None:
    table, widths = pd.DataFrame(_rows(schedule, names), columns=["stop", "name", "time", "load"]), PHONE_WIDTHS
    if len(schedule.trips) == 1:
        table, widths = table.drop(columns="load"), {}
    heads = {
        "stop": columns.NumberColumn("#", format="%d", width=widths.get("stop")),
        "name": columns.TextColumn(_("Resident"), width=widths.get("name")),
        "time": columns.TextColumn(_("Time"), width=widths.get("time")),
        "load": columns.TextColumn(_("Load (kg)"), width=widths.get("load"), alignment="right"),
    }
    styled = table.style.apply(lambda row: [RETURN_STYLE if pd.isna(row["stop"]) else ""] * len(row), axis=1)
    st.dataframe(styled, hide_index=True, height=290, column_config=heads, placeholder=RETURN_MARK)


def _rows(schedule: Schedule, names: Mapping[str, str]) -> Iterator[tuple[int | None, str, str, str]]:
    """A return has no number, and its time runs from reaching the bank to leaving it again."""
    for trip in numbered_trips(schedule):
        for stop, visit in enumerate(trip.visits, trip.first_stop):
            yield stop, names[visit.resident], clock(visit.starts), number(visit.load, 1)
        if trip.leaves_again is not None:
            back, leaves = clock(trip.returns), clock(trip.leaves_again)
            stay = back if back == leaves else f"{back}–{leaves}"
            yield None, _("Unload trip {trip}", trip=trip.number), stay, number(trip.load, 1)
