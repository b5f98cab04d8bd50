"""Telling the user about places that lie far from the streets, or from every bank."""

from collections.abc import Mapping

import numpy as np
from scipy.spatial import KDTree

from geodata.layout import FAR_FROM_BANKS_KM, Layout
from geodata.notes import listed, name_of
from geodata.scenario import BankSite, Household, Scenario
from solver.messages import Message

FAR_FROM_STREET_KM = 0.2
MOST_NAMED = 50


def far_from_streets(layout: Layout, places: Mapping[int, BankSite | Household]) -> list[tuple[str, float]]:
    """The name of each such place and its distance from a street in km, farthest first."""
    if not layout.routing:
        return []
    steps = layout.routing.steps
    far = [number for number in np.flatnonzero(steps > FAR_FROM_STREET_KM).tolist() if number in places]
    return [(name_of(places[number]), float(steps[number])) for number in sorted(far, key=lambda n: -steps[n])]


def distance_notes(scenario: Scenario, layout: Layout, places: Mapping[int, BankSite | Household]) -> list[Message]:
    notes = []
    if scenario.streets is not None and scenario.settings.distance == "streets" and not layout.routing:
        notes.append(Message("The loaded streets do not cover these places, so distances are Manhattan."))
    if far := far_from_streets(layout, places):
        names = [Message("{name} ({metres} m)", name=name, metres=float(round(km * 1000))) for name, km in far]
        notes.append(
            Message(
                "Far from any street, and reached from the nearest in a straight line: {names}.",
                names=listed(names, MOST_NAMED),
            )
        )
    if layout.routing and layout.routing.shares_stops:
        notes.append(
            Message(
                "With this many residents, close neighbours share a stopping place, and the way from it to each "
                "house is counted."
            )
        )
    gaps = KDTree(layout.km[: layout.banks]).query(layout.km[layout.banks :])[0]
    remote = [
        Message("{name} ({km} km)", name=name_of(places[layout.banks + home]), km=float(round(gaps[home])))
        for home in np.flatnonzero(gaps > FAR_FROM_BANKS_KM).tolist()
        if layout.banks + home in places
    ]
    if remote:
        notes.append(
            Message("Far from every bank: {names}. Check their positions, or load their banks.", names=listed(remote))
        )
    return notes
