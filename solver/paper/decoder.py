"""Section 4.2: from σ1 and σ2 to routes, their cost, and the violations that the objective penalises."""

import math

from solver.compiling import lean_kernel
from solver.compiling.steps import inline
from solver.paper.instance import COLLECTED, SLACK, Instance
from solver.paper.moves import Move, source, stay
from solver.paper.solution import Decoded, Solution


@inline
def is_head(instance: Instance, entry: int) -> bool:
    """A bank or a dummy zero."""
    return entry < instance.banks or entry >= len(instance.places)


@inline
def decode_stretch(instance: Instance, solution: Solution, decoded: Decoded, move: Move, start: int, row: int) -> int:
    """Decode the stretch whose head the move puts at `start`, and return where it ends.

    The bank is read from the draft's `row`, and the figures are written to it. A resident who would break a window,
    the shift or the vehicle's capacity ends the route and begins the next.
    """
    stretch = decoded.draft[row]
    bank = here = stretch.bank
    site = instance.places[bank]
    length = total = load = vehicles = misses = 0.0
    # `clock` supposes a departure at opening. `busy` leaves out waiting; `leave_by` is the last departure in time.
    clock, busy, leave_by = site.earliest, 0.0, math.inf
    position = start + 1
    while position < len(solution.order):
        resident = solution.order[source(move, position)]
        if is_head(instance, resident):
            break
        if solution.choice[resident] == COLLECTED:
            home, leg = instance.places[resident], instance.duration[here, resident]
            starts = max(clock + leg, home.earliest)
            leave_by = min(leave_by, home.latest - busy - leg)
            clock, busy = starts + home.service_time, busy + leg + home.service_time
            back = instance.duration[resident, bank]
            overrun = max(starts - home.latest, clock + back - site.latest, load + home.waste - instance.capacity)
            if max(overrun, max(busy, clock - leave_by) + back - instance.shift) > SLACK:
                if here != bank:
                    length += instance.distance[here, bank]
                    here, load, clock, busy, leave_by = bank, 0.0, site.earliest, 0.0, math.inf
                    continue
                misses += 1
            decoded.begins_route[resident] = here == bank
            vehicles += here == bank
            length += instance.distance[here, resident]
            here, load, total = resident, load + home.waste, total + home.waste
        position += 1
    if here != bank:
        length += instance.distance[here, bank]
    stretch.cost = instance.fixed_cost * vehicles + instance.distance_cost * length
    stretch.vehicles, stretch.load, stretch.misses = vehicles, total, misses
    return position


@inline
def bank_violation(instance: Instance, decoded: Decoded, bank: int) -> float:
    """One bank's part of equation 24: its extra vehicles and its extra load."""
    site, tally = instance.places[bank], decoded.tallies[bank]
    overload = tally.load - site.capacity
    return max(tally.vehicles - site.fleet, 0.0) + (instance.load_scale * overload if overload > SLACK else 0.0)


@inline
def keep_stretch(decoded: Decoded, row: int) -> None:
    drafted = decoded.draft[row]
    stretch = decoded.stretches[drafted.head]
    stretch.bank, stretch.cost, stretch.vehicles = drafted.bank, drafted.cost, drafted.vehicles
    stretch.load, stretch.misses = drafted.load, drafted.misses


@lean_kernel
def evaluate(instance: Instance, solution: Solution, decoded: Decoded) -> tuple[float, float]:
    """Decode a whole solution. Returns its cost and violation: the objective is cost + ρ × violation."""
    cost = violation = 0.0
    for bank in range(instance.banks):
        decoded.tallies[bank].vehicles = decoded.tallies[bank].load = 0.0
    for resident in range(instance.banks, len(instance.places)):
        if solution.choice[resident] != COLLECTED:
            cost += instance.payment[resident, solution.choice[resident]]
            decoded.tallies[solution.choice[resident]].load += instance.places[resident].waste
    for position in range(len(solution.order)):
        decoded.position[solution.order[position]] = position
    position = row = 0
    while position < len(solution.order):
        stretch = decoded.draft[row]
        stretch.head = solution.order[position]
        if stretch.head < instance.banks:
            stretch.bank = stretch.head
        position = decode_stretch(instance, solution, decoded, stay(position), position, row)
        keep_stretch(decoded, row)
        decoded.tallies[stretch.bank].vehicles += stretch.vehicles
        decoded.tallies[stretch.bank].load += stretch.load
        cost, violation = cost + stretch.cost, violation + stretch.misses
    for bank in range(instance.banks):
        violation += bank_violation(instance, decoded, bank)
    return cost, violation
