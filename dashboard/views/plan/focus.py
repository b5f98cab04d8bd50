"""What the user has picked out, on the map or beside it."""

from dataclasses import dataclass

import streamlit as st

from dashboard.views.map import Click
from jemput.planning.outcome import Outcome


@dataclass
class Focus:
    """The map is told only of choices made outside it, as each telling sends the whole scene again."""

    outcome: Outcome | None = None
    place: str | None = None
    route: int | None = None
    route_for_map: int | None = None
    turn: int = 0

    def clicked(self, click: Click) -> None:
        # The click may have been on the plan before this one.
        routes = len(self.outcome.plan.routes) if self.outcome else 0
        self.place, self.route = click.id, click.route if click.route is not None and click.route < routes else None

    def pick(self, route: int | None) -> None:
        self.place, self.route, self.route_for_map = None, route, route
        self.turn += 1


def focus_on(outcome: Outcome | None) -> Focus:
    """This tab's focus. A chosen route lapses with its day, and lives on in a better plan for the same day."""
    focus: Focus = st.session_state.setdefault("focus", Focus())
    before, focus.outcome = focus.outcome, outcome
    if before is None or outcome is None or (before.day is not outcome.day and before.plan != outcome.plan):
        focus.route = focus.route_for_map = None
    elif before.plan != outcome.plan:
        stops = () if focus.route is None else before.plan.routes[focus.route].stops
        focus.route = focus.route_for_map = _route_with(outcome, {focus.place} if focus.place else set(stops))
    return focus


def _route_with(outcome: Outcome, stops: set[str]) -> int | None:
    """The route that has most of these stops."""
    shared = [len(stops.intersection(route.stops)) for route in outcome.plan.routes]
    return shared.index(max(shared)) if any(shared) else None
