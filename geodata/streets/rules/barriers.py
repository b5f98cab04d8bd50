"""Who gets past a gate, a bollard or another obstacle at a point of a way."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from geodata.streets.rules.conditions import Outings, situations
from geodata.streets.rules.tags import CART_MODES, WALKER_MODES, Tags, is_set, permission, rule_tags
from geodata.streets.rules.ways import is_too_tight

# Open unless tagged otherwise. Any barrier that is not named here stops a cart, unless its tags let one through.
BOOMS = ("lift_gate", "swing_gate", "sliding_beam")
GATES = ("gate", "sliding_gate", "bump_gate", "hampshire_gate", "sally_port", *BOOMS)
OPENINGS = ("no", "entrance", "arch", "coupure", "cattle_grid", "toll_booth", "border_control", "checkpoint")
OPEN_TO_CARTS = (*GATES, *OPENINGS, "height_restrictor", "kerb")
# Whatever is allowed there, three wheels do not get through.
SQUEEZES = ("stile", "horse_stile", "turnstile", "full-height_turnstile", "kissing_gate", "wicket_gate")
WALLS = ("wall", "city_wall", "retaining_wall", "fence", "hedge", "ditch")
WALKED_ROUND = (*BOOMS, "chain", "rope", "bar", "bollard", "cycle_barrier", "height_restrictor")
# On these, access tags are about the crossing or the amenity, and not about the way.
_OTHER_THINGS = ("highway", "railway", "crossing", "amenity")
_OWN_SIZES = ("width", "est_width", "opening", "spacing")  # Of a mast or a tree, they leave the way as it is.


class Barrier(NamedTuple):
    stops_carts: bool
    stops_walkers: bool


def barrier_tags(tags: Mapping[str, Any]) -> dict[str, str]:
    """What the rules read of a node. Empty for most."""
    if "barrier" in tags:
        return rule_tags(tags)
    if any(key in tags for key in _OTHER_THINGS):
        return {}
    return {key: tag for key, tag in rule_tags(tags).items() if key not in _OWN_SIZES}


def barrier(tags: Tags, outings: Outings) -> Barrier:
    """What holds at any time when a cart may be out."""
    if "barrier" in tags and "opening_hours" in tags:
        tags = {**tags, "shut": "yes", "shut:conditional": f"no @ ({tags['opening_hours']})"}
    each = [Barrier(_stops_carts(plain, outings), _stops_walkers(plain)) for plain in situations(tags, outings)]
    return Barrier(*map(any, zip(*each, strict=True)))


def _stops_carts(tags: Tags, outings: Outings) -> bool:
    kind = tags.get("barrier", "no")
    if kind in SQUEEZES or _is_locked(tags) or is_too_tight(tags, outings):
        return True
    is_open = kind in OPEN_TO_CARTS and (kind, tags.get("kerb")) != ("kerb", "raised")
    general = is_open or tags.get("access") != "permissive"  # That tells whose land it is, not that a bollard folds.
    allowed = (permission(tags, CART_MODES, direction, general=general) for direction in ("forward", "backward"))
    return not all(is_open if one is None else one for one in allowed)


def _stops_walkers(tags: Tags) -> bool:
    kind = tags.get("barrier", "no")
    if (on_foot := permission(tags, WALKER_MODES, general=False)) is not None:
        return not on_foot
    return kind in WALLS or permission(tags, WALKER_MODES) is False or (_is_locked(tags) and kind not in WALKED_ROUND)


def _is_locked(tags: Tags) -> bool:
    return is_set(tags, "locked") or is_set(tags, "shut")
