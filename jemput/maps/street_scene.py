"""Which streets and barriers stop a cart, as plain data for the map on which a user shuts or opens them."""

import numpy as np

from geodata.scenario import Scenario
from geodata.street_changes import standing
from geodata.streets.access import barrier_positions
from jemput.language import _, number
from jemput.maps.scene import Scene
from jemput.maps.steps import shapes_as_steps

ROUTES = "#2b7fd4"  # One colour for all, so that none is taken for a closed street.
SHUT, OPENED, CLOSED, CUT_OFF = "#d6202a", "#0e9f5b", "#8f6fb8", "#e08a00"


def street_scene(scenario: Scenario) -> Scene:
    """`lines` and `barriers` list the kinds in the order of drawing. Each kind is also an entry of the legend."""
    assert scenario.streets is not None
    now, shapes, spots = standing(scenario), scenario.streets.shapes(tolerance=1), barrier_positions(scenario.streets)
    lines = [
        ("closed", _("Closed in OpenStreetMap"), CLOSED, 2.5, now.closed),
        ("cut-off", _("Open, but cut off"), CUT_OFF, 2.5, now.cut_off),
        ("opened", _("Opened by you"), OPENED, 7, now.opened),
        ("shut-street", _("Shut by you"), SHUT, 7, now.shut),
    ]
    barriers = [
        ("barrier", _("Barrier"), CLOSED, now.barring),
        ("lifted", _("Barrier opened by you"), OPENED, now.lifted),
    ]

    def entry(kind: str, label: str, colour: str, shape: str, flags: np.ndarray) -> Scene:
        return {"kind": kind, "label": label, "colour": colour, "shape": shape, "count": number(flags.sum())}

    return {
        "routeColour": ROUTES,
        "lines": [
            entry(kind, label, colour, "line", flags)
            | {"dashes": [], "weight": weight, "steps": shapes_as_steps(shapes[flags])}
            for kind, label, colour, weight, flags in lines
            if flags.any()
        ],
        "barriers": [
            entry(kind, label, colour, "barrier", flags) | {"at": spots[flags].round(6).tolist()}
            for kind, label, colour, flags in barriers
            if flags.any()
        ],
    }
