"""The ground on which a home could stand, as a grid of sites, each with its door on the nearest street."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from geodata.gazetteer import Feature
from geodata.projection import KM_PER_DEGREE, Points
from geodata.streets import Streets

STREET_STEP_M = 10
GRID_STEP_M = 30
MOST_SITES = 250_000
# Maps leave out most alleys, so homes stand this far from a mapped street, and seldom farther.
BEHIND_STREET_M = 120
OFF_STREET_HOMES = 0.3
FARTHEST_DOOR_M = 250
AROUND_POINT_M = 500
# A larger outline can place no one, and would make the grid coarse for all.
LARGEST_AREA_M2 = 2e9


class Sites:
    """`metres` is sites × (east, north), on a plane that is true near the places. `homes` weighs each site.

    A row placed at a site stands at its door: `door_metres[doors[site]]`. With no street near, that is the site.
    """

    def __init__(self, streets: Streets | None, features: Sequence[Feature], known: Points) -> None:
        """`known` holds the (lat, lon) of places near which homes are expected."""
        shapes = [feature.shape for feature in features if feature.kind != "city"]
        centres = shapely.get_coordinates(shapely.centroid(shapes))[:, ::-1]
        some = next((one for one in (streets.degrees if streets else (), centres, known) if len(one)), np.zeros((1, 2)))
        latitude = round(float(np.median(np.asarray(some)[:, 0])))
        self._scale = np.array([math.cos(math.radians(min(abs(latitude), 85))), 1]) * KM_PER_DEGREE * 1000
        along = self._along(streets) if streets else np.empty((0, 2))
        on_street = KDTree(along)
        spots = shapely.transform(np.array([*shapes, *shapely.points(known[:, ::-1])], object), self.flat)
        self.metres = _grid(spots, on_street)
        gaps, nearest = on_street.query(self.metres, distance_upper_bound=FARTHEST_DOOR_M)
        self.homes = np.where(gaps <= BEHIND_STREET_M, 1, OFF_STREET_HOMES)
        self.doors = np.where(np.isfinite(gaps), nearest, len(along) + np.arange(len(gaps)))
        self.door_metres = np.vstack([along, self.metres])
        self._tree = KDTree(self.metres)

    def __len__(self) -> int:
        return len(self.metres)

    def flat(self, lon_lat: Points) -> Points:
        return lon_lat * self._scale

    def position(self, door: int) -> tuple[float, float]:
        lon, lat = (self.door_metres[door] / self._scale).round(6).tolist()
        return min(max(lat, -90), 90), math.remainder(lon, 360)

    def are_off(self, degrees: Points) -> NDArray[np.bool_]:
        """For each (lat, lon), whether it lies beyond the sites."""
        return self._tree.query(self.flat(degrees[:, ::-1]))[0] > GRID_STEP_M

    def nearest(self, point: Points) -> int:
        return int(self._tree.query(point)[1])

    def gap(self, shape: shapely.Geometry) -> float:
        """The metres from a shape's corners to the nearest site."""
        return float(self._tree.query(shapely.get_coordinates(shape))[0].min())

    def metres_to(self, lat: float, lon: float) -> float:
        return self.gap(shapely.Point(self.flat(np.array([lon, lat]))))

    def near(self, shape: shapely.Geometry, reach: float) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """The sites within so many metres of a shape, and their distances from it."""
        boxes = shapely.bounds(shapely.get_parts(shape))
        radii = np.hypot(*(boxes[:, 2:] - boxes[:, :2]).T) / 2 + reach
        close = np.zeros(len(self), bool)
        for found in self._tree.query_ball_point((boxes[:, :2] + boxes[:, 2:]) / 2, radii):
            close[found] = True
        sites = np.flatnonzero(close)
        edge = shapely.get_coordinates(shapely.segmentize(shape, max(GRID_STEP_M, shape.length / 5000)))
        gaps = KDTree(edge).query(self.metres[sites], distance_upper_bound=reach)[0]
        if shape.area:
            gaps[shapely.contains_xy(shape, *self.metres[sites].T)] = 0
        return sites[gaps <= reach], gaps[gaps <= reach]

    def _along(self, streets: Streets) -> Points:
        marks = streets.marks
        step = max(STREET_STEP_M, marks.km * 1000 / MOST_SITES) * 100
        spots = np.arange(min(step, marks.last[-1]) / 2, marks.last[-1], step).astype(np.int64)
        return self.flat(marks.degrees(spots)[:, ::-1])


def _grid(shapes: NDArray, on_street: KDTree) -> Points:
    """Points beside the streets, in the areas, and around whatever else lies away from the streets."""
    is_area = shapely.area(shapes) > GRID_STEP_M**2
    outlines = shapely.get_parts(shapes[is_area])
    others = shapes[~is_area]
    bare = on_street.query(shapely.get_coordinates(shapely.centroid(others)))[0] > BEHIND_STREET_M
    covers = [
        *outlines[shapely.area(shapely.envelope(outlines)) < LARGEST_AREA_M2],
        *shapely.buffer(shapely.simplify(others[bare], GRID_STEP_M), AROUND_POINT_M, quad_segs=4),
    ]
    ground = shapely.get_parts(shapely.union_all(shapely.make_valid(np.array(covers, object))))
    ground = ground[shapely.area(ground) > 0]
    paved = len(np.unique(_cell_numbers(on_street.data // BEHIND_STREET_M))) * BEHIND_STREET_M**2
    square = max(paved, shapely.area(shapely.envelope(ground)).sum() / 2)
    step = GRID_STEP_M * max(1, math.ceil(math.sqrt(square / MOST_SITES) / GRID_STEP_M))
    span = np.arange(-(BEHIND_STREET_M // step), BEHIND_STREET_M // step + 1)
    offsets = np.array([(x, y) for x in span for y in span if math.hypot(x, y) * step <= BEHIND_STREET_M])
    found = [(np.unique(_cell_numbers(np.rint(on_street.data / step)))[:, None] + _cell_numbers(offsets)).ravel()]
    for part in ground:
        west, south, east, north = np.array(part.bounds) / step
        x, y = np.meshgrid(np.arange(math.ceil(west), east), np.arange(math.ceil(south), north))
        inside = shapely.contains_xy(part, x * step, y * step)
        found.append(_cell_numbers(np.column_stack([x[inside], y[inside]])))
    cells = np.unique(np.concatenate(found))
    return np.column_stack([cells.real, cells.imag]) * step


def _cell_numbers(cells: Points) -> NDArray[np.complex128]:
    """Pairs as single numbers, which sort much faster."""
    return cells[:, 0] + 1j * cells[:, 1]
