"""The line under a page's maps that labels the sample and credits the data."""

import streamlit as st

from dashboard.views.text import literal
from geodata.credits import credits
from geodata.scenario import Scenario
from jemput.language import say


def show_sources(*scenarios: Scenario) -> None:
    lines = dict.fromkeys(say(credit) for scenario in scenarios for credit in credits(scenario))
    st.caption(literal(" ".join(lines)))
