"""Telling the user how many of a plan's places are rough, and which rows it leaves out as they wait for a position."""

from collections.abc import Sequence
from statistics import median_high

from geodata.notes import listed, name_of
from geodata.scenario import BankSite, Household, Scenario
from solver.messages import Message


def waiting_count(scenario: Scenario) -> int:
    return len(scenario.waiting_banks) + len(scenario.waiting_residents)


def position_summary(scenario: Scenario, places: Sequence[BankSite | Household]) -> list[Message]:
    """The counts alone, for small print. `places` are those of the plan."""
    summary = _rough_summary(places)
    if count := waiting_count(scenario):
        summary.append(Message("Rows that wait for a position, and are not in the plan: {count}.", count=count))
    return summary


def position_notes(scenario: Scenario, places: Sequence[BankSite | Household]) -> list[Message]:
    notes = [
        Message("{summary} Their distances and payments, and which banks are in range, are estimates.", summary=summary)
        for summary in _rough_summary(places)
    ]
    if banks := [name_of(row.details) for row in scenario.waiting_banks]:
        values = {"count": len(banks), "names": listed(banks)}
        notes.append(Message("Banks that wait for a position, and are not in the plan ({count}): {names}.", **values))
    if homes := [name_of(row.details) for row in scenario.waiting_residents]:
        values = {"count": len(homes), "names": listed(homes)}
        notes.append(
            Message("Residents who wait for a position, and are not in the plan ({count}): {names}.", **values)
        )
    return notes


def _rough_summary(places: Sequence[BankSite | Household]) -> list[Message]:
    if not (radii := [place.within_m for place in places if place.within_m]):
        return []
    values = {"count": len(radii), "total": len(places), "metres": round(median_high(radii))}
    return [Message("Places with a rough position: {count} of {total}, typically within {metres} m.", **values)]
