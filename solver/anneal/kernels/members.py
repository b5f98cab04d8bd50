"""A member's visits belong together: one site, one way, and the days of one pattern. Ruins leave them so, or freed."""

from solver.anneal.kernels.banks import idle, may_serve
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.strings import cut_string
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

MOST_NEIGHBOURS = 30  # Visits.


@inline
def bank_of(search: Search, visit: int) -> int:
    """Where a visit's waste goes, in either way. NONE if it is freed, idle or unserved."""
    route, bank = search.nodes[visit].route, integer(search.residents[visit].bank)
    if route != NONE:
        return integer(search.routes[route].bank)
    return bank if bank < idle(search) else NONE


@inline
def is_freed(search: Search, visit: int) -> bool:
    return search.nodes[visit].route == NONE and search.residents[visit].bank == NONE


@inline
def next_stamp(search: Search) -> int:
    search.tally.stamp = search.tally.stamp % 0x3FFFFFFF + 1
    return integer(search.tally.stamp)


@inline
def days_missing(search: Search, pattern: int, site: int, held: int) -> int:
    """How many of a pattern's days are not among the `held`, which bear the newest stamp.

    NONE if the site is shut on one of its days, or if it lacks one of the held.
    """
    missing, index = 0, 0
    while search.patterns[pattern, index] != NONE:
        bank = search.bank_at[site, search.patterns[pattern, index]]
        if bank == NONE:
            return NONE
        missing += integer(search.bank_days[bank].held != search.tally.stamp)
        index += 1
    return missing if index - missing == held else NONE


@step
def is_together(search: Search, visit: int) -> bool:
    """Whether a member's placed visits are a pattern, or can be made one with those that are freed."""
    member, stamp = search.visits[visit], next_stamp(search)
    held, freed, collected, site = 0, 0, 0, NONE
    for other in range(integer(member.first), integer(member.last)):
        bank = bank_of(search, other)
        freed += integer(is_freed(search, other))
        if bank != NONE:
            day = search.bank_days[bank]
            if day.held == stamp or (site != NONE and day.site != site):
                return False
            day.held, site, held = stamp, integer(day.site), held + 1
            collected += integer(search.nodes[other].route != NONE)
    if held == 0 or 0 < collected < held:
        return held == 0 and freed > 0
    for pattern in range(search.patterns_from[member.kind, 0], search.patterns_from[member.kind, -1]):
        missing = days_missing(search, integer(pattern), site, held)
        if missing == 0 or (missing > 0 and freed > 0):
            return True
    return False


@step
def free_visits(search: Search, visit: int, spared: int) -> None:
    """Free all of a member's visits but one, which may be NONE."""
    member = search.visits[visit]
    for other in range(integer(member.first), integer(member.last)):
        if other != spared and search.nodes[other].route != NONE:
            cut_string(search, other, 1)
        elif other != spared and search.residents[other].bank != NONE:
            free_dropoff(search, other)


@step
def free_neighbours(search: Search, seed: int) -> None:
    """Free a member whole, with a few who live near and one from anywhere, however each is served."""
    tally, near = search.tally, search.near_stops
    free_visits(search, seed, NONE)
    free_visits(search, integer(search.seeds[below(tally, tally.seeds)]), NONE)
    for index in range(min(below(tally, MOST_NEIGHBOURS), near.shape[1])):
        if not is_freed(search, integer(near[seed, index])):
            free_visits(search, integer(near[seed, index]), NONE)


@step
def gather(search: Search, visit: int) -> None:
    """A visit has gone to another bank or day. Its member's other visits follow it, or else all are freed."""
    if not is_together(search, visit):
        free_visits(search, visit, visit)
        if not is_together(search, visit):
            free_visits(search, visit, NONE)


@step
def loosen(search: Search) -> None:
    """End a ruin: free the rest of some of the members whom it has cut, and gather those whom it has torn apart."""
    tally, tuning, nodes = search.tally, search.tuning, search.nodes
    share = uniform(tally) if uniform(tally) < tuning.whole_members else 0.0
    for index in range(tally.freed):
        visit = integer(search.freed[index].resident)
        # One delivery alone could only go back to where it was.
        if search.residents[visit].accepted_bank != NONE or uniform(tally) < share:
            free_visits(search, visit, NONE)
    follows = uniform(tally) < tuning.follow
    for index in range(tally.touched):
        route = search.routes[search.touched[index]]
        stop = integer(nodes[route.start].next)
        while stop != route.end:
            member = search.visits[stop]
            if member.accepted_at != route.bank and member.last - member.first > 1 and not is_together(search, stop):
                if follows:
                    gather(search, stop)
                else:
                    free_visits(search, stop, NONE)
                # Another of their visits may have been on this route.
                stop = integer(route.start) if nodes[stop].route == NONE else stop
            stop = integer(nodes[stop].next)


@step
def mend_members(search: Search) -> None:
    """Gather each member of a plan that Python has cut and joined, around their visit on the earliest route."""
    for visit in range(len(search.visits)):
        if search.nodes[visit].route != NONE and not may_serve(search, bank_of(search, visit), visit):
            cut_string(search, visit, 1)
    for visit in range(len(search.visits)):
        member = search.visits[visit]
        if visit == member.first:
            chosen = visit
            for other in range(visit, integer(member.last)):
                route, earliest = search.nodes[other].route, search.nodes[chosen].route
                if route != NONE and (earliest == NONE or route < earliest):
                    chosen = other
            gather(search, chosen)


@step
def free_whole_members(search: Search) -> bool:
    """Free the rest of every member who has a freed visit. Returns whether there was any."""
    count = search.tally.freed
    for index in range(count):
        free_visits(search, integer(search.freed[index].resident), NONE)
    return search.tally.freed > count
