"""Straight-line distances, for a reader to round as its set requires."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def lengths(points: ArrayLike) -> NDArray[np.float64]:
    """Points × points."""
    x, y = np.asarray(points, np.float64).T
    return np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
