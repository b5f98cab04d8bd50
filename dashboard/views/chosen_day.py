"""The day of a period that this tab shows. It is held as a date, so that it outlives plans and changes of period."""

import streamlit as st

from jemput.planning.outcome import Outcome


def choose_day(outcome: Outcome, day: int) -> None:
    st.session_state.chosen_day = outcome.day.dates[day - 1], day in outcome.working_days


def chosen_day(outcome: Outcome) -> int:
    """Numbered from 1. If a new plan takes all the work off that day, the nearest day with work takes its place."""
    if not outcome.is_period:
        return 1
    date, had_work = st.session_state.get("chosen_day", (None, False))
    dates, working = outcome.day.dates, outcome.working_days
    day = dates.index(date) + 1 if date in dates else 1
    # A day that was just struck out stays, so that it can be put back.
    if date not in dates or (had_work and date.isoformat() not in outcome.day.scenario.settings.holidays):
        day = min(working, key=lambda other: abs(other - day), default=day)
    if working or date in dates:
        choose_day(outcome, day)
    return day
