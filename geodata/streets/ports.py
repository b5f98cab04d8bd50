"""How a place in the middle of a street joins a graph of junctions."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class Ports(NamedTuple):
    """Places × 2: the nodes by which each is left, or reached, and the length of that step. Infinite if barred."""

    nodes: NDArray[np.int64]
    lengths: Floats
