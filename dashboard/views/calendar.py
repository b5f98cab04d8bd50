"""A period as weeks by weekdays. Each day is a button that puts it on the map; calendar.css makes the grid."""

import re

import streamlit as st

from dashboard.views.chosen_day import choose_day, chosen_day
from dashboard.views.text import literal
from jemput.language import _, day_and_month, long_date, number, weekday_name
from jemput.language.labels import fleet_label
from jemput.maps.days import DayTotals, day_totals
from jemput.planning.outcome import Outcome


def show_calendar(outcome: Outcome) -> None:
    days, chosen, types = day_totals(outcome), chosen_day(outcome), outcome.day.problem.vehicles
    measures = [_("Open banks"), fleet_label(types), _("Stops"), _("Weight (kg)")]
    with st.container(key="calendar", gap="xsmall"):
        with st.container(key="calendar_grid"):
            for weekday in range(7):
                st.caption(weekday_name(weekday, short=True), text_alignment="center")
            for _blank in range(days[0].date.weekday()):
                st.space(1)
            for day in days:
                st.button(
                    _label(day, measures, chosen=day.number == chosen),
                    key=f"calendar_day_{day.number}",
                    type="secondary" if day.banks else "tertiary",
                    width="stretch",
                    on_click=choose_day,
                    args=(outcome, day.number),
                )
        with st.container(key="calendar_key"):
            st.caption(" ".join(f":small[{literal(measure)}]" for measure in measures))
        shown = days[chosen - 1]
        summary = re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", shown.summary(types))  # A number stays with its unit.
        st.markdown(f"**{long_date(shown.date)}**  \n{literal(summary)}")


def _label(day: DayTotals, measures: list[str], *, chosen: bool) -> str:
    """What is in italics or code is for screen readers. On the screen, the grid, icons and colour say the same.

    The label marks the chosen day, as a button whose type changes loses the keyboard's focus.
    """
    date = day_and_month(day.date) if 1 in (day.number, day.date.day) else str(day.date.day)
    parts = [f"*{weekday_name(day.date.weekday())}*", f"**~~{date}~~**" if day.holiday else f"**{date}**"]
    if day.holiday:
        parts.append(_("Holiday"))
    elif day.banks:
        values = (day.banks, day.vehicles, day.stops, day.waste)
        parts += [f":small[*{literal(name)}* {number(value)}]" for name, value in zip(measures, values, strict=True)]
    else:
        parts.append("*" + _("No work") + "*")
    return " ".join([*parts, "`" + _("On the map") + "`"] if chosen else parts)
