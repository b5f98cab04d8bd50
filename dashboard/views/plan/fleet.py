"""Fleet, hours and capacity: the settings that change less often."""

from dataclasses import replace
from datetime import time
from typing import Any

import streamlit as st

from dashboard.language import _
from dashboard.maps.labels import vehicle_label
from dashboard.views.bound import bound, setting
from dashboard.workspace import Workspace
from solver.messages import InputError, Message

LAST_MINUTE = 24 * 60 - 1


def show_fleet(work: Workspace) -> None:
    settings = work.scenario.settings
    if settings.vehicles:
        _vehicle(work)
    unlimited = _("no limit")
    with _pair():
        _number(_("Speed (km/h)"), 1.0, setting("speed_kmh", float(settings.speed_kmh)))
        capacity = setting("bank_capacity", _optional(settings.bank_capacity))
        _number(_("Bank capacity (kg)"), 50.0, capacity, placeholder=unlimited, value=None)
    with _pair():
        _hour(work, _("Banks open"), "bank_opens")
        _hour(work, _("Banks close"), "bank_closes")
    with _pair():
        _number(_("Waste a resident (kg)"), 0.5, setting("waste", float(settings.waste)))
        _number(_("Time at a stop (min)"), 1.0, setting("service_time", float(settings.service_time)))
    st.caption(_("A bank or resident with figures of its own keeps them. Sample residents have their own weights."))
    distances = {"streets": _("Along the streets"), "manhattan": _("Manhattan"), "euclidean": _("Straight line")}
    if work.scenario.streets is None:
        del distances["streets"]
    st.selectbox(_("Distances"), distances, format_func=distances.__getitem__, **setting("distance", work.day.distance))


def _vehicle(work: Workspace) -> None:
    kinds = work.scenario.settings.vehicles
    names = [vehicle_label(kind.id) for kind in kinds]
    chosen = st.selectbox(_("Vehicle type"), range(len(kinds)), format_func=names.__getitem__) if kinds[1:] else 0
    kind = kinds[chosen]

    def field(name: str, shown: Any) -> dict[str, Any]:
        def apply(value: Any) -> None:
            now = work.scenario.settings.vehicles
            work.change_settings(
                vehicles=tuple(replace(each, **{name: value}) if each.id == kind.id else each for each in now)
            )

        return bound(f"vehicle_{name}", shown, apply)

    with _pair():
        st.number_input(_("Carts a bank"), 0, **field("per_bank", int(kind.per_bank)))
        _number(_("Cart load (kg)"), 10.0, field("capacity", float(kind.capacity)))
    with _pair():
        _number(_("Fixed cost (Rp/day)"), 1000.0, field("fixed_cost", float(kind.fixed_cost)))
        _number(_("Travel cost (Rp/km)"), 10.0, field("distance_cost", float(kind.distance_cost)))
    shift = field("shift", _optional(kind.shift))
    _number(_("Longest shift (min)"), 15.0, shift, placeholder=_("no limit"), value=None)


def _hour(work: Workspace, label: str, name: str) -> None:
    def apply(value: time) -> None:
        settings = work.scenario.settings
        hours = {"bank_opens": settings.bank_opens, "bank_closes": settings.bank_closes}
        hours[name] = value.hour * 60 + value.minute
        if hours["bank_opens"] >= hours["bank_closes"]:
            raise InputError(Message("Banks must open before they close. The hours are unchanged."))
        work.change_settings(**hours)

    minutes = min(round(getattr(work.scenario.settings, name)), LAST_MINUTE)
    st.time_input(label, **bound(f"setting_{name}", time(*divmod(minutes, 60)), apply))


def _number(label: str, step: float, binding: dict[str, Any], **more: Any) -> None:
    st.number_input(label, 0.0, step=step, format="%g", **binding, **more)


def _pair() -> Any:
    return st.container(horizontal=True, wrap=False, vertical_alignment="bottom")


def _optional(value: float | None) -> float | None:
    return None if value is None else float(value)
