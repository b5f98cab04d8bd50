"""A move that lets two routes exchange their tails."""

from solver.anneal.kernels.chance import early, uniform
from solver.anneal.kernels.jit import integer, step
from solver.anneal.kernels.journal import touch
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.rehome import finish_transfer, move_to_best_bank
from solver.anneal.kernels.routes import link, withdraw

TRIES = 6


@step
def exchange_tails(search: Search, seed: int) -> None:
    """Lead the seed's route on to a neighbour on another route, chosen to fit in time."""
    nodes, tally = search.nodes, search.tally
    here, chosen, least = nodes[seed], NONE, 0.0
    for _ in range(TRIES if search.near_stops.shape[1] else 0):
        neighbour = integer(search.near_stops[seed, early(tally, search.near_stops.shape[1])])
        there = nodes[neighbour]
        if there.route != NONE and there.route != here.route:
            late = max(here.leaves - there.arrive_by, 0.0) + max(
                nodes[there.previous].leaves - nodes[here.next].arrive_by, 0.0
            )
            if chosen == NONE or late < least:
                chosen, least = neighbour, late
    if chosen != NONE:
        first, second = integer(here.route), integer(nodes[chosen].route)
        cross(search, seed, integer(nodes[chosen].previous))
        if uniform(tally) < search.tuning.settle:
            move_to_best_bank(search, first)
            move_to_best_bank(search, second)


@step
def cross(search: Search, first: int, second: int) -> None:
    """Exchange all that follows two nodes of different routes."""
    nodes = search.nodes
    one, other = integer(nodes[first].route), integer(nodes[second].route)
    one_end, other_end = integer(search.routes[one].end), integer(search.routes[other].end)
    one_tail, one_last = integer(nodes[first].next), integer(nodes[one_end].previous)
    other_tail, other_last = integer(nodes[second].next), integer(nodes[other_end].previous)
    for number in (one, other):
        touch(search, number)
        withdraw(search, search.routes[number])
    if other_tail != other_end:
        link(search, first, other_tail)
    link(search, first if other_tail == other_end else other_last, one_end)
    if one_tail != one_end:
        link(search, second, one_tail)
    link(search, second if one_tail == one_end else one_last, other_end)
    finish_transfer(search, one)
    finish_transfer(search, other)
