"""The controls for one resident, route or bank. Each panel gives its action in the run after its button."""

from collections import Counter
from collections.abc import Mapping
from functools import partial

import streamlit as st

from dashboard.views.adjust.dates import show_dates
from dashboard.views.adjust.stop_list import RETURN_MARK, show_stops
from dashboard.views.map import Click
from dashboard.views.picking import pick, pick_button
from dashboard.views.text import literal
from geodata.day_words import frequency_in_words
from geodata.scenario import BankSite, Household
from jemput.language import _, ngettext, number, say
from jemput.language.labels import (
    no_routes_label,
    route_label,
    service_label,
    vehicles_used_label,
    window_label,
)
from jemput.workspace import actions
from jemput.workspace.by_hand import edits
from jemput.workspace.by_hand.destinations import destinations, whereabouts
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.state import Action

MOST_LISTED = 1000


def focus_on(click: Click, draft: Draft) -> None:
    if click.kind != "empty":
        st.session_state.adjust_panel = click.kind
    if click.kind == "route":
        st.session_state.adjust_route = click.route
    elif click.kind == "resident":
        st.session_state.adjust_resident = click.id
    elif click.kind == "bank" and click.id in draft.outcome.day.banks:
        st.session_state.adjust_bank = draft.outcome.day.banks[click.id].id


def route_in_focus(draft: Draft) -> int | None:
    routes, state = draft.outcome.plan.routes, st.session_state
    if state.get("adjust_panel") == "route":
        index = state.get("adjust_route") or 0
        return index if index < len(routes) else 0 if routes else None
    if state.get("adjust_panel", "resident") == "resident":
        return next((index for index, route in enumerate(routes) if state.get("adjust_resident") in route.stops), None)
    return None


def show_panel(draft: Draft, ready: bool) -> Action | None:
    kinds = {"resident": _("Resident"), "route": _("Route"), "bank": _("Bank")}
    if draft.outcome.is_period:
        del kinds["route"]
    kind = pick_button(
        st.segmented_control, _("What to change"), "adjust_panel", kinds, label_visibility="collapsed", width="stretch"
    )
    return {"resident": _resident, "route": _route, "bank": _bank}[kind](draft, ready)


def _taking(draft: Draft) -> Action:
    return partial(actions.take_draft, draft=draft)


def place_labels(places: Mapping[str, BankSite] | Mapping[str, Household]) -> dict[str, str]:
    """Names to choose from. One that repeats gets its id."""
    uses = Counter(place.name for place in places.values())
    return {
        key: place.name if place.name and uses[place.name] == 1 else f"{place.name} ({place.id})".strip()
        for key, place in places.items()
    }


def _resident(draft: Draft, ready: bool) -> Action | None:
    day = draft.outcome.day
    key = pick(
        _("Resident"),
        "adjust_resident",
        _narrowed(place_labels(day.residents)),
        placeholder=_("Type a name, or click the map"),
    )
    if key is None:
        return None
    home, rules = day.residents[key], day.problem.resident_by_id[key]
    facts = [service_label(rules.service), _("{weight} kg", weight=number(rules.waste, 1))]
    if rules.service != "self":
        facts.append(window_label(rules.earliest, rules.latest))
    if draft.outcome.is_period:
        st.caption(literal(" · ".join([*facts, say(frequency_in_words(home.frequency))] if home.frequency else facts)))
        moving = show_dates(draft.outcome, key, ready)
    else:
        st.caption(literal(f"{' · '.join(facts)}\n{whereabouts(draft, key)}"))
        moving = _moves(draft, key, ready)
    return moving or _tie(draft, key, ready)


def _narrowed(labels: dict[str, str]) -> dict[str, str]:
    """Typing in a select box of a whole city would freeze the browser for seconds, so a search comes first."""
    if len(labels) <= MOST_LISTED:
        return labels
    wanted = st.text_input(_("Find a resident"), icon=":material/search:", key="adjust_find").strip().casefold()
    found = [key for key, label in labels.items() if wanted in label.casefold()]
    if not found:
        st.caption(_("No resident matches."))
    elif len(found) > MOST_LISTED:
        st.caption(_("The list holds the first {count}. Search for the others.", count=number(MOST_LISTED)))
    chosen = st.session_state.get("adjust_resident")
    return {key: labels[key] for key in (chosen, *found[:MOST_LISTED]) if key in labels}


def _moves(draft: Draft, key: str, ready: bool) -> Action | None:
    if key in draft.locks.dropoffs and st.button(_("Unlock this drop-off"), disabled=not ready):
        return _taking(edits.unlock_dropoff(draft, key))
    moves = destinations(draft, key)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = pick(
            _("Move to"), "adjust_move", {label: label for label in moves}, placeholder=_("A route or a drop-off")
        )
        move = st.button(_("Move"), disabled=not ready or label is None)
    lock = st.checkbox(_("Lock the move, so that re-solving keeps it"), True, key="adjust_lock")
    if move and label is not None:
        del st.session_state["adjust_move"]
        return _taking(moves[label](lock=lock))
    return None


def _tie(draft: Draft, key: str, ready: bool) -> Action | None:
    day = draft.outcome.day
    home = day.residents[key]
    banks = {"": _("Any bank"), **place_labels({site.id: site for site in day.banks.values()})}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        tied = home.bank or ""
        bank = pick(_("Tie to a bank"), f"adjust_tie_{key}", banks, tied)
        tie = st.button(
            _("Tie") if bank or not tied else _("Untie"), disabled=not (ready and draft.valid) or bank == tied
        )
    if tie:
        del st.session_state[f"adjust_tie_{key}"]
        return partial(actions.tie, resident=home.id, bank=bank or None)
    return None


def _route(draft: Draft, ready: bool) -> Action | None:
    outcome, names = draft.outcome, draft.outcome.day.names
    if not outcome.plan.routes:
        st.caption(no_routes_label(outcome.day.problem.vehicles))
        return None
    routes = {index: f"{route_label(index)} · {names[route.bank]}" for index, route in enumerate(outcome.plan.routes)}
    index = pick(_("Route"), "adjust_route", routes, 0)
    locked = outcome.plan.routes[index] in draft.locks.routes
    pressed = st.button(
        _("Unlock this route") if locked else _("Lock this route"),
        icon=":material/lock_open:" if locked else ":material/lock:",
        help=_("Re-solving keeps a locked route exactly as it is."),
        disabled=not (ready and (draft.valid or locked)),
    )
    returning = _returns(draft, index, ready)
    show_stops(outcome.report.routes[index], names)
    return _taking(edits.lock_route(draft, index, not locked)) if pressed else returning


def _returns(draft: Draft, index: int, ready: bool) -> Action | None:
    day, route = draft.outcome.day, draft.outcome.plan.routes[index]
    if day.problem.vehicle_by_id[route.vehicle].max_trips == 1 or len(route.stops) == 1:
        return None
    stops = {
        key: f"{stop}. {day.names[key]}{f' {RETURN_MARK}' if stop in route.unloads else ''}"
        for stop, key in enumerate(route.stops[:-1], 1)
    }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = pick(_("Return to unload after"), "adjust_return", stops, placeholder=_("A stop"))
        stop = 0 if key is None else route.stops.index(key) + 1
        adding = stop not in route.unloads
        pressed = st.button(_("Add return") if adding else _("Remove return"), disabled=not (ready and stop))
    lock = st.checkbox(_("Lock the route, so that re-solving keeps its returns"), True, key="adjust_lock_returns")
    return _taking(edits.return_after(draft, index, stop, adding, lock=lock)) if pressed else None


def _bank(draft: Draft, ready: bool) -> Action | None:
    outcome, day = draft.outcome, draft.outcome.day
    keys = {site.id: key for key, site in day.banks.items()}
    closed = {site.id: site for site in day.scenario.banks if site.closed}
    usable = ready and draft.valid
    names = place_labels({site.id: site for site in day.banks.values()})
    bank = pick(_("Bank"), "adjust_bank", names, placeholder=_("Type a name, or click the map"))
    if bank is not None:
        load = _(
            "Receives {weight} kg. {fleet}: {carts}. Drop-offs: {dropoffs}.",
            fleet=vehicles_used_label(day.problem),
            weight=number(outcome.report.bank_loads.get(keys[bank], 0)),
            carts=number(sum(route.bank == keys[bank] for route in outcome.plan.routes)),
            dropoffs=number(sum(to == keys[bank] for to in outcome.plan.dropoffs.values())),
        )
        st.caption(load)
        hint = _("Its residents are planned anew, and its locks are released.")
        if st.button(_("Close this bank"), icon=":material/block:", help=hint, disabled=not usable):
            return partial(actions.close_banks, banks={bank})
    if closed:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            label = ngettext("{count} closed bank", "{count} closed banks", len(closed))
            again = pick(label, "adjust_closed", place_labels(closed), next(iter(closed)))
            if st.button(_("Reopen"), disabled=not usable):
                return partial(actions.close_banks, banks={again}, closed=False)
            if len(closed) > 1 and st.button(_("Reopen all"), disabled=not usable):
                return partial(actions.close_banks, banks=set(closed), closed=False)
    return None
