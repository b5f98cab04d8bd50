"""A plan's headline figures, with their change from the plan before."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from dashboard.language import _, number, rupiah
from dashboard.outcome import Outcome

AWAITED = "–"


def show_figures(outcome: Outcome | None, previous: Outcome | None = None, *, key: str = "figures") -> None:
    """With no outcome yet, the figures hold their places."""
    # A saving counts as one only if it was not made by serving fewer people.
    fair = outcome is not None and previous is not None and _like_for_like(outcome, previous)

    def figure(label: str, name: str, shown: Callable[[float], str], judged: bool = False, hint: str = "") -> None:
        value = getattr(outcome.figures, name) if outcome else None
        delta, arrow = _change(value, getattr(previous.figures, name) if previous else None, shown)
        st.metric(
            label,
            AWAITED if value is None else shown(value),
            delta,
            delta_color="inverse" if judged and arrow == "auto" else "off",
            delta_arrow=arrow,
            help=hint or None,
            width="content",
        )

    left_out = outcome is not None and outcome.figures.unserved > 0
    with st.container(horizontal=True, key=f"figures_{key}"):
        with st.container(horizontal=True, key=f"card_cost_{key}"):
            figure(_("Total cost, without the unserved") if left_out else _("Total cost"), "total", rupiah, fair)
            figure(_("Fixed cost"), "fixed", rupiah)
            figure(_("Travel"), "travel", rupiah)
            figure(_("Compensation"), "compensation", rupiah)
            if any(each and each.figures.opening for each in (outcome, previous)):
                figure(_("Opening banks"), "opening", rupiah)
        with st.container(horizontal=True, key=f"card_service_{key}"):
            figure(_("Carts"), "vehicles", number)
            figure(_("Distance"), "km", lambda km: _("{distance} km", distance=number(km, 1)))
            figure(_("Flexible, collected"), "flexible_collected", number)
            figure(_("Flexible, delivering"), "flexible_delivering", number)
            figure(_("Unserved"), "unserved", number, judged=True)


def _like_for_like(outcome: Outcome, previous: Outcome) -> bool:
    return (
        set(outcome.plan.unserved) == set(previous.plan.unserved)
        and outcome.day.residents.keys() == previous.day.residents.keys()
    )


def _change(
    value: float | None, before: float | None, shown: Callable[[float], str]
) -> tuple[str | None, Literal["auto", "off"]]:
    if value is None or before is None:
        return None, "off"
    size = shown(abs(value - before))
    if size == shown(0):
        return _("no change"), "off"
    return ("-" if value < before else "+") + size, "auto"
