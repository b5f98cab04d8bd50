"""A plan's headline figures, with their change from the plan before."""

from collections.abc import Callable

import streamlit as st

from jemput.language import _, number, rupiah
from jemput.planning.outcome import Outcome, comparable

AWAITED = "–"


def show_figures(outcome: Outcome | None, previous: Outcome | None = None, *, key: str = "figures") -> None:
    """With no outcome yet, the figures hold their places. A plan never looks cheaper for leaving someone out."""
    now, before = (each.figures if each else None for each in (outcome, previous))
    both = outcome is not None and previous is not None
    fair = outcome is None or previous is None or comparable(outcome, previous)

    def figure(label: str, name: str, shown: Callable[[float], str], *, judged: bool = False) -> None:
        delta, changed = _change(getattr(now, name), getattr(before, name), shown) if both else (None, False)
        if shown is rupiah and not fair:
            delta, changed = _("not comparable"), False
        value = shown(getattr(now, name)) if now else AWAITED
        st.metric(label, value, delta, "inverse" if judged and changed else "off", delta_arrow="off", width="content")

    with st.container(horizontal=True, key=f"figures_{key}"):
        with st.container(horizontal=True, key=f"card_cost_{key}"):
            total = _("Total cost, without the unserved") if now and now.unserved else _("Total cost")
            figure(total, "total", rupiah, judged=True)
            figure(_("Fixed cost"), "fixed", rupiah)
            figure(_("Travel"), "travel", rupiah)
            figure(_("Compensation"), "compensation", rupiah)
            if any(each and each.opening for each in (now, before)):
                figure(_("Opening banks"), "opening", rupiah)
        with st.container(horizontal=True, key=f"card_service_{key}"):
            figure(_("Carts"), "vehicles", number)
            figure(_("Distance"), "km", lambda km: _("{distance} km", distance=number(km, 1)))
            figure(_("Flexible, collected"), "flexible_collected", number)
            figure(_("Flexible, delivering"), "flexible_delivering", number)
            figure(_("Unserved"), "unserved", number, judged=True)


def _change(value: float, before: float, shown: Callable[[float], str]) -> tuple[str, bool]:
    """The change in words, and whether it is large enough to show."""
    size = shown(abs(value - before))
    if size == shown(0):
        return _("no change"), False
    return ("-" if value < before else "+") + size, True
