"""Lines as steps of a hundred-thousandth of a degree, a fifth of the size of their coordinates."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray


def as_steps(lines: Iterable[Iterable[Sequence[float]]]) -> list[list[int]]:
    """Each line goes on from the end of the one before. `jemput.fromSteps` reads them."""
    packed, last = [], (0, 0)
    for line in lines:
        steps: list[int] = []
        for lat, lon in line:
            here = round(float(lat) * 1e5), round(float(lon) * 1e5)
            steps += here[0] - last[0], here[1] - last[1]
            last = here
        packed.append(steps)
    return packed


def shapes_as_steps(lines: NDArray[np.object_]) -> list[list[int]]:
    """The same for Shapely's lines, which may be a whole city's."""
    points = np.rint(shapely.get_coordinates(lines) * 1e5).astype(np.int64)
    steps = np.diff(points, axis=0, prepend=0).ravel().tolist()
    return [steps[start:end] for start, end in pairwise([0, *(2 * shapely.get_num_points(lines).cumsum()).tolist()])]
