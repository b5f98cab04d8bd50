"""Where a bank or resident is and how to reach them: text that is kept as it was typed."""

import re
from typing import Any

from geodata.addresses.spelling import DISTRICT_LABELS, WARD_LABELS
from geodata.addresses.units import UNIT, units_in
from geodata.reading.fields import Fields
from geodata.reading.headers import ADDRESS_PARTS
from geodata.reading.notes import Note, NoteKind, excerpt
from geodata.reading.sheet import Number, Row, folded, is_blank
from solver.messages import Message

CONTACTS = ("address", "phone", "rt", "rw")
_ROLES = (*CONTACTS, "rt_rw", *ADDRESS_PARTS)
# Joined into one address, a part keeps what its column said of it, as Indonesian addresses do.
_LABELS = {"house": ("No.", "no|nomor"), "ward": ("Kel.", WARD_LABELS), "district": ("Kec.", DISTRICT_LABELS)}
_PAIR = re.compile(rf"(?i)(?:rt ?/ ?rw[ .:]*)?({UNIT}) ?[-/\\,| ] ?({UNIT})")


def contacts_of(fields: Fields, row: Row) -> dict[str, Any]:
    def note(kind: NoteKind, message: Message) -> None:
        fields.note(Note(kind, row.number, message))

    if not any(map(fields.has, _ROLES)):
        return {}
    cells = {role: "" if is_blank(cell := fields.text(row, role)) else cell for role in _ROLES}
    found = {"address": _whole_address(cells), "phone": _phone(cells["phone"])}
    found |= {name: without_label(name, cells[name]) for name in ("rt", "rw")}
    if isinstance(cells["phone"], Number) and found["phone"] != cells["phone"]:
        note("repair", Message("The telephone number was stored as a number, so its leading 0 or + was put back."))
    if re.fullmatch(r"(?i)\d[.,]\d+e\+?\d+", found["phone"]):
        note("doubt", Message("A spreadsheet has cut the telephone number short. Type it again in a column of text."))
    if joint := cells["rt_rw"]:
        units = units_in(joint) or _pair_in(joint, fields.header("rt_rw"))
        if not units:
            message = Message(
                "{column}: “{cell}” is not an RT and an RW, so all of it is kept as the RT. Write it like this: 04/05.",
                column=fields.label("rt_rw"),
                cell=excerpt(joint),
            )
            note("doubt", message)
        found |= {name: found[name] or unit for name, unit in (units or {"rt": str(joint)}).items()}
    elif not any(map(fields.header, ("rt", "rw", "rt_rw"))) and (units := units_in(found["address"])):
        found |= units
        note("layout", Message("The RT and RW were taken from the address."))
    return {name: text for name, text in found.items() if text}


def _whole_address(cells: dict[str, str]) -> str:
    """The address with the parts that other columns add to it."""
    parts = [cells["address"]]
    for role in ADDRESS_PARTS:
        if not (part := cells[role]):
            continue
        if role == "hamlet" and re.fullmatch(f"(?i){UNIT}", part):
            part = f"Dusun {part}"
        elif role in _LABELS:
            label, own_labels = _LABELS[role]
            part = part if re.match(rf"(?i)({own_labels})\b", part) else f"{label} {part}"
        if not re.search(rf"(?i)\b{re.escape(part)}(?!\w)", ", ".join(parts)):
            parts.append(part)
    return re.sub(r", (?=No\. )", " ", ", ".join(filter(None, parts))) if len(parts) > 1 else str(parts[0])


def without_label(name: str, cell: str) -> str:
    """04, of "RT 04"."""
    return str(re.sub(rf"(?i)^(?:'|{name}[ .:]*)(?=(?:{UNIT})$)", "", cell))


def _phone(cell: str) -> str:
    if isinstance(cell, Number) and re.fullmatch(r"[1-9][0-9]{8,13}", cell):
        return f"+{cell}" if cell.startswith("62") else f"0{cell}"
    return str(re.sub(r"^'(?=[+(\d])", "", cell))


def _pair_in(cell: str, header: str) -> dict[str, str]:
    pair = _PAIR.fullmatch(cell.removeprefix("'"))
    names = ("rw", "rt") if re.search("rw.*rt", folded(header)) else ("rt", "rw")
    return dict(zip(names, pair.groups(), strict=True)) if pair else {}
