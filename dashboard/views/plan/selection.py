"""The card for whichever resident or bank was last clicked on the map."""

import streamlit as st

from dashboard.views.plan.focus import Focus
from dashboard.views.synced_widgets import choice
from dashboard.views.text import literal
from jemput.language import _, number, say
from jemput.language.labels import by_fleet, service_label, trip_count_label, window_label
from jemput.maps.scene import services
from jemput.maps.trips import has_returns, numbered_trips
from jemput.workspace import actions
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver.problem import SERVICES, Service


def show_selection(work: Workspace, focus: Focus) -> None:
    place = focus.place
    if place is None or place not in work.day.names:
        return
    with st.container(border=True, gap="xsmall", key="selection"):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            st.markdown(f"**{literal(work.day.names[place])}**", width="stretch")
            st.button(_("Close"), type="tertiary", on_click=focus.pick, args=(None,))
        (_resident if place in work.day.residents else _bank)(work, place)


def _resident(work: Workspace, place: str) -> None:
    home, outcome = work.day.residents[place], work.current
    facts = _(
        "Id {id} · {weight} kg · at home {window}",
        id=home.id,
        weight=number(home.waste or 0, 1),
        window=window_label(home.earliest, home.latest),
    )
    st.caption(literal(facts))
    if outcome:
        lines = [line for resident, line in services(outcome) if resident == place]
        trips = (trip for schedule in outcome.report.routes for trip in numbered_trips(schedule))
        lines += [trip.summary for trip in trips if not trip.is_only and place in trip.places]
        lines += [say(left.remedy, work.day.names) for left in outcome.unserved if left.resident == place]
        if place in outcome.stranded:
            lines.append(_("Collected because no bank is in range."))
        st.markdown(literal("\n".join(lines)))

    def apply(service: Service) -> None:
        work.apply(actions.edit_table, TableEdit("residents", changed={home.id: {"service": service}}))

    labels = {service: service_label(service) for service in SERVICES}
    st.radio(_("Type"), horizontal=True, **choice("selected_service", labels, home.service, apply))


def _bank(work: Workspace, place: str) -> None:
    bank, hours = work.day.problem.bank_by_id[place], work.day.banks[place]
    st.caption(literal(_("Id {id} · open {hours}", id=hours.id, hours=window_label(bank.opens, bank.closes))))
    if (outcome := work.current) is None:
        return
    load = number(outcome.report.bank_loads.get(place, 0), 1)
    sent = [schedule for schedule in outcome.report.routes if schedule.bank == place]
    counts = {"sent": len(sent), "fleet": sum(bank.fleet.values())}
    carts = by_fleet(
        outcome.day.problem.vehicles,
        _("Carts sent: {sent} of {fleet}", **counts),
        _("Vehicles sent: {sent} of {fleet}", **counts),
    )
    if has_returns(sent):
        carts += " · " + trip_count_label(sum(len(schedule.trips) for schedule in sent))
    lines = [
        _("Receives {load} kg", load=load)
        if bank.capacity is None
        else _("Receives {load} of {capacity} kg", load=load, capacity=number(bank.capacity, 1)),
        carts,
        _("Drop-offs: {count}", count=number(sum(walk.bank == place for walk in outcome.report.dropoffs))),
    ]
    st.markdown(literal("\n".join(lines)))
