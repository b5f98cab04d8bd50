"""The numbers of an address's RT and RW, the two smallest units of a ward."""

import re

UNIT = r"[0-9]{1,3}[a-z]?|[ivxl]{1,7}"
_ROMAN = {"i": 1, "v": 5, "x": 10, "l": 50}
BOTH_UNITS = re.compile(rf"(?i)\brt(?: ?/ ?rw)?[ .:]*({UNIT}) ?/ ?({UNIT})\b")
ONE_UNIT = re.compile(rf"(?i)(?<![a-z])(r[tw])[ .:]*({UNIT})(?=rw|[^a-z\d]|$)")


def units_in(text: str) -> dict[str, str]:
    """Those that are named, as in "RT 04/RW 05", "RT/RW 04/05" and "RT 04/05"."""
    if both := BOTH_UNITS.search(text):
        return {"rt": both[1], "rw": both[2]}
    return {name.lower(): unit for name, unit in ONE_UNIT.findall(re.sub(r"(?i)(?<=\d)(?=rw)", " ", text))}


def number_of(text: str | None) -> int | None:
    """4, of "04", "4a" or "IV"."""
    text = (text or "").lower()
    if digits := re.match(r"[0-9]{1,3}(?![0-9])", text):
        return int(digits[0]) or None
    if not re.fullmatch("[ivxl]{1,7}", text):
        return None
    values = [_ROMAN[letter] for letter in text]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))
