"""The list beside the pinning map. A click on a row brings it up."""

from typing import Any

import pandas as pd
import streamlit as st

from geodata.addresses.pinning import details_of
from geodata.notes import name_of
from geodata.reading.headers import Kind
from jemput.language import _, current_language
from jemput.language.fields import field_labels
from jemput.language.labels import address_label, placed_by_label
from jemput.workspace.pins import Round

HEIGHT = 440


def render(kind: Kind, way: Round, rows: list[Any], ids: list[str], at: int) -> None:
    labels, waits, places = field_labels(), _("Waiting"), [details_of(row) for row in rows]
    sources = {by: placed_by_label(by) for by in {place.placed_by for place in places} if by}
    frame = pd.DataFrame(
        {
            "name": [name_of(place) for place in places],
            "address": [address_label(place) for place in places],
            "placed_by": [sources.get(place.placed_by, waits) for place in places],
            "within_m": pd.array([place.within_m for place in places], "float64"),
        }
    )
    key = f"data_pin_list_{kind}_{way.turn}_{hash(tuple(ids))}_{current_language()}"

    def choose() -> None:
        selection = st.session_state[key]["selection"]
        if selection["cells"]:
            way.chosen = ids[selection["cells"][0][0]]
        elif selection["rows"]:
            way.chosen = ids[selection["rows"][0]]
        st.session_state[key] = {"selection": {"rows": [way.row_up(ids)], "cells": []}}

    columns = st.column_config
    st.dataframe(
        frame,
        hide_index=True,
        height=HEIGHT,
        placeholder="",
        column_config={
            "name": columns.TextColumn(labels["name"], width=100),
            "address": columns.TextColumn(labels["address"], width=195),
            "placed_by": columns.TextColumn(labels["placed_by"], width=80),
            "within_m": columns.NumberColumn(labels["within_m"], format="localized", width=80),
        },
        key=key,
        on_select=choose,
        selection_mode=["single-row-required", "single-cell"],
        selection_default={"selection": {"rows": [at]}},
    )
