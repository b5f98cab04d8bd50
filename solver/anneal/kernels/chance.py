"""Random numbers from Marsaglia's xorshift, whose state lies in the tally so that runs can be repeated."""

import numpy as np

from solver.anneal.kernels.jit import inline, integer
from solver.anneal.kernels.layout import Record

_A, _B, _C, _SPARE_BITS = (np.uint64(bits) for bits in (13, 7, 17, 11))


@inline
def uniform(tally: Record) -> float:
    """From 0 up to, but not including, 1."""
    state = tally.random
    state ^= state << _A
    state ^= state >> _B
    state ^= state << _C
    tally.random = state
    return np.int64(state >> _SPARE_BITS) * 2.0**-53


@inline
def below(tally: Record, count: int) -> int:
    return integer(uniform(tally) * count)


@inline
def early(tally: Record, count: int) -> int:
    """A position below `count`, most often one of the first."""
    share = uniform(tally)
    return integer(share * share * share * count)
