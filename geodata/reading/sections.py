"""Headings between a table's rows, such as KELURAHAN TAHUNAN or TIDAK AKTIF, become a column of the rows under them."""

import re
from dataclasses import replace

from geodata.addresses.spelling import DISTRICT_LABELS, WARD_LABELS
from geodata.reading.headers import rules_for
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import Row
from geodata.reading.status_words import closed_in_words
from solver.messages import Message

FEWEST_COLUMNS = 3
_COUNTER = re.compile(r"^(?:[A-Z]|[IVX]+)[.)]? |^\d+[.)] ")
_LIST_OF = re.compile(r"(?i)^((daftar|list|of|bank|banks|sampah|waste|unit|yang) )+| (waste )?banks$")
# From the widest to the narrowest. A new heading ends those of the kinds after it.
_AREAS = {
    "district": ("Kecamatan", DISTRICT_LABELS),
    "ward": ("Kelurahan", WARD_LABELS),
    "hamlet": ("Dusun", "dusun|padukuhan|pedukuhan|kampung"),
}
_HEADERS = {role: header for role, (header, _labels) in _AREAS.items()} | {"rw": "RW", "rt": "RT", "status": "Status"}
_ROLES = list(_HEADERS)


def with_sections(rows: list[Row], headers: list[str], notes: list[Note]) -> tuple[list[Row], list[str]]:
    """The rows without the headings, and the headers with one more for each kind of heading that has no column."""
    found = {row.number: said for row in rows if len(headers) >= FEWEST_COLUMNS and (said := _heading(row))}
    # A lone one further down is likelier a place that has only its name.
    if not found or (len(found) == 1 and rows[0].number not in found and "status" not in next(iter(found.values()))):
        return rows, headers
    own = {rule.role for header in headers for rule in rules_for(header)}
    added = [role for role in _HEADERS if role not in own and any(role in said for said in found.values())]
    current: dict[str, str] = {}
    kept = []
    for row in rows:
        if said := found.get(row.number, {}):
            narrower = _ROLES[min(map(_ROLES.index, said)) : -1]
            current = {role: text for role, text in current.items() if role not in narrower} | said
            notes.append(_note(row, used=said.keys() <= {*added}))
        else:
            cells = [*map(row.cell, range(len(headers))), *(current.get(role, "") for role in added)]
            kept.append(replace(row, cells=cells))
    return kept, [*headers, *(_HEADERS[role] for role in added)]


def _note(row: Row, *, used: bool) -> Note:
    cell = excerpt(" ".join(filter(None, row.cells)))
    if used:
        return Note("layout", row.number, Message("“{cell}” is a heading for the rows under it.", cell=cell))
    return Note("doubt", row.number, Message("The heading “{cell}” was not used, as a column says that.", cell=cell))


def _heading(row: Row) -> dict[str, str]:
    filled = [cell for cell in row.cells if cell]
    if len(filled) != 1 + bool(re.fullmatch(r"([A-Z]|[IVX]+)[.)]?", filled[0])):
        return {}
    text = _COUNTER.sub("", filled[-1]).strip(" :")
    for role, (_header, labels) in _AREAS.items():
        if area := re.fullmatch(rf"(?i)(?:{labels})\b[ .:]+([^\W\d][^\d]*)", text):
            return {role: area[1]}
    if re.fullmatch(r"(?i)(r[tw][ .:]*\d{1,3}[ /,]*){1,2}", text):
        return {unit.lower(): number for unit, number in re.findall(r"(?i)(r[tw])[ .:]*(\d+)", text)}
    state = _LIST_OF.sub("", text)
    return {"status": state} if len(state.split()) <= 3 and closed_in_words(state) else {}
