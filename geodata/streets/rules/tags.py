"""The tags that bear on who may pass, and the permissions and measures that they spell."""

import re
from collections.abc import Iterable, Mapping
from typing import Any
from unicodedata import normalize

Tags = Mapping[str, str]

# A cart is a motor three-wheeler, so it counts as a motorcycle. The first of these that is tagged decides.
CART_MODES = ("motorcycle", "motor_vehicle", "vehicle")
WALKER_MODES = ("foot",)
# A cart that collects from house to house is local traffic, wherever it is.
ALLOWED = frozenset(("yes", "designated", "official", "permissive", "destination", "delivery", "discouraged"))
UNSAID = ("", "unknown")
LONGEST_TAG = 255
_RULE_KEY = re.compile(
    r"highway|footway|area|junction|service|bridge|tunnel|motorroad|smoothness|barrier|kerb|opening|spacing"
    r"|opening_hours|except|(hour|day)_(on|off)|est_width|width(:carriageway)?"
    r"|max(width|height|weight|length)(:physical)?(:conditional)?"
    rf"|(locked|access|oneway|restriction|{'|'.join(CART_MODES + WALKER_MODES)})"
    rf"(:({'|'.join(CART_MODES + WALKER_MODES)}))?(:forward|:backward)?(:conditional)?"
)
_METRES = {"cm": 0.01, "mm": 0.001, "km": 1000, "ft": 0.3048, "feet": 0.3048, "foot": 0.3048, "'": 0.3048}
_METRES |= {"in": 0.0254, "inch": 0.0254, "inches": 0.0254, '"': 0.0254, "''": 0.0254, "′": 0.3048, "′′": 0.0254}
_TONNES = {"kg": 0.001, "lbs": 0.000454, "st": 0.907}
_UNITS = _METRES | _TONNES
_AMOUNT = re.compile(r"""(\d+(?:[.,]\d+)?|[.,]\d+)\s*([a-z]+|['′]{1,2}|")?""")


def rule_tags(tags: Mapping[str, Any]) -> dict[str, str]:
    """Those of an element's tags that a rule reads, in lower case."""
    return {key: tidied(value) for key, value in tags.items() if value is not None and _RULE_KEY.fullmatch(str(key))}


def tidied(value: object) -> str:
    return normalize("NFKC", str(value)[:LONGEST_TAG]).strip().rstrip(".").lower()


def values_of(text: str) -> set[str]:
    return {value.strip() for value in re.split("[;,]", text)}


def first_tagged(tags: Tags, keys: Iterable[str]) -> str | None:
    return next((tags[key] for key in keys if tags.get(key, "") not in UNSAID), None)


def permission(tags: Tags, modes: tuple[str, ...], direction: str = "", *, general: bool = True) -> bool | None:
    """Whether the access tags let these modes pass, or None if they do not say. Plain `access` counts if `general`."""
    keys = [key for mode in modes for key in (mode, f"access:{mode}")] + ["access"] * general
    value = first_tagged(tags, (one for key in keys for one in (f"{key}:{direction}", key)))
    return None if value is None else not ALLOWED.isdisjoint(values_of(value))


def is_set(tags: Tags, key: str) -> bool:
    return tags.get(key, "no") not in ("no", "false", "0", *UNSAID)


def measure(text: str) -> float | None:
    """Metres or tonnes. Of a list or a range it is the least. None for "none", "default", a zero and the like."""
    amounts: list[float] = []
    found = _AMOUNT.findall(text)
    last_unit, after_feet = found[-1][1] if found else "", False
    for digits, unit in found:
        amount = float(digits.replace(",", "."))
        if after_feet and _UNITS.get(unit) != _UNITS["ft"]:
            amounts[-1] += amount * _UNITS["in"]
        else:
            amounts.append(amount * _UNITS.get(unit or last_unit, 1))
        after_feet = _UNITS.get(unit) == _UNITS["ft"]
    return min(filter(None, amounts), default=None)
