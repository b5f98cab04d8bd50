"""Shutting or opening the street or barrier at a point, and telling how each stands."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from geodata.projection import KM_PER_DEGREE, Points, positions
from geodata.scenario import Scenario
from geodata.street_edits import Change, StreetEdit
from geodata.street_use import network_for, outings_of
from geodata.streets import Streets
from geodata.streets.access import Flags, access_of, barrier_positions, edited, nearest_within, stretches
from solver.messages import InputError, Message

CLEAR_OF_JUNCTION_CM = 500
NAME_REACH_KM = 0.005


class Standing(NamedTuple):
    """Flags for each street, then for each barrier. A street that is `cut_off` is open, but no cart can get to it."""

    shut: Flags
    opened: Flags
    closed: Flags
    cut_off: Flags
    barring: Flags
    lifted: Flags


def standing(scenario: Scenario) -> Standing:
    """`closed` streets and `barring` barriers are so by the map. The user has `shut`, `opened` or `lifted` others."""
    network = network_for(scenario)
    if network is None:
        raise InputError(Message("Distances do not follow the streets, so no street can be shut."))
    streets, by_map = network.streets, access_of(network.streets, outings_of(scenario))
    was_open, is_open = by_map.takes_carts, network.access.takes_carts
    barred, barring = (np.isin(streets.barriers[:, 0], one.cart_barriers) for one in (by_map, network.access))
    cut_off = is_open & ~network.drivable(positions(scenario.banks))
    return Standing(
        was_open & ~is_open, is_open & ~was_open & ~cut_off, ~was_open & ~is_open, cut_off, barring, barred & ~barring
    )


def with_street_toggled(scenario: Scenario, lat: float, lon: float, reach_km: float) -> Scenario:
    """A barrier within reach comes before a street. What the user has changed before goes back to the map's rule."""
    now, streets, point = standing(scenario), scenario.streets, np.array([[lat, lon]])
    assert streets is not None
    marks, barriers = streets.marks, np.flatnonzero(now.barring | now.lifted)
    spots = barrier_positions(streets)[barriers]
    if (found := nearest_within(streets, shapely.points(marks.project(spots)), point, reach_km).get(0)) is not None:
        return _toggled(scenario, int(barriers[found]), "open_barrier", spots[found], now.lifted[barriers[found]])
    if (street := nearest_within(streets, marks.lines, point, reach_km).get(0)) is None:
        raise InputError(Message("The map has no street there. Click on one of its lines."))
    if now.cut_off[street] and not _edits_of(scenario, street, "open"):
        raise InputError(Message("That street is open, but no cart can get to it. Open the lane or barrier before it."))
    mark = marks.nearest_on(np.array([street]), shapely.points(marks.project(point)))[0]
    margin = min(CLEAR_OF_JUNCTION_CM, marks.lengths[street] // 2)  # So that it can mean no other street.
    spot = marks.degrees(np.clip(mark, marks.first[street] + margin, marks.last[street] - margin))[0]
    is_changed = now.shut[street] or now.opened[street] or now.cut_off[street]
    return _toggled(scenario, street, "open" if now.closed[street] else "shut", spot, is_changed)


def without_edit(scenario: Scenario, edit: StreetEdit) -> Scenario:
    return replace(scenario, street_edits=tuple(one for one in scenario.street_edits if one != edit))


def street_name(streets: Streets, edit: StreetEdit) -> str:
    """Empty for a lane with no name."""
    named = [one for one in streets.names.features if one.kind == "street"]
    gaps = shapely.distance([one.shape for one in named], shapely.Point(edit.lon, edit.lat)) * KM_PER_DEGREE
    return named[gaps.argmin()].names[0] if named and gaps.min() <= NAME_REACH_KM else ""


def _toggled(scenario: Scenario, target: int, change: Change, spot: Points, is_changed: bool) -> Scenario:
    earlier = _edits_of(scenario, target, change)
    edits = [one for one in scenario.street_edits if one not in earlier]
    lat, lon = spot.tolist()
    return replace(
        scenario, street_edits=(*edits, *([] if is_changed else [StreetEdit(lat=lat, lon=lon, change=change)]))
    )


def _edits_of(scenario: Scenario, target: int, change: Change) -> list[StreetEdit]:
    """Those of this barrier, or of this street, as the change says."""
    streets, edits = scenario.streets, scenario.street_edits
    assert streets is not None
    same = [target]
    if change != "open_barrier":
        by_map = access_of(streets, outings_of(scenario))
        stretch = stretches(streets, by_map.takes_carts, by_map.cart_barriers)
        same = np.flatnonzero(stretch == stretch[target]).tolist()
    pairs = zip(edits, edited(streets, edits), strict=True)
    return [one for one, own in pairs if own in same and (one.change == "open_barrier") == (change == "open_barrier")]
