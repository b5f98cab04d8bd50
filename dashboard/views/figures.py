"""A plan's headline figures, with their change from the plan before, and how far they can be trusted."""

from collections import Counter
from collections.abc import Callable
from contextlib import nullcontext
from typing import Literal

import streamlit as st

from dashboard.views.standing import show_standing, standing_in, standing_of
from dashboard.views.text import literal
from jemput.language import _, number, rupiah, short_date
from jemput.language.labels import VehicleTypes, fleet_label, vehicle_count_label, vehicles_used_label
from jemput.language.verdicts import fleet_sentence
from jemput.planning.locks import lock_count
from jemput.planning.outcome import Outcome, comparable, provisional
from jemput.workspace.state import Standing
from jemput.workspace.workspace import Workspace

AWAITED = "–"


def show_plan_figures(
    work: Workspace, outcome: Outcome | None, *, key: str = "figures", day: int | None = None
) -> None:
    """The figures of the workspace's plan, or of one that it had a moment ago."""
    state = work.state
    standing = standing_in(work, state)
    if outcome is not None and outcome is not state.outcome and standing not in ("improving", "waiting"):
        standing = standing_of(outcome)
    show_figures(
        outcome,
        state.previous if outcome else None,
        key=key,
        standing=standing,
        settling_previous=state.settling_previous,
        locked=lock_count(state.locks_in_force) > 0,
        awaited_types=work.scenario.settings.vehicles,
        day=day,
    )


def show_figures(
    outcome: Outcome | None,
    previous: Outcome | None = None,
    *,
    key: str = "figures",
    standing: Standing | None = None,
    settling_previous: bool = False,
    locked: bool = False,
    awaited_types: VehicleTypes = (),
    day: int | None = None,
) -> None:
    """With no outcome yet, the figures hold their places. A plan never looks cheaper for leaving someone out.

    The figures of a period have those of its `day` under them, and are not set against a plan of another length.
    """
    if outcome and previous and outcome.day.problem.days != previous.day.problem.days:
        previous = None
    today = outcome.on(day) if outcome and outcome.is_period and day else None
    now, before = (each.figures if each else None for each in (outcome, previous))
    both = outcome is not None and previous is not None
    fair = outcome is None or previous is None or comparable(outcome, previous)
    unsure = outcome is not None and previous is not None and provisional(outcome, previous)

    def figure(label: str, name: str, shown: Callable[[float], str], *, judged: bool = False) -> None:
        delta, changed = _change(getattr(now, name), getattr(before, name), shown) if both else (None, False)
        if shown is rupiah and not fair:
            delta, changed = _("not comparable"), False
        value = shown(getattr(now, name)) if now else AWAITED
        # Green or red is a verdict, which a provisional change has not earned.
        colour: Literal["inverse", "off"] = "inverse" if judged and changed and not unsure else "off"
        with st.container(gap=None, width="content") if today else nullcontext():
            st.metric(label, value, delta, colour, delta_arrow="off", width="content")
            if today and name != "unserved":
                st.caption(f"{short_date(today.day.dates[0])}: **{shown(getattr(today.figures, name))}**")

    with st.container(horizontal=True, key=f"figures_{key}"):
        with st.container(horizontal=True, key=f"card_cost_{key}"):
            total = _("Total cost, without the unserved") if now and now.unserved else _("Total cost")
            figure(total, "total", rupiah, judged=True)
            figure(_("Fixed cost"), "fixed", rupiah)
            figure(_("Travel"), "travel", rupiah)
            figure(_("Compensation"), "compensation", rupiah)
            if any(each and each.opening for each in (now, before)):
                figure(_("Opening banks"), "opening", rupiah)
            with st.container(horizontal=True, vertical_alignment="center", key=f"foot_cost_{key}"):
                show_standing(standing or (standing_of(outcome) if outcome else "planning"))
                if outcome is not None and unsure:
                    st.caption(_provisional_note(outcome, settling_previous), width="content")
        with st.container(horizontal=True, key=f"card_service_{key}"):
            fleet = vehicles_used_label(outcome.day.problem) if outcome else fleet_label(awaited_types)
            figure(fleet, "vehicles", number)
            figure(_("Distance"), "km", lambda km: _("{distance} km", distance=number(km, 1)))
            figure(_("Flexible, collected"), "flexible_collected", number)
            figure(_("Flexible, delivering"), "flexible_delivering", number)
            figure(_("Unserved"), "unserved", number, judged=True)
            with st.container(vertical_alignment="center", key=f"foot_service_{key}"):
                st.caption(literal(_about_the_fleet(outcome, locked)))


def _about_the_fleet(outcome: Outcome | None, locked: bool) -> str:
    if outcome is None:
        return ""
    problem, figures = outcome.day.problem, outcome.figures
    finding = _busiest(outcome) if outcome.is_period else fleet_sentence(problem, outcome.fleet_finding, locked=locked)
    if figures.trips_made == figures.vehicles:
        return finding
    return _("{count} trips in all.", count=number(figures.trips_made)) + " " + finding


def _busiest(outcome: Outcome) -> str:
    by_day = Counter(route.day for route in outcome.plan.routes)
    if not by_day:
        return ""
    fleet = vehicle_count_label(outcome.day.problem.vehicles, max(by_day.values()))
    return _("At most {fleet} on one day.", fleet=fleet)


def _provisional_note(outcome: Outcome, settling_previous: bool) -> str:
    if not outcome.settled:
        return _("Changes are provisional.")
    if settling_previous:
        return _("Changes are provisional: settling the plan before.")
    return _("Changes are provisional: the plan before had not settled.")


def _change(value: float, before: float, shown: Callable[[float], str]) -> tuple[str, bool]:
    """The change in words, and whether it is large enough to show."""
    size = shown(abs(value - before))
    if size == shown(0):
        return _("no change"), False
    return ("-" if value < before else "+") + size, True
