"""Moves that take a vehicle off the road, or send out one more."""

from solver.anneal.kernels.journal import free_stop, open_route, touch
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.penalties import is_broken
from solver.anneal.kernels.placing import insert
from solver.anneal.kernels.routes import withdraw
from solver.compiling.chance import below, early
from solver.compiling.steps import integer, step


@step
def empty_route(search: Search, number: int) -> None:
    route = search.routes[number]
    touch(search, number)
    withdraw(search, route)
    while route.stops > 0:
        free_stop(search, integer(search.nodes[route.start].next))


@step
def start_route(search: Search, resident: int) -> None:
    """Give a freed resident a route of their own, which no insertion would choose, for others to join."""
    tally = search.tally
    bank = integer(search.near_banks[resident, early(tally, search.near_banks.shape[1])])
    vehicle = below(tally, len(search.vehicles))
    is_freed = search.nodes[resident].route == NONE and search.residents[resident].bank == NONE
    if is_freed and search.spare[bank, vehicle] > 0 and tally.slots < len(search.slots) and search.tuning.may_open:
        insert(search, resident, integer(search.routes[open_route(search, bank, vehicle)].start))


@step
def saves_on_credit(search: Search, fixed: float) -> bool:
    """Whether the move has cut the fixed cost by breaking limits, or while the fleet is held.

    A vehicle's price dwarfs the penalties, so that looks a bargain, but it seldom can be made good.
    """
    if search.tally.fixed >= fixed * (1 - 1e-9):
        return False
    return search.tuning.hold_fleet > 0 or is_broken(search)
