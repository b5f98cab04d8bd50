"""When an answer has settled. The rule counts moves, so that a slow machine takes longer and gives the same answer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

# Moves are counted for each resident to be routed.
QUIET_MOVES = 10_000  # An answer has settled after so many moves without a gain.
LEAST_QUIET_MOVES = 100_000  # In all, however few the residents.
VISIT_SHARE = 1 / 3  # What a visit on a calendar counts as, since a move there takes in whole members.
GAIN = 5e-4  # One more resident served, or this share of the cost saved.
FIRST_PASS_MOVES = 3000
MOST_FIRST_PASS_MOVES = 8_000_000  # In all, so that a city has cooled a few times before the cap.
CAP_SECONDS = 300.0


@dataclass
class Settling:
    """Follows the best plan of a day that has `size` residents to be routed."""

    size: float
    mark: tuple[float, float] = (math.inf, math.inf)  # The rank at the last gain,
    marked_at: int = 0  # and the moves made by then.
    moves: int = 0

    @property
    def needed(self) -> float:
        return max(QUIET_MOVES * self.size, LEAST_QUIET_MOVES)

    @property
    def left(self) -> float:
        """The moves still to be made, if nothing more is gained."""
        return max(self.marked_at + self.needed - self.moves, 0)

    @property
    def settled(self) -> bool:
        return self.left == 0

    def note(self, rank: tuple[int, float], moves: int) -> None:
        """Take in the best rank after so many moves."""
        self.moves = moves
        if rank < (self.mark[0], self.mark[1] * (1 - GAIN)):
            self.mark, self.marked_at = rank, moves

    def passes(self) -> Iterator[int]:
        """The budgets of one whole search after another, each from the best plan so far, until that has settled."""
        first = moves = min(self.needed * FIRST_PASS_MOVES / QUIET_MOVES, MOST_FIRST_PASS_MOVES)
        while not self.settled:
            yield math.ceil(max(min(moves, self.left), first))
            moves *= 2
