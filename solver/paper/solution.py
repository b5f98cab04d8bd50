"""Section 4.1: the two-part solution, and the working state beside it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.paper.instance import Instance


class Solution(NamedTuple):
    """`order` is σ1: a bank, then any permutation of the other banks, the collectable residents and dummy zeros.

    Each dummy zero has its own number, counted on from the last place's.
    `choice` is σ2: for each resident COLLECTED or the bank that they deliver to.
    """

    order: NDArray[np.int64]
    choice: NDArray[np.int64]

    def copy(self) -> "Solution":
        return Solution(self.order.copy(), self.choice.copy())


# A stretch runs from one bank or zero of σ1, its head, to the next. It decodes without regard to any other stretch,
# into one or more routes. `misses` counts its residents whom the bank cannot serve in time, even alone.
STRETCH = np.dtype(
    [("head", np.int64), ("bank", np.int64), *((name, np.float64) for name in ("cost", "vehicles", "load", "misses"))]
)
TALLY = np.dtype([("bank", np.int64), ("vehicles", np.float64), ("load", np.float64)])


class Decoded(NamedTuple):
    """What the decoder knows of the current solution, so that a move costs only the stretches that it changes."""

    stretches: np.recarray  # By head.
    tallies: np.recarray  # By bank.
    position: NDArray[np.int64]  # Of each entry in σ1.
    begins_route: NDArray[np.bool_]  # By resident, as last decoded.
    draft: np.recarray  # The stretches that the move on trial would make.
    journal: np.recarray  # The tallies that it has overwritten.
    spare: NDArray[np.int64]  # Room to rearrange σ1.


def make_decoded(instance: Instance, solution: Solution) -> Decoded:
    entries = len(instance.places) + len(solution.order)
    return Decoded(
        stretches=np.zeros(entries, STRETCH).view(np.recarray),
        tallies=np.zeros(instance.banks, TALLY).view(np.recarray),
        position=np.zeros(entries, np.int64),
        begins_route=np.zeros(entries, np.bool_),
        draft=np.zeros(entries, STRETCH).view(np.recarray),
        journal=np.zeros(2 * entries + 4, TALLY).view(np.recarray),
        spare=np.zeros(len(solution.order), np.int64),
    )
