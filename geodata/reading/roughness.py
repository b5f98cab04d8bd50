"""A saved table says which of its positions are rough, so that they do not come back as exact."""

import re
from typing import Any

from geodata.reading.choices import placed_by
from geodata.reading.fields import Fields
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import Row, is_blank
from geodata.validation import GIVEN
from solver.messages import Message

MOST_METRES = 100_000


def roughness_of(fields: Fields, row: Row) -> dict[str, Any]:
    cell, metres = fields.text(row, "placed_by"), fields.text(row, "within_m")
    if is_blank(cell) or (by := placed_by(cell)) == GIVEN:
        return {}
    # Radii are written as whole numbers, so a point or comma groups thousands only before three digits.
    digits = re.sub(r"[.,](?=\d{3}(?!\d))|[.,]\d+$", "", metres.removesuffix("m").strip())
    if by and digits.isdecimal() and len(digits) < 7 and 0 < int(digits) <= MOST_METRES:
        return {"placed_by": by, "within_m": int(digits)}
    message = Message(
        "“{cell}” does not say how the row was placed and within how many metres, so its position is taken as exact.",
        cell=excerpt(f"{cell} {metres}".strip()),
    )
    fields.note(Note("doubt", row.number, message))
    return {}
