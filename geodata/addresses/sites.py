"""The points at which a home could be: along the streets, and on a grid where the map has none."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from geodata.gazetteer import Feature
from geodata.projection import KM_PER_DEGREE, Points
from geodata.streets import Streets

STREET_STEP_M = 15
GRID_STEP_M = 25
MOST_SITES = 150_000
OFF_STREET_M = 200
CELL_M = 120
AROUND_POINT_M = 500
METRES_PER_DEGREE = KM_PER_DEGREE * 1000


class Sites:
    """`metres` is sites × (east, north), on a plane that is true near the places. `homes` weighs each site."""

    def __init__(self, streets: Streets | None, features: Sequence[Feature], known: Points) -> None:
        """`known` holds the (lat, lon) of places near which homes are expected."""
        shapes = [feature.shape for feature in features if feature.kind != "city"]
        corners = shapely.get_coordinates(shapely.centroid(shapes))[:, ::-1]
        some = next((one for one in (known, streets.degrees if streets else (), corners) if len(one)), np.zeros((1, 2)))
        latitude = round(float(np.median(np.asarray(some)[:, 0])))
        self._scale = np.array([math.cos(math.radians(min(abs(latitude), 85))), 1]) * METRES_PER_DEGREE
        along = self._along(streets) if streets else np.empty((0, 2))
        spots = shapely.transform([*shapes, *shapely.points(known[:, ::-1])], self.flat)
        self.metres = np.vstack([along, _grid(spots, along)])
        self._tree = KDTree(self.metres)
        # Homes stand as thickly where the map has few streets, as it leaves out the alleys.
        cells, counts = np.unique(self.metres // CELL_M, axis=0, return_inverse=True, return_counts=True)[1:]
        self.homes = 1 / np.sqrt(counts[cells.ravel()])

    def __len__(self) -> int:
        return len(self.metres)

    def flat(self, lon_lat: Points) -> Points:
        return lon_lat * self._scale

    def position(self, site: int) -> tuple[float, float]:
        lon, lat = (self.metres[site] / self._scale).round(6).tolist()
        return lat, lon

    def nearest(self, point: Points) -> int:
        return int(self._tree.query(point)[1])

    def gap(self, shape: shapely.Geometry) -> float:
        """The metres from a shape's corners to the nearest site."""
        return float(self._tree.query(shapely.get_coordinates(shape))[0].min())

    def metres_to(self, lat: float, lon: float) -> float:
        """From a point to the nearest site."""
        return self.gap(shapely.Point(self.flat(np.array([lon, lat]))))

    def near(self, shape: shapely.Geometry, reach: float) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """The sites within so many metres of a shape, and their distances from it."""
        boxes = shapely.bounds(shapely.get_parts(shape))
        radii = np.hypot(*(boxes[:, 2:] - boxes[:, :2]).T) / 2 + reach
        lists = self._tree.query_ball_point((boxes[:, :2] + boxes[:, 2:]) / 2, radii)
        sites = np.unique(np.concatenate([np.array(one, np.int64) for one in lists]))
        edge = shapely.get_coordinates(shapely.segmentize(shape, STREET_STEP_M))
        gaps = KDTree(edge).query(self.metres[sites], distance_upper_bound=reach)[0]
        if shape.area:
            gaps[shapely.contains_xy(shape, *self.metres[sites].T)] = 0
        return sites[gaps <= reach], gaps[gaps <= reach]

    def _along(self, streets: Streets) -> Points:
        marks = streets.marks
        step = max(STREET_STEP_M, marks.km * 1000 / MOST_SITES) * 100
        spots = np.arange(step / 2, marks.last[-1], step).astype(np.int64)
        return self.flat(marks.degrees(spots)[:, ::-1])


def _grid(shapes: NDArray, along: Points) -> Points:
    """Points in the areas and around the other shapes, except where there are streets."""
    tree = KDTree(along)
    areas = shapely.area(shapes) > 0
    others = shapes[~areas]
    bare = tree.query(shapely.get_coordinates(shapely.centroid(others)))[0] > OFF_STREET_M
    covers = [*shapes[areas], *shapely.buffer(shapely.simplify(others[bare], GRID_STEP_M), AROUND_POINT_M, 4)]
    if not covers:
        return np.empty((0, 2))
    ground = shapely.get_parts(shapely.union_all(shapely.make_valid(covers)))
    boxed = shapely.area(shapely.envelope(ground)).sum()
    step = GRID_STEP_M * math.ceil(math.sqrt(boxed / MOST_SITES / 2) / GRID_STEP_M or 1)
    found = []
    for part in ground:
        west, south, east, north = np.array(part.bounds) / step
        x, y = np.meshgrid(np.arange(math.ceil(west), east) * step, np.arange(math.ceil(south), north) * step)
        inside = shapely.contains_xy(part, x, y)
        found.append(np.column_stack([x[inside], y[inside]]))
    points = np.vstack(found)
    return points[tree.query(points, distance_upper_bound=OFF_STREET_M)[0] > OFF_STREET_M]
