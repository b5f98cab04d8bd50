"""What the reader repaired, assumed or left out, and on which row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from solver.messages import Message

NoteKind = Literal["skipped", "waiting", "doubt", "placed", "repair", "default", "layout"]
NOTE_KINDS: tuple[NoteKind, ...] = get_args(NoteKind)


@dataclass(frozen=True)
class Note:
    """`row` is the row of a sheet, the line of a text or the number of a feature; None means the whole file."""

    kind: NoteKind
    row: int | None
    message: Message


def grouped(notes: Iterable[Note]) -> list[tuple[NoteKind, list[int], Message]]:
    """Each distinct note with all the rows that it concerns. The gravest come first."""
    groups: dict[tuple[NoteKind, Message], list[int]] = {}
    for note in sorted(notes, key=lambda note: NOTE_KINDS.index(note.kind)):
        rows = groups.setdefault((note.kind, note.message), [])
        if note.row is not None:
            rows.append(note.row)
    return [(kind, rows, message) for (kind, message), rows in groups.items()]


def summarise(notes: Iterable[Note]) -> list[Message]:
    """A sentence for each distinct note, led by its rows."""
    return [on_rows(rows, message) for _kind, rows, message in grouped(notes)]


def on_rows(rows: Sequence[int], message: Message) -> Message:
    if len(rows) > 1:
        return Message("Rows {rows}: {note}", rows=row_ranges(rows), note=message)
    return Message("Row {row}: {note}", row=rows[0], note=message) if rows else message


def row_ranges(rows: Iterable[int]) -> str:
    """2–4, 9 for rows 2, 3, 4 and 9."""
    runs: list[list[int]] = []
    for row in sorted(set(rows)):
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)


def excerpt(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
