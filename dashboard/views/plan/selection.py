"""The card for whichever resident or bank was last clicked on the map."""

import streamlit as st

from dashboard.views.chosen_day import choose_day
from dashboard.views.plan.focus import Focus
from dashboard.views.state import go_to
from dashboard.views.synced_widgets import choice
from dashboard.views.text import literal
from geodata.day_words import frequency_in_words
from geodata.scenario import BankSite, Household
from jemput.language import _, number, say, short_date
from jemput.language.labels import address_label, by_fleet, rough_lines, service_label, trip_count_label, window_label
from jemput.maps.days import date_lines, why_shut
from jemput.maps.scene import carry_lines, services, unserved_lines
from jemput.maps.trips import has_returns, numbered_trips
from jemput.planning.outcome import Outcome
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
        # The focus's plan is the one on the map. It says nothing once a change has outdated it.
        outcome = focus.outcome if work.current and focus.outcome and place in focus.outcome.day.names else None
        (_resident if place in work.day.residents else _bank)(work, place, outcome, focus.day)


def _resident(work: Workspace, place: str, outcome: Outcome | None, day: int) -> None:
    home = work.day.residents[place]
    facts = _(
        "Id {id} · {weight} kg · at home {window}",
        id=home.id,
        weight=number(home.waste or 0, 1),
        window=window_label(home.earliest, home.latest),
    )
    st.caption(literal(f"{facts} · {say(frequency_in_words(home.frequency))}" if home.frequency else facts))
    _whereabouts(work, place, home)
    if outcome:
        today = outcome.on(day)
        lines = [line for resident, line in services(today) if resident == place]
        if outcome.is_period and not lines:
            lines = [dict(unserved_lines(outcome)).get(place, _("Served on other days"))]
        trips = (trip for schedule in today.report.routes for trip in numbered_trips(schedule))
        lines += [trip.summary for trip in trips if not trip.is_only and place in trip.places]
        lines += [say(left.remedy, work.day.names) for left in outcome.unserved if left.resident == place]
        if place in outcome.stranded:
            lines.append(
                _("Collected because no bank in range suits their days.")
                if outcome.is_period
                else _("Collected because no bank is in range.")
            )
        st.markdown(literal("\n".join(lines)))
        if outcome.is_period:
            _dates(outcome, place, day)

    def apply(service: Service) -> None:
        work.apply(actions.edit_table, TableEdit("residents", changed={home.id: {"service": service}}))

    labels = {service: service_label(service) for service in SERVICES}
    st.radio(_("Type"), horizontal=True, **choice("selected_service", labels, home.service, apply))


def _whereabouts(work: Workspace, key: str, place: BankSite | Household) -> None:
    lines = carry_lines(work.day, key)
    if place.placed_by and place.within_m:
        lines = [address_label(place), *rough_lines(place.placed_by, place.within_m), *lines]
    if lines:
        st.caption(literal("\n".join(filter(None, lines))))


def _dates(outcome: Outcome, place: str, shown: int) -> None:
    """Each of a resident's dates is a button that puts it on the map."""
    dates = outcome.dates_served.get(place, ())
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="selection_dates"):
        for date in dates:
            day = outcome.day.dates.index(date) + 1
            st.button(
                short_date(date),
                key=f"selection_day_{day}",
                icon=":material/map:" if day == shown else None,
                on_click=choose_day,
                args=(outcome, day),
            )
        if {date.isoformat() for date in dates}.intersection(outcome.day.residents[place].locked_on or ()):
            st.badge(_("Locked"), icon=":material/lock:", color="gray")
    if st.button(_("Move to another day"), icon=":material/edit_calendar:", type="tertiary"):
        st.session_state.update(adjust_resident=place, adjust_panel="resident")
        go_to("adjust")


def _bank(work: Workspace, place: str, outcome: Outcome | None, day: int) -> None:
    site, shut = work.day.banks[place], outcome and outcome.is_period and why_shut(outcome, place, day)
    hours = window_label(*work.day.problem.bank_by_id[place].hours_on(day))
    st.caption(literal(_("Id {id}", id=site.id) if shut else _("Id {id} · open {hours}", id=site.id, hours=hours)))
    _whereabouts(work, place, site)
    if outcome is not None:
        lines = [shut] if shut else _work_at(outcome.on(day), place)
        st.markdown(literal("\n".join([*lines, date_lines(outcome)[place]] if outcome.is_period else lines)))


def _work_at(outcome: Outcome, place: str) -> list[str]:
    bank = outcome.day.problem.bank_by_id[place]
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
    return [
        _("Receives {load} kg", load=load)
        if bank.capacity is None
        else _("Receives {load} of {capacity} kg", load=load, capacity=number(bank.capacity, 1)),
        carts,
        _("Drop-offs: {count}", count=number(sum(walk.bank == place for walk in outcome.report.dropoffs))),
    ]
