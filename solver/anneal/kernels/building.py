"""Taking in a plan from Python: entering what it holds, repairing it, and placing whoever it lacks."""

from solver.anneal.kernels.banks import drop_off, excess, idle, may_serve, site_of
from solver.anneal.kernels.journal import accept, free_dropoff, keep_if_best, note_freed, touch
from solver.anneal.kernels.layout import HARD, NONE, Search
from solver.anneal.kernels.members import free_whole_members, mend_members
from solver.anneal.kernels.recreate import serve
from solver.anneal.kernels.returns import refit
from solver.anneal.kernels.routes import link, renew, station
from solver.anneal.kernels.strings import cut_string
from solver.compiling.steps import integer, step


@step
def build(search: Search, repairing: bool) -> None:
    """Start from the accepted links and drop-offs, and place the residents listed as freed, in their order."""
    _enter_routes(search)
    _enter_dropoffs(search)
    if search.calendar:
        mend_members(search)
    if repairing:
        _repair(search)
        # Where a table has shortcuts, a route that loses a stop may break its limits again.
        while search.calendar and free_whole_members(search):
            _repair(search)
    for index in range(search.tally.freed):
        resident = integer(search.freed[index].resident)
        if search.nodes[resident].route == NONE:
            serve(search, resident, HARD, 0.0)
    accept(search)
    keep_if_best(search)


@step
def _enter_routes(search: Search) -> None:
    for number in range(search.tally.slots):
        route = search.routes[number]
        touch(search, number)
        station(search, route, integer(route.accepted_bank), integer(route.accepted_vehicle))
        stop = integer(route.start)
        while stop != route.end:
            node = search.nodes[stop]
            node.route, node.unloads = number, node.accepted_unloads
            link(search, stop, integer(node.accepted_next))
            stop = integer(node.accepted_next)
        if not search.plain:
            refit(search, route)
        renew(search, number)


@step
def _enter_dropoffs(search: Search) -> None:
    """A drop-off at a bank that is not among the resident's options is freed."""
    for number in range(len(search.residents)):
        resident = search.residents[number]
        bank = integer(resident.accepted_bank)
        if search.calendar and bank == idle(search):
            drop_off(search, number, bank, 0.0)
        elif bank != NONE:
            for index in range(integer(resident.first_option), integer(resident.last_option)):
                if search.options[index].bank == site_of(search, bank) and may_serve(search, bank, number):
                    resident.accepted_payment = search.options[index].payment
                    drop_off(search, number, bank, resident.accepted_payment)
                    break
            if resident.bank == NONE:
                note_freed(search, number)


@step
def _repair(search: Search) -> None:
    """Free residents until every limit holds."""
    _trim_routes(search, len(search.residents))  # Not yet for the banks: their drop-offs go first.
    for number in range(len(search.banks)):
        bank = search.banks[number]
        while excess(bank.load - bank.capacity) > 0 and bank.first_dropoff != NONE:
            free_dropoff(search, integer(bank.first_dropoff))
    for fewest in range(1, -1, -1):  # A vehicle is given up last.
        _trim_routes(search, fewest)


@step
def _trim_routes(search: Search, fewest: int) -> None:
    """Cut stops until each route keeps its limits, and its bank has room or only the `fewest` stops are left."""
    for number in range(search.tally.slots):
        route = search.routes[number]
        bank = search.banks[route.bank]
        while route.stops > 0 and (
            route.excess_time + route.excess_load > 0
            or (route.stops > fewest and excess(bank.load - bank.capacity) > 0)
        ):
            cut_string(search, _first_amiss_or_last(search, number), 1)


@step
def _first_amiss_or_last(search: Search, number: int) -> int:
    """The first stop that is late or that ends an overloaded trip."""
    route, nodes = search.routes[number], search.nodes
    stop = nodes[route.start].next
    while nodes[stop].next != route.end and nodes[stop].head_warp == 0:
        if nodes[stop].unloads and excess(nodes[stop].head_load - search.vehicles[route.vehicle].capacity) > 0:
            break
        stop = nodes[stop].next
    return integer(stop)
