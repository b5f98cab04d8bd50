"""Section 4.4: the four moves. A move on σ1 is only described, and carried out once it is accepted."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.paper.inlining import inlined
from solver.paper.instance import Instance
from solver.paper.solution import Decoded, Solution

SWAP, INSERTION, REVERSION, REASSIGN = range(4)


class Move(NamedTuple):
    """Where positions `low` to `high` of σ1 take their entries from. A position between takes `offset + step × it`."""

    low: int
    high: int
    to_low: int
    to_high: int
    offset: int
    step: int


@inlined
def swap(one: int, other: int) -> Move:
    low, high = min(one, other), max(one, other)
    return Move(low, high, high, low, 0, 1)


@inlined
def insertion(origin: int, target: int) -> Move:
    if origin < target:
        return Move(origin, target, origin + 1, origin, 1, 1)
    return Move(target, origin, origin, origin - 1, -1, 1)


@inlined
def reversion(one: int, other: int) -> Move:
    low, high = min(one, other), max(one, other)
    return Move(low, high, high, low, low + high, -1)


@inlined
def stay(position: int) -> Move:
    """Leaves σ1 as it is, but has the stretch around this position decoded again."""
    return Move(position, position, position, position, 0, 1)


@inlined
def source(move: Move, position: int) -> int:
    """Where the entry that the move puts at this position stands now."""
    found = move.offset + move.step * position if move.low < position < move.high else position
    found = move.to_low if position == move.low else found
    return move.to_high if position == move.high else found


@inlined
def carry_out(move: Move, solution: Solution, decoded: Decoded) -> None:
    for position in range(move.low, move.high + 1):
        decoded.spare[position] = solution.order[source(move, position)]
    for position in range(move.low, move.high + 1):
        solution.order[position] = decoded.spare[position]
        decoded.position[decoded.spare[position]] = position


@inlined
def draw_rearrangement(kind: int, length: int, random: NDArray[np.uint64]) -> Move:
    """A move between two different positions."""
    one, other = below(length, random), below(length - 1, random)
    other += other >= one
    if kind == SWAP:
        return swap(one, other)
    return insertion(one, other) if kind == INSERTION else reversion(one, other)


@inlined
def draw_reassignment(instance: Instance, solution: Solution, random: NDArray[np.uint64]) -> tuple[int, int]:
    """A resident who has a choice, and one of their options other than the present one."""
    resident = instance.choosers[below(len(instance.choosers), random)]
    first, last = instance.first_option[resident], instance.first_option[resident + 1] - 1
    option = instance.options[first + below(last - first, random)]
    return resident, instance.options[last] if option == solution.choice[resident] else option


@inlined
def uniform(random: NDArray[np.uint64]) -> float:
    """In [0, 1), by SplitMix64."""
    random[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = (random[0] ^ (random[0] >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@inlined
def below(count: int, random: NDArray[np.uint64]) -> int:
    return int(uniform(random) * count)
