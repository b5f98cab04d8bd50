"""Random numbers from Marsaglia's xorshift, for both annealers.

The caller holds the state, so that runs can be repeated: any record whose `random` is a uint64 other than zero.
"""

from typing import Any

import numpy as np

from solver.compiling.steps import inline, integer

_A, _B, _C, _SPARE_BITS = (np.uint64(bits) for bits in (13, 7, 17, 11))


@inline
def uniform(holder: Any) -> float:
    """From 0 up to, but not including, 1."""
    state = holder.random
    state ^= state << _A
    state ^= state >> _B
    state ^= state << _C
    holder.random = state
    return np.int64(state >> _SPARE_BITS) * 2.0**-53


@inline
def below(holder: Any, count: int) -> int:
    return integer(uniform(holder) * count)


@inline
def early(holder: Any, count: int) -> int:
    """A position below `count`, most often one of the first."""
    share = uniform(holder)
    return integer(share * share * share * count)
