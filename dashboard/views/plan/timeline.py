"""The day's timeline: a line for each cart, thick where it is at a stop, and grey where it is back at its bank."""

from collections.abc import Iterator, Mapping
from typing import Any

import altair as alt
import pandas as pd

from jemput.language import _, clock, number
from jemput.language.labels import route_label, window_label
from jemput.maps.palette import route_colour
from jemput.maps.trips import has_returns, numbered_trips
from jemput.planning.outcome import Outcome
from solver.report import Schedule

ROW_PIXELS, ROW_PIXELS_WITH_RETURNS = 30, 54
AT_BANK = "#7d8b86"
LABEL_PIXELS = 42  # A return's labels are left out where the one before is nearer than this.
Row = dict[str, Any]


def timeline(outcome: Outcome, routes: range) -> alt.LayerChart | alt.FacetChart:
    names, schedules = outcome.day.names, {route_label(index): outcome.report.routes[index] for index in routes}
    first = int(min(schedule.departs for schedule in schedules.values()) // 60)
    last = int(-(-max(schedule.returns for schedule in schedules.values()) // 60))
    hours = alt.Axis(
        values=[hour * 60 for hour in range(first, last + 1)],
        labelExpr=f"pad(toString(datum.value / 60), 2, '0', 'left') + '{clock(0)[2:]}'",
        labelOverlap=True,
        grid=True,
    )
    span = alt.Scale(domain=[first * 60, last * 60], nice=False)
    colours = alt.Scale(domain=list(schedules), range=[route_colour(index) for index in routes])

    def placed(rows: list[Row], **tooltip: str) -> alt.Chart:
        titles = {"place": _("Place"), "time": _("Time"), **tooltip}
        return alt.Chart(pd.DataFrame(rows)).encode(
            x=alt.X("start:Q", title=_("Time of day"), axis=hours, scale=span),
            y=alt.Y("route:N", title=None, sort=list(schedules)),
            tooltip=[alt.Tooltip(f"{field}:N", title=title) for field, title in titles.items()],
        )

    trips = [
        _row(route, trip.departs, trip.returns, names[schedule.bank], trip=trip.number)
        for route, schedule in schedules.items()
        for trip in numbered_trips(schedule)
    ]
    stops = [
        _row(route, visit.starts, visit.leaves, names[visit.resident], trip=trip.number)
        for route, schedule in schedules.items()
        for trip in numbered_trips(schedule)
        for visit in trip.visits
    ]
    with_returns = has_returns(outcome.report.routes)
    of_trip = {"trip": _("Trip")} if with_returns else {}
    in_colour: Row = {"x2": "end:Q", "color": alt.Color("route:N", scale=colours, legend=None)}
    layers = [
        placed(trips, **of_trip).mark_bar(height=3, opacity=0.5).encode(**in_colour),
        placed(stops, **of_trip).mark_bar(height=15, cornerRadius=2).encode(**in_colour),
    ]
    if with_returns:
        returns = placed(
            list(_returns(outcome, schedules)),
            **of_trip,
            load=_("Handed in"),
            waits=_("Wait (min)"),
            again=_("Leaves again"),
        )
        layers += _at_the_bank(returns)
    return alt.layer(*layers).properties(height=alt.Step(ROW_PIXELS_WITH_RETURNS if with_returns else ROW_PIXELS))


def _returns(outcome: Outcome, schedules: Mapping[str, Schedule]) -> Iterator[Row]:
    """A cart unloads from `start` to `end`, and waits until it `leaves`."""
    for route, schedule in schedules.items():
        unload_time = outcome.day.problem.vehicle_by_id[schedule.vehicle].unload_time
        before = None
        for trip in numbered_trips(schedule):
            again = trip.leaves_again
            leaves, waits = trip.returns if again is None else again, trip.wait_at_bank(unload_time)
            yield _row(
                route,
                trip.returns,
                leaves - waits,
                outcome.day.names[schedule.bank],
                trip=trip.number,
                before=before,
                leaves=leaves,
                load=_("{weight} kg", weight=number(trip.load, 1)),
                waits=number(waits),
                again="–" if again is None else clock(again),
                is_last=again is None,
            )
            before = trip.returns


def _at_the_bank(returns: alt.Chart) -> list[alt.Chart]:
    has_room = f"!isValid(datum.before) || scale('x', datum.start) - scale('x', datum.before) > {LABEL_PIXELS}"
    label: Row = {"fontSize": 11, "color": "currentColor", "opacity": alt.ExprRef(f"{has_room} ? 0.85 : 0")}
    between = returns.transform_filter("!datum.is_last")
    return [
        between.mark_bar(height=9, color=AT_BANK, opacity=0.35).encode(x2="leaves:Q"),
        # The stroke shows a return at which unloading takes no time.
        returns.mark_bar(height=21, color=AT_BANK, stroke=AT_BANK, strokeWidth=2).encode(x2="end:Q"),
        returns.mark_text(dy=-18, fontWeight=600, **label).encode(text="load:N"),
        between.mark_text(dy=19, **label).encode(x="leaves:Q", text="again:N"),
    ]


def _row(route: str, start: float, end: float, place: str, **more: object) -> Row:
    time = window_label(start, end) if end > start else clock(start)
    return {"route": route, "start": start, "end": end, "place": place, "time": time, **more}
