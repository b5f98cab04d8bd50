"""Who may use a way, in which direction, and whether a door can open onto it."""

from typing import NamedTuple

from geodata.streets.rules.conditions import Outings, situations
from geodata.streets.rules.tags import CART_MODES, WALKER_MODES, Tags, first_tagged, is_set, measure, permission

MAIN_ROADS = ("trunk", "primary", "secondary", "tertiary")
SMALL_ROADS = ("unclassified", "residential", "living_street", "service", "road")
ROADS = (*MAIN_ROADS, *(f"{road}_link" for road in MAIN_ROADS), *SMALL_ROADS)
PATHS = ("path", "footway", "pedestrian", "track", "cycleway", "bridleway")
HIGHWAYS = (*ROADS, *PATHS, "steps")
WATERWAYS = ("river", "canal", "stream")  # A drain or a ditch has a slab over it at every door.
_ALONG, _AGAINST = ("yes", "true", "1"), ("-1", "reverse")


class Passage(NamedTuple):
    """`forward` and `backward` are the directions that the one-way rules leave to a cart."""

    takes_carts: bool
    forward: bool
    backward: bool
    takes_walkers: bool
    has_doors: bool


def passage(tags: Tags, outings: Outings) -> Passage:
    """What holds whenever a cart may be out."""
    each = [_passage(plain, outings) for plain in situations(tags, outings)]
    always = Passage(*map(all, zip(*each, strict=True)))
    if always.forward or always.backward:
        return always
    return always._replace(takes_carts=False, forward=True, backward=True)


def is_open_water(tags: Tags) -> bool:
    return tags.get("waterway") in WATERWAYS and not (is_set(tags, "tunnel") or is_set(tags, "covered"))


def is_too_tight(tags: Tags, outings: Outings) -> bool:
    """Whether a cart exceeds a limit that is signed there, or the width that there is."""
    limits = [(f"max{name}{kind}", size) for name, size in outings.sizes.items() for kind in ("", ":physical")]
    widths = ("width", "width:carriageway") if "width" in tags else ("est_width", "width:carriageway")
    limits += [(key, outings.width) for key in (*widths, "opening", "spacing")]
    return any(limit < size - 1e-9 for key, size in limits if key in tags and (limit := measure(tags[key])))


def _passage(tags: Tags, outings: Outings) -> Passage:
    oneway = first_tagged(tags, [*(f"oneway:{mode}" for mode in CART_MODES), "oneway"])
    oneway = oneway or ("yes" if tags.get("junction") in ("roundabout", "circular") else "no")
    # A reversible road changes its direction at hours that the map does not give.
    forward = _admits_carts(tags, "forward") and oneway not in (*_AGAINST, "reversible")
    backward = _admits_carts(tags, "backward") and oneway not in (*_ALONG, "reversible")
    takes_carts = (forward or backward) and not is_too_tight(tags, outings) and tags.get("smoothness") != "impassable"
    if not (forward or backward) and oneway != "reversible":
        forward, backward = oneway not in _AGAINST, oneway not in _ALONG  # For a user who opens it.
    walkers, is_motorroad = permission(tags, WALKER_MODES), is_set(tags, "motorroad")
    in_tunnel = is_set(tags, "tunnel") and tags["tunnel"] != "building_passage"
    is_part_of_a_road = tags.get("footway") in ("sidewalk", "crossing")  # Its doors are the road's.
    has_doors = not (is_set(tags, "bridge") or in_tunnel or is_motorroad or is_part_of_a_road)
    return Passage(takes_carts, forward, backward, not is_motorroad if walkers is None else walkers, has_doors)


def _admits_carts(tags: Tags, direction: str) -> bool:
    if tags.get("highway") == "steps" or is_set(tags, "area"):
        return False
    if tags.get("highway") in ROADS and tags.get("service") != "emergency_access":
        return permission(tags, CART_MODES, direction) is not False
    # On a path, a plain `access=yes` speaks only of those for whom it was made.
    return bool(permission(tags, CART_MODES, direction, general=False))
