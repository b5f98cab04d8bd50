"""What the user has picked out, on the map or beside it."""

from dataclasses import dataclass

import streamlit as st

from dashboard.views.map import Click
from jemput.planning.outcome import Outcome
from solver.plan import Plan


@dataclass
class Focus:
    """The map is told only of choices made outside it, as each telling sends the whole scene again."""

    plan: Plan | None = None
    place: str | None = None
    route: int | None = None
    route_for_map: int | None = None
    turn: int = 0

    def clicked(self, click: Click) -> None:
        self.place, self.route = click.id, click.route

    def pick(self, route: int | None) -> None:
        self.place, self.route, self.route_for_map = None, route, route
        self.turn += 1


def focus_on(outcome: Outcome | None) -> Focus:
    """This tab's focus. A chosen route lapses with the plan that it was chosen in."""
    focus: Focus = st.session_state.setdefault("focus", Focus())
    plan = outcome.plan if outcome else None
    if plan != focus.plan:
        focus.plan, focus.route, focus.route_for_map = plan, None, None
    return focus
