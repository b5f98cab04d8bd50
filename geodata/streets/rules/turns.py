"""Whether a turn restriction binds a cart."""

from collections.abc import Mapping
from typing import Any, Literal

from geodata.streets.rules.conditions import Outings, situations
from geodata.streets.rules.tags import CART_MODES, Tags, first_tagged, rule_tags, tidied, values_of

Kind = Literal["no", "only"]


def restriction_tags(tags: Mapping[str, Any]) -> dict[str, str]:
    """What the rules read of a relation, with the older spellings brought up to date. Empty if it is no restriction."""
    kind, _colon, mode = tidied(tags.get("type")).partition(":")
    if kind != "restriction":
        return {}
    found = rule_tags(tags)
    if mode and "restriction" in found:
        found.setdefault(f"restriction:{mode}", found.pop("restriction"))
    days, hours = ([found.pop(f"{unit}_{end}", "") for end in ("on", "off")] for unit in ("day", "hour"))
    spans = zip(hours[0].split(";"), hours[1].split(";"), strict=False) if all(hours) else ()
    when = "-".join(days) if all(days) else ""
    when += " " + ",".join("-".join(f"{hour}:00" if hour.isdecimal() else hour for hour in span) for span in spans)
    if when.strip():
        found = {key: f"{tag} @ ({when})" if key != "except" and "@" not in tag else tag for key, tag in found.items()}
    return found


def kinds_in_force(tags: Tags, outings: Outings) -> set[Kind]:
    """With "no" the turn is banned, and with "only" all the others are."""
    if not values_of(tags.get("except", "")).isdisjoint(CART_MODES):
        return set()
    keys = [*(f"restriction:{mode}" for mode in CART_MODES), "restriction"]
    values = {first_tagged(plain, keys) or "" for plain in situations(tags, outings)}
    kinds: tuple[Kind, ...] = "no", "only"
    return {kind for kind in kinds for one in values if one.startswith(f"{kind}_") and not one.endswith("_on_red")}
