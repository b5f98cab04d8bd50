"""Colours shared by maps, charts and printed sheets. Those for residents are Okabe and Ito's colour-blind-safe set."""

from solver.problem import Service

ACCENT = "#17795e"
BANK = "#1d2b27"
UNSERVED = "#d1242f"

SERVICE_COLOURS: dict[Service, str] = {"pickup": "#0072b2", "self": "#e69f00", "flexible": "#cc79a7"}
# A shape says the same as its colour, for print and for readers who cannot tell the colours apart.
SERVICE_SHAPES: dict[Service, str] = {"pickup": "circle", "self": "triangle", "flexible": "diamond"}
COST_COLOURS = {"fixed": "#2f8f74", "travel": "#56b4e9", "compensation": "#e69f00", "opening": "#8b7bc8"}

# Mid-tones, which hold on a light and on a dark background.
_ROUTE_COLOURS = (
    "#12967a",
    "#7a5cd6",
    "#dd5f1b",
    "#2a8fd8",
    "#c93f86",
    "#7f9413",
    "#a06a3c",
    "#13a0b0",
    "#5f72a8",
    "#b8860b",
)
# A route's colour is taken, so its trips differ in their line: lengths of dash and gap, in widths of a round pen.
TRIP_DASHES: tuple[tuple[float, ...], ...] = (
    (),
    (2.4, 2.4),
    (0.01, 2),
    (4, 2.2, 0.01, 2.2),
    (7.5, 3),
    (4, 2, 0.01, 2, 0.01, 2),
)


def route_colour(index: int) -> str:
    return _ROUTE_COLOURS[index % len(_ROUTE_COLOURS)]


def trip_dashes(index: int) -> tuple[float, ...]:
    return TRIP_DASHES[index % len(TRIP_DASHES)]


CARRY_DASHES = (1.0, 2.0)  # Of the thin line from where a cart stops to a door that it cannot reach.
