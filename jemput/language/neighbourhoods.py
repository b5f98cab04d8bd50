"""A place's RT and RW, known for the same however they were typed."""

import re
from typing import NamedTuple

from geodata.scenario import BankSite, Household

_PREFIX = re.compile(r"^R\.? ?[TW](?![A-Z])[ .:]*")
_NUMBER = re.compile(r"0*([0-9]{1,6})(?:[.,]0+)? ?([A-Z]?)")
_WARD = re.compile(r"(?i)\b(?:kel|kelurahan|kalurahan|desa)\b[ .:]+([^\W\d][^\d,]*?)(?= (?:r[tw]|kec|kem)|[\d,]|$)")
_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN = {"X" * (number // 10) + _ONES[number % 10]: str(number) for number in range(1, 40)}


class Neighbourhood(NamedTuple):
    """An RT is numbered within its RW. Either is empty if it is not given."""

    rw: str
    rt: str

    @property
    def label(self) -> str:
        return " / ".join(f"{unit} {number}" for unit, number in (("RT", self.rt), ("RW", self.rw)) if number)


def neighbourhood(place: BankSite | Household) -> Neighbourhood:
    return Neighbourhood(unit_number(place.rw), unit_number(place.rt))


def ward_of(place: BankSite | Household) -> str:
    """The ward that its address labels as one, as a column of wards does. Empty if there is none."""
    found = _WARD.search(place.address or "")
    return found[1].strip().title() if found else ""


def unit_number(typed: str | None) -> str:
    """04 for 4, 004, RT.4 and IV. A dash or 000 is how forms say none."""
    text = _PREFIX.sub("", " ".join((typed or "").upper().split()))
    if found := _NUMBER.fullmatch(_ROMAN.get(text, text)):
        return "" if found[1] + found[2] == "0" else found[1].zfill(2) + found[2]
    return text if text.strip("-–— ") else ""
