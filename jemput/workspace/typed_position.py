"""A position that is typed or pasted, read as a file's cell would be."""

import csv
import io
from collections.abc import Sequence

from geodata.reading import read_banks
from geodata.reading.area import Point
from geodata.reading.notes import excerpt
from solver.messages import InputError, Message


def typed_position(text: str, near: Sequence[Point]) -> tuple[Point, list[Message]]:
    """The point, and what was repaired or is in doubt. Slips and short plus codes are judged by the places `near`."""
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("name", "position"), ("pin", " ".join(text.split()))])
    try:
        reading = read_banks(file.getvalue().encode(), name="pin.csv", near=near, columns={"position": "position"})
    except InputError:
        if "://" in text or "goo.gl" in text:
            raise InputError(
                Message("Its link holds no coordinates. Open the link, and copy the numbers under the pin.")
            ) from None
        cell = excerpt(text.strip())
        raise InputError(
            Message("“{cell}” is not a position. Type it in degrees, such as -7.8031, 110.3881.", cell=cell)
        ) from None
    place = reading.places[0]
    notes = [note.message for note in reading.notes if note.row and note.kind in ("doubt", "repair")]
    return (place.lat, place.lon), notes
