"""What the user has picked out, on the map or beside it."""

from dataclasses import dataclass

import streamlit as st

from dashboard.views.map import Click
from jemput.planning.outcome import Outcome


@dataclass
class Focus:
    """The map is told only of choices made outside it, as each telling sends the whole scene again.

    Routes are counted within the `day`.
    """

    outcome: Outcome | None = None
    day: int = 1
    place: str | None = None
    route: int | None = None
    route_for_map: int | None = None
    turn: int = 0

    def clicked(self, click: Click) -> None:
        # The click may have been on the plan before this one.
        routes = len(self.outcome.on(self.day).plan.routes) if self.outcome else 0
        self.place, self.route = click.id, click.route if click.route is not None and click.route < routes else None

    def pick(self, route: int | None) -> None:
        self.place, self.route, self.route_for_map = None, route, route
        self.turn += 1


def focus_on(outcome: Outcome | None, day: int = 1) -> Focus:
    """This tab's focus. A chosen route lapses with its day, and lives on in a better plan for the same day."""
    focus: Focus = st.session_state.setdefault("focus", Focus())
    before, day_before = focus.outcome, focus.day
    focus.outcome, focus.day = outcome, day
    if before is None or outcome is None or (before.day is not outcome.day and before.plan != outcome.plan):
        focus.route = focus.route_for_map = None
    elif before.plan != outcome.plan or day != day_before:
        stops = () if focus.route is None or day != day_before else before.on(day).plan.routes[focus.route].stops
        focus.route = focus.route_for_map = _route_with(outcome.on(day), {focus.place} if focus.place else set(stops))
    return focus


def _route_with(outcome: Outcome, stops: set[str]) -> int | None:
    """The route that has most of these stops."""
    shared = [len(stops.intersection(route.stops)) for route in outcome.plan.routes]
    return shared.index(max(shared)) if any(shared) else None
