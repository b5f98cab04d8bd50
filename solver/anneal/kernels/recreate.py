"""Serving the freed residents again, one by one, in an order drawn by chance."""

from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.member_placing import place_member
from solver.anneal.kernels.placing import place
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

RANDOM, HEAVY, FAR, NEAR, NARROW, EARLY, LATE = range(7)
ORDERS = (RANDOM, RANDOM, RANDOM, RANDOM, HEAVY, HEAVY, HEAVY, FAR, FAR, NEAR, NARROW, EARLY, LATE)
AFTERWARDS = 1e12
WORTH_NOISE = 0.3


@step
def recreate(search: Search, threshold: float) -> bool:
    """Place every freed resident. Gives up, with False, once the move has added more than `threshold`."""
    tally = search.tally
    _shuffle(search)
    hope = tally.hope * uniform(tally) if len(search.options) and uniform(tally) < search.tuning.hopeful else 0.0
    for index in range(tally.freed):
        resident = integer(search.freed[index].resident)
        if search.nodes[resident].route == NONE and not serve(search, resident, threshold - tally.change, hope):
            return False
    return tally.change < threshold


@step
def serve(search: Search, resident: int, allowance: float, hope: float) -> bool:
    if not search.calendar:
        return place(search, resident, allowance, hope)
    # A visit may have been placed with another of its member's.
    return search.residents[resident].bank != NONE or place_member(search, resident, allowance, hope)


@step
def _shuffle(search: Search) -> None:
    freed, tally = search.freed, search.tally
    order = ORDERS[below(tally, len(ORDERS))]
    # Those who can only be collected often go first, and then the others by what collecting them saves.
    by_worth = uniform(tally) < search.tuning.by_worth
    for index in range(tally.freed):
        number = freed[index].resident
        resident = search.residents[number]
        key = _key(search, integer(number), order)
        if by_worth and resident.first_option < resident.last_option:
            key = AFTERWARDS - resident.least_payment * (1 + WORTH_NOISE * uniform(tally))
        while index > 0 and freed[index - 1].key > key:
            freed[index].key, freed[index].resident = freed[index - 1].key, freed[index - 1].resident
            index -= 1
        freed[index].key, freed[index].resident = key, number


@inline
def _key(search: Search, resident: int, order: int) -> float:
    node = search.nodes[resident]
    if order == RANDOM:
        return uniform(search.tally)
    if order == HEAVY:
        # Where room is short, two light residents may be served in place of a heavy one.
        return node.waste if search.tally.relief > 0 else -node.waste
    if order == FAR:
        return -search.residents[resident].remoteness
    if order == NEAR:
        return search.residents[resident].remoteness
    if order == NARROW:
        return node.latest - node.earliest
    return node.earliest if order == EARLY else -node.latest
