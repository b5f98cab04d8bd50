"""Section 4.4: the four moves. A move on σ1 is only described, and carried out once it is accepted."""

from typing import Any, NamedTuple

from solver.compiling.chance import below
from solver.compiling.steps import inline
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


@inline
def swap(one: int, other: int) -> Move:
    low, high = min(one, other), max(one, other)
    return Move(low, high, high, low, 0, 1)


@inline
def insertion(origin: int, target: int) -> Move:
    if origin < target:
        return Move(origin, target, origin + 1, origin, 1, 1)
    return Move(target, origin, origin, origin - 1, -1, 1)


@inline
def reversion(one: int, other: int) -> Move:
    low, high = min(one, other), max(one, other)
    return Move(low, high, high, low, low + high, -1)


@inline
def stay(position: int) -> Move:
    """Leaves σ1 as it is, but has the stretch around this position decoded again."""
    return Move(position, position, position, position, 0, 1)


@inline
def source(move: Move, position: int) -> int:
    """Where the entry that the move puts at this position stands now."""
    found = move.offset + move.step * position if move.low < position < move.high else position
    found = move.to_low if position == move.low else found
    return move.to_high if position == move.high else found


@inline
def carry_out(move: Move, solution: Solution, decoded: Decoded) -> None:
    for position in range(move.low, move.high + 1):
        decoded.spare[position] = solution.order[source(move, position)]
    for position in range(move.low, move.high + 1):
        solution.order[position] = decoded.spare[position]
        decoded.position[decoded.spare[position]] = position


@inline
def draw_rearrangement(kind: int, length: int, chance: Any) -> Move:
    """A move between two different positions."""
    one, other = below(chance, length), below(chance, length - 1)
    other += other >= one
    if kind == SWAP:
        return swap(one, other)
    return insertion(one, other) if kind == INSERTION else reversion(one, other)


@inline
def draw_reassignment(instance: Instance, solution: Solution, chance: Any) -> tuple[int, int]:
    """A resident who has a choice, and one of their options other than the present one."""
    resident = instance.choosers[below(chance, len(instance.choosers))]
    first, last = instance.first_option[resident], instance.first_option[resident + 1] - 1
    option = instance.options[first + below(chance, last - first)]
    return resident, instance.options[last] if option == solution.choice[resident] else option
