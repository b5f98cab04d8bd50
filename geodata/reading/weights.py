"""A resident's weight, which may be given for a visit, a week or a month."""

import math
from contextlib import suppress
from typing import Any

from geodata.day_rules import VISITS_A_MONTH, Frequency, weight_of_a_visit
from geodata.reading.amounts import KILOGRAMS, period_of_cell, period_of_header
from geodata.reading.fields import Fields
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import Row, is_blank
from geodata.reading.values import RuledOutError
from solver.messages import Message

_ROLES = ("waste", "monthly_waste")


def weights_of(fields: Fields, row: Row, frequency: Frequency | None) -> dict[str, Any]:
    """`waste` is always for one visit. `monthly_waste` is set too where the file gives a month's or a week's."""
    return fields.remembered(row, (*_ROLES, *fields.parts("waste")), _weights, frequency)


def _weights(fields: Fields, row: Row, frequency: Frequency | None) -> dict[str, Any]:
    materials = fields.parts("waste")
    totals = [role for role in _ROLES if fields.has(role) and fields.label(role) not in map(fields.label, materials)]
    filled = [role for role in totals if not is_blank(fields.text(row, role))]
    weighed = [role for role in materials if not is_blank(fields.text(row, role))]
    visit = month = None
    for role in filled or weighed[:1] or totals[:1] or ["waste"]:
        kg = _sum(fields, row, weighed) if role in weighed else fields.amount(row, role, KILOGRAMS, "4.5 kg")
        if kg is None:
            continue
        stated = period_of_cell(fields.text(row, role))
        period = stated or period_of_header(fields.header(role))
        if role == "monthly_waste" and not stated and period != "several":
            period = "month"
        if period == "month" or (period == "week" and frequency):
            month = kg if period == "month" else round(kg * VISITS_A_MONTH["weekly"], 6)
            if stated or period == "week":
                message = Message("The weight is for a month or a week, and is shared among the resident's visits.")
                fields.note(Note("repair", row.number, message))
            continue
        visit = kg
        if period and (frequency or period != "day"):
            message = Message("{column} was taken as the amount for one collection day.", column=fields.label(role))
            fields.note(Note("doubt", row.number if stated else None, message))
    if month is None:
        return {"waste": visit}
    share = weight_of_a_visit(month, frequency)
    if visit is not None and not math.isclose(visit, share, abs_tol=1e-5):
        message = Message("The weights for a visit and for a month disagree, so the one for a visit is used.")
        fields.note(Note("doubt", row.number, message))
        return {"waste": visit}
    return {"waste": share, "monthly_waste": month}


def _sum(fields: Fields, row: Row, materials: list[str]) -> float | None:
    weights = []
    for role in materials:
        cell = fields.text(row, role)
        with suppress(RuledOutError):  # `amount` refuses it, with the row and the column.
            if fields.amounts(role, KILOGRAMS).read(cell) is None:
                message = Message(
                    "{column}: “{cell}” is not a weight, and was left out of the sum.",
                    column=fields.label(role),
                    cell=excerpt(cell),
                )
                fields.note(Note("doubt", row.number, message))
                continue
        weights.append(fields.amount(row, role, KILOGRAMS, "4.5 kg") or 0)
    return round(sum(weights), 6) if weights else None
