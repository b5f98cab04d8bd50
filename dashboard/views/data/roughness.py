"""Badges that say how well a list is placed."""

from collections.abc import Sequence
from statistics import median_low
from typing import Any

import streamlit as st

from jemput.language import _, ngettext, number


def show_roughness(places: Sequence[Any], waiting: int) -> None:
    radii = [place.within_m for place in places if place.placed_by]
    if waiting:
        st.badge(ngettext("{count} waits for a position", "{count} wait for a position", waiting), color="red")
    if radii:
        count, metres = number(len(radii)), number(median_low(radii))
        st.badge(_("{count} rough, typically within {metres} m", count=count, metres=metres), color="orange")
    if (waiting or radii) and len(places) > len(radii):
        st.badge(_("{count} exact", count=number(len(places) - len(radii))), color="green")
