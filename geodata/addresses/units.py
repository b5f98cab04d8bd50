"""The numbers of an address's RT and RW, the two smallest units of a ward."""

import re

UNIT = r"[0-9]{1,3}[a-z]?|[ivxl]{1,7}"
_ROMAN = {"i": 1, "v": 5, "x": 10, "l": 50}
# After both labels, any mark may part the numbers. After RT alone, only a slash does.
BOTH_UNITS = re.compile(
    rf"(?i)\b(?:(?P<labels>rt[ ./&-]*rw|rw[ ./&-]*rt)|rt)[ .:]*"
    rf"(?P<first>{UNIT}) ?(?(labels)[-/.,& ]|/) ?(?P<second>{UNIT})\b"
)
ONE_UNIT = re.compile(rf"(?i)(?<![a-z])(r[tw])[ .:_-]*({UNIT})(?=rw|[^a-z\d]|$)")


def units_in(text: str) -> dict[str, str]:
    """Those that are named, as in "RT 04/RW 05", "RT/RW 04/05" and "RT 04/05"."""
    if both := BOTH_UNITS.search(text):
        names = ("rw", "rt") if both[0].lower().startswith("rw") else ("rt", "rw")
        return dict(zip(names, both.group("first", "second"), strict=True))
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
