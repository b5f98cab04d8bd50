"""Telling the user what the streets mean for a day: doors that no cart reaches, lost edits, and outdated streets."""

from collections.abc import Mapping

import numpy as np

from geodata.layout import WALKING_KMH, Layout
from geodata.notes import listed, name_of
from geodata.scenario import BankSite, Household, Scenario
from geodata.streets.access import edited
from solver.messages import Message


def street_notes(scenario: Scenario, layout: Layout, places: Mapping[int, BankSite | Household]) -> list[Message]:
    if not layout.routing or scenario.streets is None:
        return []
    notes = [outdated_streets()] if scenario.streets.outdated else []
    if lost := edited(scenario.streets, scenario.street_edits).count(None):
        notes.append(Message("Streets or barriers that you changed, but that this map lacks: {count}.", count=lost))
    beyond = [number for number in np.argsort(-layout.carries, kind="stable").tolist() if layout.carries[number]]
    if homes := [number for number in beyond if number >= layout.banks and number in places]:
        notes.append(
            Message(
                "Residents whose door no vehicle can reach: {count}. The driver stops nearby, and the walk there "
                "and back, at {speed} km/h, is added to the stop. The farthest: {names}.",
                count=len(homes),
                speed=WALKING_KMH,
                names=listed([_with_metres(layout, places, number) for number in homes[:3]]),
            )
        )
    if banks := [number for number in beyond if number < layout.banks and number in places]:
        notes.append(
            Message(
                "Banks that no vehicle can reach: {names}. Their routes start and end as near as one can get. "
                "Carrying the load from there is not counted.",
                names=listed([_with_metres(layout, places, number) for number in banks]),
            )
        )
    return notes


def outdated_streets() -> Message:
    return Message(
        "These streets were stored by an earlier release. They lack barriers, widths, turn restrictions, rivers and "
        "footways. Download or load them again, so that routes go only where a vehicle can."
    )


def _with_metres(layout: Layout, places: Mapping[int, BankSite | Household], number: int) -> Message:
    metres = float(max(1, round(layout.carries[number] * 1000)))
    return Message("{name} ({metres} m)", name=name_of(places[number]), metres=metres)
