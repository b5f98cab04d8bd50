"""Each cart's stops, load and hours, as bars that make an unfair split plain."""

import pandas as pd
import streamlit as st
from streamlit import column_config as columns

from dashboard.views.text import literal
from jemput.language import _, clock, number
from jemput.language.labels import by_fleet, route_label, vehicle_label
from jemput.maps.palette import COST_COLOURS
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.by_hand.workload import spread, workloads


def show_carts(draft: Draft) -> None:
    if not (loads := workloads(draft)):
        return
    st.subheader(
        by_fleet(draft.outcome.day.problem.vehicles, _("Each cart's day"), _("Each vehicle's day")), anchor=False
    )
    st.caption(literal(spread(loads, draft.outcome.day.problem.vehicles)))
    marks = [_("breaks a rule") if load.broken else _("locked") if load.locked else "" for load in loads]
    table = pd.DataFrame(
        {
            "route": " · ".join(filter(None, (route_label(index), mark))),
            "stops": load.stops,
            "trips": _("{made} of {most}", made=number(load.trips), most=number(load.vehicle.max_trips)),
            "load": load.heaviest_trip,
            "hours": load.hours,
            "times": f"{clock(load.schedule.departs)}–{clock(load.schedule.returns)}",
            "km": number(load.schedule.distance, 1),
            "bank": draft.outcome.day.names[load.schedule.bank],
            "vehicle": vehicle_label(load.vehicle.id),
        }
        for index, (load, mark) in enumerate(zip(loads, marks, strict=True))
    ).round({"load": 0, "hours": 1})
    full = {
        "stops": max(load.stops for load in loads),
        "load": max(max(load.vehicle.capacity, load.heaviest_trip) for load in loads),
        "hours": max(max((load.vehicle.max_duration or 0) / 60, load.hours) for load in loads),
    }
    heads = {"stops": _("Stops"), "load": _("Load (kg)"), "hours": _("Hours")}
    if any(load.vehicle.max_trips > 1 for load in loads):
        heads["load"] = _("Heaviest trip (kg)")
    else:
        del table["trips"]
    bars = {
        name: columns.ProgressColumn(head, format="localized", max_value=full[name] or 1, color=COST_COLOURS["fixed"])
        for name, head in heads.items()
    }
    route = columns.TextColumn(_("Route"), width=200 if any(marks) else None)
    texts = {"trips": _("Trips"), "times": _("Out and back"), "bank": _("Bank"), "vehicle": _("Vehicle")}
    distance = columns.TextColumn(_("Distance (km)"), alignment="right")
    st.dataframe(table, hide_index=True, column_config={**bars, **texts, "route": route, "km": distance})
