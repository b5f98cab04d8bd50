"""What one visit would cost at one bank on its day. The price is noted there while one member is being placed."""

from solver.anneal.kernels.banks import entry_price
from solver.anneal.kernels.journal import open_route
from solver.anneal.kernels.layout import HARD, HELD, NONE, ROUNDING, Search
from solver.anneal.kernels.legs import leg_length
from solver.anneal.kernels.placing import FEW_ROUTES, cramped, insert, penalty_alone, scan
from solver.anneal.kernels.trip_placing import scan_trips
from solver.compiling.steps import inline, integer, step

ONE_MORE_DAY = 100 * ROUNDING  # Where prices tie, a bank that is open anyway is chosen.


@inline
def day_entry_price(search: Search, bank: int, waste: float) -> float:
    return entry_price(search, bank, waste) + (ONE_MORE_DAY if search.banks[bank].users == 0 else 0.0)


@step
def collection_price(search: Search, visit: int, bank: int, bound: float, anywhere: bool) -> float:
    """The cheapest stop at a bank on its day, which is noted there. If none is under `bound`, more than any price."""
    day, stamp, stop = search.bank_days[bank], search.tally.stamp, search.nodes[visit]
    if day.priced == stamp and (day.price < day.bound or (bound <= day.bound and not anywhere)):
        return day.price if day.price < day.bound else HARD
    best, after, returns, scanned = bound, NONE, 0, 0
    anywhere = anywhere or search.tally.slots <= FEW_ROUTES
    # A member who comes on several days needs a route on each, whether or not one passes nearby.
    for turn in range(2 if search.visits[visit].fewest > 1 and not anywhere else 1):
        number = day.first_route if scanned == 0 else NONE
        while number != NONE:
            route = search.routes[number]
            if route.stops > 0 and (anywhere or turn or route.seen == stamp):
                scanned += 1
                if search.plain:
                    best, after = scan(search, route, stop, best, after)
                else:
                    best, after, returns = scan_trips(search, route, stop, best, after, returns)
            number = route.list_next
    best, vehicle = _cheapest_vehicle(search, visit, bank, best)
    day.priced, day.bound, day.price, day.after, day.returns, day.vehicle = stamp, bound, best, after, returns, vehicle
    return best if best < bound else HARD


@inline
def _cheapest_vehicle(search: Search, visit: int, number: int, best: float) -> tuple[float, int]:
    """The price and the type of a route for this stop alone, or `best` and NONE."""
    stop, bank, member, chosen = search.nodes[visit], search.banks[number], search.visits[visit], NONE
    if search.tuning.fleet == HELD or search.tally.slots + member.last - member.first > len(search.slots):
        return best, chosen
    for kind in range(len(search.vehicles)):
        vehicle = search.vehicles[kind]
        if search.spare[number, kind] > 0 and vehicle.fixed_cost < best:
            there, back = leg_length(search, bank, stop), leg_length(search, stop, bank)
            price = vehicle.fixed_cost + vehicle.distance_cost * (there + back)
            if price < best:
                price += penalty_alone(search, stop, bank, vehicle, there, back)
                price += day_entry_price(search, number, stop.waste) + cramped(search, bank, vehicle)
                if price < best:
                    best, chosen = price, kind
    return best, chosen


@inline
def collect(search: Search, visit: int, bank: int) -> None:
    """Make the stop that `collection_price` found."""
    day = search.bank_days[bank]
    after, returns = integer(day.after), integer(day.returns)
    if day.vehicle != NONE:
        after, returns = integer(search.routes[open_route(search, bank, integer(day.vehicle))].start), 0
    insert(search, visit, after, returns)
