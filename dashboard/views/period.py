"""The period that is planned: its length, its first date and its holidays, and the offer of four weeks."""

from datetime import date
from functools import partial

import streamlit as st

from dashboard.views.offers import offer
from dashboard.views.state import change_settings, go_to, workspace
from dashboard.views.synced_widgets import attempt, choice, synced
from geodata.day_rules import FIRST_DATE, LAST_DATE
from geodata.period.offer import MONTH_DAYS, period_offer
from jemput.language import _, current_language, ngettext, say, short_date
from jemput.workspace.workspace import Workspace

ANY_DAY = 0  # Among the lengths of a period, one day with no date.


def offer_period(work: Workspace, *, on_plan_page: bool = True) -> bool:
    """Whether there is a reason to offer one."""
    if (reason := period_offer(work.day)) is None:
        return False
    text, take = say(reason, work.day.names), partial(attempt, _set_length, MONTH_DAYS) if on_plan_page else None
    if offer(text, _("Plan four weeks"), "date_range", key="plan_four_weeks", on_click=take) and not on_plan_page:
        _set_length(MONTH_DAYS)
        go_to("plan")
    return True


def show_period(work: Workspace) -> None:
    days, dates = work.scenario.settings.days, work.day.dates
    shown = days if dates or st.session_state.get("wants_date") else ANY_DAY
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", key="period"):
        st.selectbox(_("Period"), **choice("period_days", _lengths(days), shown, _set_length))
        if shown != ANY_DAY:
            _first_date(dates[0] if dates else None, needed=days > 1)
    with st.container(key="slot_holidays"):
        if days > 1:
            _show_holidays(work)


def show_holiday_button(work: Workspace, day: date) -> None:
    holidays = set(_holidays(work))
    st.button(
        _("Remove the holiday") if day in holidays else _("Strike out as a holiday"),
        icon=":material/event_available:" if day in holidays else ":material/event_busy:",
        key="strike_out",
        disabled=day not in work.day.dates,
        on_click=attempt,
        args=(_set_holidays, work, sorted(holidays ^ {day})),
    )


def _lengths(days: int) -> dict[int, str]:
    usual = {ANY_DAY: _("One day"), 1: _("One date"), 7: _("A week"), 14: _("A fortnight"), MONTH_DAYS: _("Four weeks")}
    # An odd length from a project stays among the choices, so that the user can come back to it.
    st.session_state.period_lengths = lengths = {*st.session_state.get("period_lengths", usual), days}
    return {each: usual.get(each) or ngettext("{count} day", "{count} days", each) for each in sorted(lengths)}


def _set_length(days: int) -> None:
    """At one day the first date is set aside, as the banks may well be shut on it. It comes back with a period."""
    state = workspace().state
    start, key = state.project.scenario.settings.start, f"first_date_{state.projects_opened}"
    if days > 1:
        change_settings(days=days, start=start or st.session_state.get(key))
    else:
        st.session_state[key] = start or st.session_state.get(key)
        change_settings(days=1, start=None)
    st.session_state.wants_date = days == 1


def _first_date(first: date | None, *, needed: bool) -> None:
    keywords = synced("period_start", first, lambda day: change_settings(start=day), f"_{needed}_{current_language()}")
    if not needed:
        # Only a date input that starts empty can be emptied again.
        st.session_state.setdefault(keywords["key"], first)
        keywords["value"] = None
    label = _("First date") if needed else _("Date")
    st.date_input(label, min_value=FIRST_DATE, max_value=LAST_DATE, format="DD/MM/YYYY", **keywords)


def _show_holidays(work: Workspace) -> None:
    dates = work.day.dates
    variant = f"_{current_language()}_{dates[0]}_{len(dates)}"
    keywords = synced("holidays", _holidays(work), lambda days: _set_holidays(work, days), variant)
    default = keywords.pop("value")
    hint = _("Dates on which no bank opens")
    st.multiselect(_("Holidays"), dates, default, short_date, placeholder=hint, select_all=False, **keywords)


def _holidays(work: Workspace) -> list[date]:
    return [day for day in work.day.dates if day.isoformat() in work.scenario.settings.holidays]


def _set_holidays(work: Workspace, days: list[date]) -> None:
    """Those outside the period stay, for when it moves."""
    inside = {day.isoformat() for day in work.day.dates}
    change_settings(holidays=[*(day for day in work.scenario.settings.holidays if day not in inside), *days])
