"""Moves compass letters from a column of their own into the coordinates that they belong to."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from geodata.reading.coordinates import COMPASS, Pair, coordinate, pair_in
from geodata.reading.headers import rules_for, typed_words, word_set
from geodata.reading.notes import Note
from geodata.reading.sheet import Row, folded, sample_of
from solver.messages import Message

_LARGEST = {"lat": 90, "lon": 180}
_UNMISTAKABLE = re.compile(r"(?i)\b(l\.?[su]|b\.?[tb]|lintang|bujur)\b")
HEMISPHERE_WORDS = frozenset({"hemisphere", "hemisfer", "hemi", "hem", "belahan", "ns", "sn", "ew", "lslu", "luls"})
BOTH_SIDES = ({"ls", "lu"}, {"s", "n"}, {"s", "u"})
_OF_AN_AXIS = word_set("lat latitude lintang lon long lng longitude bujur khatulistiwa ekuator equator")
_HEADER_WORDS = _OF_AN_AXIS.union(
    COMPASS, word_set("koordinat coordinate gps x y arah mata angin direction dir ref kutub tanda sign atau or we")
)


def with_hemispheres(
    rows: list[Row], headers: list[str], merged: Mapping[tuple[int, int], str], notes: list[Note]
) -> list[Row]:
    """The column of letters is left empty. One of a town's parts, such as Wilayah with Utara and Selatan, is not it."""
    samples = [sample_of(rows, column) for column in range(len(headers))]
    for column, cells in enumerate(samples):
        lettered = [cell for cell in cells if _letters(cell)]
        words = typed_words(headers[column])
        # A header that says what the column is excuses some slips in its cells.
        named = words and words <= _HEADER_WORDS | HEMISPHERE_WORDS and not re.search(r"\d", "".join(cells))
        if len(lettered) <= (0 if named else 0.7 * len(cells)):
            continue
        sure = (
            bool(words & (HEMISPHERE_WORDS | _OF_AN_AXIS))
            or all(map(_UNMISTAKABLE.search, lettered))
            or ({cell.lower() for cell in cells} in BOTH_SIDES and _stands_between_axes(column, headers))
        )
        axes = {axis for cell in lettered for axis in _letters(cell)}
        if not (sure or words <= _HEADER_WORDS) or any(_letters(cell).keys() != axes for cell in lettered):
            continue
        owners = {axis: _owner(axis, column, headers, samples, beside=not (sure or words)) for axis in sorted(axes)}
        if found := {axis: owner for axis, owner in owners.items() if owner is not None}:
            rows = [_moved(row, column, found, merged, notes) for row in rows]
    return rows


def _stands_between_axes(column: int, headers: list[str]) -> bool:
    beside = [headers[at] for at in (column - 1, column + 1) if 0 <= at < len(headers)]
    return {rule.role for header in beside for rule in rules_for(header) if rule.unless is None} == {"lat", "lon"}


@lru_cache(maxsize=256)
def _letters(cell: str) -> dict[str, str]:
    """By axis, the compass words of a cell that holds nothing else: "LS", "Lintang Selatan", "S/E"."""
    if len(cell) > 40 or re.search(r"\d", cell):
        return {}
    typed = re.findall(r"\w+", folded(cell).replace(".", ""))
    words = [word.removesuffix("ern") for word in typed if word not in ("lintang", "bujur", "hemisphere")]
    found = {COMPASS[word][0]: word for word in words if word in COMPASS}
    return found if len(found) == len(words) else {}


def _owner(axis: str, column: int, headers: list[str], samples: list[list[str]], *, beside: bool) -> int | None:
    """The nearest column of such angles, one that is named for the axis first, and else one of whole positions."""

    def holds(at: int, named: bool) -> bool:
        angles = [coordinate(cell) for cell in samples[at] if named or re.search(r"[.,]\d{3}|°", cell)]
        sizes = [abs(angle.value) for angle in angles if angle]
        least = 90 if axis == "lon" and not named else 0
        return sum(least <= size <= _LARGEST[axis] for size in sizes) > len(samples[at]) / 2

    def candidates() -> Iterator[int]:
        yield from (at for at in near if any(r.role == axis for r in rules_for(headers[at])) and holds(at, True))
        yield from (at for at in near if holds(at, False))
        yield from (at for at in near if sum(bool(pair_in(cell)) for cell in samples[at]) > len(samples[at]) / 2)

    filled = [at for at, cells in enumerate(samples) if cells or at == column]
    place = filled.index(column)
    near = sorted(filled, key=lambda at: abs(filled.index(at) - place))[1:]
    near = [at for at in near if not beside or abs(filled.index(at) - place) <= 2]
    return next(candidates(), None)


def _moved(
    row: Row, column: int, owners: dict[str, int], merged: Mapping[tuple[int, int], str], notes: list[Note]
) -> Row:
    letters = _letters(row.cell(column) or merged.get((row.number, column), ""))
    cells = [row.cell(at) for at in range(max(len(row.cells), column + 1))]
    cells[column] = ""
    for axis, at in owners.items():
        text = cells[at] if at < len(cells) else ""
        pair = None if coordinate(text) else pair_in(text)
        angle = (pair.north if axis == "lat" else pair.east) if pair else coordinate(text)
        if angle is None or abs(angle.value) > _LARGEST[axis]:
            continue
        if axis not in letters:
            if axis == "lat" and angle.value > 0 and not angle.axis:
                notes.append(Note("doubt", row.number, Message("Its hemisphere is not given. Check its position.")))
        elif COMPASS[letters[axis]][1] > 0 > angle.value or (
            angle.axis and COMPASS[letters[axis]][1] < 0 < angle.value
        ):
            message = Message("Its hemisphere and its coordinate disagree, so the coordinate's own sign was kept.")
            notes.append(Note("doubt", row.number, message))
        elif pair and not angle.axis:
            cells[at] = _with_letter(pair, axis, letters[axis])
        elif not angle.axis:
            cells[at] = f"{text} {letters[axis].upper()}"
    return Row(row.number, cells[: max(len(row.cells), 1)], row.fault)


def _with_letter(pair: Pair, axis: str, letter: str) -> str:
    """A whole position, written again with the letter of one axis."""
    parts = {"lat": (pair.north, "N", "S"), "lon": (pair.east, "E", "W")}
    return ", ".join(
        f"{abs(angle.value):.8f} {letter.upper() if own == axis else minus if angle.value < 0 else plus}"
        if own == axis or angle.axis
        else f"{angle.value:.8f}"
        for own, (angle, plus, minus) in parts.items()
    )
