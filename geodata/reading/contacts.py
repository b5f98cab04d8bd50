"""Where a resident lives and how to reach them: text that is kept as it was typed."""

import re
from typing import Any

from geodata.reading.fields import Fields
from geodata.reading.notes import Note, NoteKind, excerpt
from geodata.reading.sheet import Number, Row, folded, is_blank
from solver.messages import Message

CONTACTS = ("address", "phone", "rt", "rw")
CONTACT_ROLES = (*CONTACTS, "rt_rw")
_UNIT = r"[0-9]{1,3}[a-z]?|[ivxl]{1,7}"
_PAIR = re.compile(rf"(?i)(?:rt ?/ ?rw[ .:]*)?({_UNIT}) ?[-/\\,| ] ?({_UNIT})")


def contacts_of(fields: Fields, row: Row) -> dict[str, Any]:
    def note(kind: NoteKind, message: Message) -> None:
        fields.note(Note(kind, row.number, message))

    cells = {role: "" if is_blank(cell := fields.text(row, role)) else cell for role in CONTACT_ROLES}
    found = {"address": str(cells["address"]), "phone": _phone(cells["phone"])}
    found |= {name: without_label(name, cells[name]) for name in ("rt", "rw")}
    if isinstance(cells["phone"], Number) and found["phone"] != cells["phone"]:
        note("repair", Message("The telephone number was stored as a number, so its leading 0 or + was put back."))
    if re.fullmatch(r"(?i)\d[.,]\d+e\+?\d+", found["phone"]):
        note("doubt", Message("A spreadsheet has cut the telephone number short. Type it again in a column of text."))
    if joint := cells["rt_rw"]:
        units = _units_in(joint) or _pair_in(joint, fields.header("rt_rw"))
        if not units:
            message = Message(
                "{column}: “{cell}” is not an RT and an RW, so all of it is kept as the RT. Write it like this: 04/05.",
                column=fields.label("rt_rw"),
                cell=excerpt(joint),
            )
            note("doubt", message)
        found |= {name: found[name] or unit for name, unit in (units or {"rt": str(joint)}).items()}
    elif not any(map(fields.header, ("rt", "rw", "rt_rw"))) and (units := _units_in(found["address"])):
        found |= units
        note("layout", Message("The RT and RW were taken from the address."))
    return {name: text or None for name, text in found.items()}


def without_label(name: str, cell: str) -> str:
    """04, of "RT 04"."""
    return str(re.sub(rf"(?i)^(?:'|{name}[ .:]*)(?=(?:{_UNIT})$)", "", cell))


def _phone(cell: str) -> str:
    if isinstance(cell, Number) and re.fullmatch(r"[1-9][0-9]{8,13}", cell):
        return f"+{cell}" if cell.startswith("62") else f"0{cell}"
    return str(re.sub(r"^'(?=[+(\d])", "", cell))


def _units_in(text: str) -> dict[str, str]:
    """Those that are named, as in "RT 04/RW 05", "RT/RW 04/05" and "RT 04/05"."""
    if both := re.search(rf"(?i)\brt(?: ?/ ?rw)?[ .:]*({_UNIT}) ?/ ?({_UNIT})\b", text):
        return {"rt": both[1], "rw": both[2]}
    named = re.findall(rf"(?i)(?<![a-z])(r[tw])[ .:]*({_UNIT})(?![a-z\d])", re.sub(r"(?i)(?<=\d)(?=rw)", " ", text))
    return {name.lower(): unit for name, unit in named}


def _pair_in(cell: str, header: str) -> dict[str, str]:
    pair = _PAIR.fullmatch(cell.removeprefix("'"))
    names = ("rw", "rt") if re.search("rw.*rt", folded(header)) else ("rt", "rw")
    return dict(zip(names, pair.groups(), strict=True)) if pair else {}
