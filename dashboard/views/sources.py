"""The line under a page's maps that labels the sample and credits the data."""

import streamlit as st

from dashboard.language import say
from dashboard.views.text import literal
from geodata.credits import credits
from geodata.scenario import Scenario


def show_sources(*scenarios: Scenario) -> None:
    lines = dict.fromkeys(say(credit) for scenario in scenarios for credit in credits(scenario))
    st.caption(literal(" ".join(lines)))
