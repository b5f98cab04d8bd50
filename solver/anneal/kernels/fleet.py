"""Moves that take a vehicle off the road, or send out one more."""

from solver.anneal.kernels.banks import draw_bank, may_serve, nowhere
from solver.anneal.kernels.journal import free_stop, open_route, touch
from solver.anneal.kernels.layout import FREE, GROWING, HELD, NONE, Search
from solver.anneal.kernels.members import gather
from solver.anneal.kernels.penalties import is_broken
from solver.anneal.kernels.placing import insert
from solver.anneal.kernels.routes import withdraw
from solver.compiling.chance import below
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
    bank = draw_bank(search, resident, NONE)
    vehicle = below(tally, len(search.vehicles))
    is_freed = search.nodes[resident].route == NONE and search.residents[resident].bank == NONE
    has_spare = search.spare[bank, vehicle] > 0 and tally.slots < len(search.slots)
    if is_freed and has_spare and may_serve(search, bank, resident):
        insert(search, resident, integer(search.routes[open_route(search, bank, vehicle)].start), 0)
        if search.calendar:
            gather(search, resident)


@step
def may_decide(search: Search, cost: float, fixed: float, opening: float, fleet: int) -> bool:
    """Whether the move has left the big decisions alone, or changed them as it may. The figures are from before it.

    A vehicle's price dwarfs the penalties, so saving it by breaking limits looks a bargain, but seldom can be made
    good. And one that is bought only to escape a penalty is seldom given up again.
    """
    tally, rule = search.tally, search.tuning.fleet
    if rule == HELD and tally.fleet != fleet:
        return False
    added, penalty = tally.cost - cost, tally.change - (tally.cost - cost)
    if tally.fixed < fixed * (1 - 1e-9):
        return rule == FREE and (penalty <= 1e-9 * cost or not is_broken(search))
    bought = tally.fixed - fixed + tally.opening - opening
    return (
        rule == GROWING
        or min(bought, added) < tally.big
        or search.banks[nowhere(search)].users < tally.best_unserved <= len(search.residents)
    )
