"""Doubts about a file as a whole: columns that look as if they matter but were not read, and crowded points."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from geodata.reading.columns import Columns, listed
from geodata.reading.headers import DAYS_OFF, ROLES, Kind, header_words, typed_words
from geodata.reading.hemispheres import BOTH_SIDES, HEMISPHERE_WORDS
from geodata.reading.materials import MONEY, materials_in, may_be_a_material, says_weight
from geodata.reading.notes import Note, excerpt, row_ranges
from geodata.reading.sheet import sample_of
from geodata.reading.status import may_hide_a_closure
from geodata.reading.table import Table
from geodata.scenario import BankSite, Household
from solver.messages import Message

CROWD = 4
# The words of a header, and the fields of which one would hold such a column.
_TOPICS = {
    "berat weight bobot kg kilogram volume timbulan": "waste monthly_waste",
    "kapasitas capacity tampung": "capacity",
    "jam pukul hours window earliest latest": "earliest latest window opens closes hours",
    "hari days jadwal schedule frekuensi frequency": "possible_days open_days frequency weeks window hours",
    "layanan service dijemput": "service",
    "gerobak armada carts kendaraan vehicles": "carts",
    "durasi duration": "service_time",
}
# Such cells count as this word in the header.
_TELLING_CELLS = {
    "jam": re.compile(r"\d\d?[.:]\d\d ?[-–] ?\d\d?[.:]\d\d.*"),
    "berat": re.compile(r"(?i)[\d.,]+ ?kg"),
}
_OF_THE_RECORD = frozenset({"input", "lahir", "birth", "daftar", "stamp", "badan"})


def overlooked_columns(
    table: Table, columns: Columns, kind: Kind, spare: Collection[int], settled: Collection[str]
) -> Iterator[Note]:
    """`settled` are the fields that were read, or that the user chose to leave."""
    named = {rival for rivals in columns.rivals.values() for rival in rivals}
    found = [table.labels[at] for at in spare if at not in named and _matters(table, at, columns, kind, set(settled))]
    if found:
        message = Message(
            "These columns look as if they matter, but were not used: {columns}. Check their headers and cells.",
            columns=listed(found),
        )
        yield Note("doubt", None, message)


def _matters(table: Table, column: int, columns: Columns, kind: Kind, settled: set[str]) -> bool:
    header, cells = table.headers[column], sample_of(table.rows, column)
    words = header_words(header) | typed_words(header)
    if not cells or words & (MONEY | _OF_THE_RECORD):
        return False
    values = {cell.lower() for cell in cells}
    if words & HEMISPHERE_WORDS or words in BOTH_SIDES or values in BOTH_SIDES or values <= {"ls", "lu", "+"}:
        return True
    if "status" not in settled and may_hide_a_closure(header, cells, of_banks=kind == "banks"):
        return True
    if any(rule.role in columns.roles and rule.fits(header_words(header)) for rule in DAYS_OFF):
        return True
    parts = columns.parts.get("waste")
    if parts and parts[0] < column < parts[-1] and may_be_a_material(header) and all(map(_is_amount, cells)):
        return True
    words |= {word for word, form in _TELLING_CELLS.items() if all(map(form.fullmatch, cells))}
    if kind == "residents" and (materials_in(header) or says_weight(header)) and any(map(_is_amount, cells)):
        weight = columns.roles.get("waste", columns.roles.get("monthly_waste"))
        return "waste" not in settled if weight is None else bool(materials_in(table.headers[weight]))
    words -= {"hari"} if "per" in words else set()
    topics = [set(roles.split()) for topic, roles in _TOPICS.items() if words & set(topic.split())]
    return any(roles.intersection(ROLES[kind]) and not roles & settled for roles in topics)


def _is_amount(cell: str) -> bool:
    return cell[0].isdigit()


def crowded_points(places: Mapping[int, BankSite | Household]) -> Iterator[Note]:
    """A service that finds no address gives the middle of its district. Rough rows already say what they are."""
    rows: dict[tuple[float, float], list[int]] = defaultdict(list)
    for number, place in places.items():
        if place.placed_by is None:
            rows[place.lat, place.lon].append(number)
    if crowded := [number for crowd in rows.values() if len(crowd) >= CROWD for number in crowd]:
        message = Message(
            "Many rows lie on the same point, which is often the centre of a district. Check rows {rows}.",
            rows=excerpt(row_ranges(crowded), 200),
        )
        yield Note("doubt", None, message)
