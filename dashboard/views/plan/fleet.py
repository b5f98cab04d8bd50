"""Fleet, hours and capacity: the settings that change less often."""

from collections.abc import Callable, Mapping
from datetime import time
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dashboard.views.state import change_settings
from dashboard.views.synced_widgets import choice, synced
from dashboard.views.text import literal
from geodata.scenario import Settings
from geodata.vehicles import speed_of, with_speeds, with_type_changed
from jemput.language import _
from jemput.language.labels import by_fleet, only_carts, vehicle_label, width_label
from jemput.workspace.vehicle_tables import has_assumed_speed
from jemput.workspace.workspace import Workspace
from solver.messages import InputError, Message

LAST_MINUTE = 24 * 60 - 1
LIMITS = ("shift", "bank_capacity")
POSITIVE = ("capacity", "speed_kmh", "cart_width")


def show_fleet(work: Workspace) -> None:
    settings = work.scenario.settings
    amount = partial(_amount, vars(settings), change_settings)
    if settings.vehicles:
        _vehicle(work)
    _hours(work, {"bank_opens": _("Banks open"), "bank_closes": _("Banks close")})
    amount("bank_capacity", _("Bank capacity (kg)"), 50)
    _hours(work, {"earliest": _("Pick-ups from"), "latest": _("Pick-ups until")})
    with _pair():
        amount("waste", _("Waste a resident (kg)"), 0.5)
        amount("service_time", _("Time at a stop (min)"), 1)
    st.caption(_("A bank or resident with figures of its own keeps them. Sample residents have weights and windows."))
    with st.container(key="slot_period_units"):
        if settings.days > 1:
            st.caption(_("Vehicles, capacities and fixed costs are for each day, and weights for each visit."))
    distances = {"streets": _("Along the streets"), "manhattan": _("Manhattan"), "euclidean": _("Straight line")}
    if work.scenario.streets is None:
        del distances["streets"]
    shown = settings.distance if settings.distance in distances else work.day.distance
    st.selectbox(_("Distances"), **choice("distance", distances, shown, lambda way: change_settings(distance=way)))
    if work.day.distance == "streets":
        amount("cart_width", width_label(settings.vehicles), 0.1)


def _vehicle(work: Workspace) -> None:
    kinds = work.scenario.settings.vehicles
    names = [vehicle_label(kind.id) for kind in kinds]
    kind = kinds[st.selectbox(_("Vehicle type"), range(len(kinds)), format_func=names.__getitem__) if kinds[1:] else 0]
    if len(kinds) == 1 and not only_carts(kinds):
        title = _("Vehicle: {name}", name=names[0])
        st.markdown(f"**{literal(title)}**")

    def change(**fields: Any) -> None:
        _take_vehicles(with_type_changed(work.scenario.settings, kind.id, **fields))

    def change_speed(speed_kmh: float) -> None:
        _take_vehicles(with_speeds(work.scenario.settings, {kind.id: speed_kmh}))

    def count(name: str, label: str, least: int, hint: str | None = None) -> None:
        keywords = synced(f"amount_{name}", int(getattr(kind, name)), lambda value: change(**{name: value}))
        st.number_input(label, least, help=hint, **keywords)

    amount = partial(_amount, vars(kind), change)
    with _pair():
        amount("capacity", by_fleet(kinds, _("Cart load (kg)"), _("Vehicle load (kg)")), 10)
        count("max_trips", _("Trips a day"), 1, _("At most so many. Between two trips it unloads at its bank."))
    with st.container(key="slot_unloading"):
        if kind.max_trips > 1:
            amount("unload_time", _("Unloading between trips (min)"), 5)
    with _pair():
        count("per_bank", by_fleet(kinds, _("Carts a bank"), _("Vehicles a bank")), 0)
        settings = work.scenario.settings
        label = _("Speed (km/h, assumed)") if has_assumed_speed(kind, settings) else _("Speed (km/h)")
        _amount({"speed_kmh": speed_of(kind, settings)}, change_speed, "speed_kmh", label, 1)
    with _pair():
        amount("fixed_cost", _("Fixed cost (Rp/day)"), 1000)
        amount("distance_cost", _("Travel cost (Rp/km)"), 10)
    amount("shift", _("Longest shift (min)"), 15)


def _take_vehicles(settings: Settings) -> None:
    change_settings(vehicles=settings.vehicles, speed_kmh=settings.speed_kmh)


def _amount(values: Mapping[str, Any], change: Callable[..., None], name: str, label: str, step: float) -> None:
    def apply(value: float) -> None:
        if name in POSITIVE and not value:
            raise InputError(Message("{setting} must be more than 0, and is unchanged.", setting=label))
        change(**{name: (value or None) if name in LIMITS else value})

    hint = _("0 means no limit.") if name in LIMITS else None
    keywords = synced(f"amount_{name}", float(values[name] or 0), apply)
    st.number_input(label, 0.0, step=float(step), format="%.10g", help=hint, **keywords)


def _hours(work: Workspace, labels: dict[str, str]) -> None:
    def apply(name: str, value: time | None) -> None:
        hours = {each: getattr(work.scenario.settings, each) for each in labels}
        hours[name] = None if value is None else value.hour * 60 + value.minute
        start, end = hours.values()
        if start is not None and end is not None and start > end:
            first, last = labels.values()
            raise InputError(
                Message("“{first}” must come before “{last}”. Both are unchanged.", first=first, last=last)
            )
        change_settings(**hours)

    with _pair():
        for name, label in labels.items():
            minutes = getattr(work.scenario.settings, name)
            shown = None if minutes is None else time(*divmod(min(round(minutes), LAST_MINUTE), 60))
            st.time_input(label, **synced(f"hour_{name}", shown, partial(apply, name)))


def _pair() -> DeltaGenerator:
    return st.container(horizontal=True, wrap=False, vertical_alignment="bottom")
