"""The search's parameters. One set serves every problem: whatever has a unit is scaled by `Scale`."""

from dataclasses import dataclass, replace

from solver.anneal.kernels.layout import FREE


@dataclass(frozen=True)
class Tuning:
    """What the kernels read. A share is a chance for each move."""

    removed: float = 9  # Stops that a ruin cuts, on average.
    string: float = 6  # The longest string.
    split: float = 0.6  # The chance that a string spares its middle.
    blink: float = 0.005  # The chance that a better place is overlooked.
    bystanders: float = 1.0  # Neighbours who are offered the room, for each cut stop.
    hopeful: float = 0.5  # Share: collect residents even at a loss, which their neighbours may make good.
    by_worth: float = 0.7  # Share: place those who must be collected first, then the dearest drop-offs.
    near_routes: float = 12  # So many neighbours' routes are tried.
    tails: float = 0.45  # Share: exchange two routes' tails,
    tail_tries: float = 20  # at the best of so many places.
    rehome: float = 0.08  # Share: give a route another bank or vehicle.
    settle: float = 0.4  # The chance that crossed routes then take their best banks.
    drop_route: float = 0.02  # Share: empty a route.
    new_route: float = 0.06  # Share: start a route.
    move_trip: float = 0.04  # Of the moves with none of the changes above: move a whole trip,
    move_return: float = 0.04  # or add, remove or move a return.
    join_trips: float = 0.5  # The chance that trips which a cut has left light are joined.
    focus: float = 0.15  # Share: start at a route that breaks a limit, if any does.
    one_day: float = 0.5  # On a calendar. Share: cut strings on one day only.
    whole_members: float = 0.5  # Share: free the other visits of some who are cut, so that they may change their days.
    follow: float = 0.3  # The chance that a member follows a visit which has gone to another day, or else is freed.
    move_days: float = 0.01  # Share: hand a bank's work to other days or to another site.
    near_members: float = 0.03  # Share: free a few neighbours whole, in place of strings.
    held_share: float = 0.45  # How much of the time each limit should hold.
    adapt: float = 0.15  # How fast the limits' weights move,
    route_adapt: float = 0.1  # and how fast each route's own.
    fleet: int = FREE


COOLING = Tuning()
# Where a vehicle has a price, whole routes come and go through `decisions`, not by chance.
COOLING_A_FLEET = replace(COOLING, tails=0.3, settle=0.7, drop_route=0.005, new_route=0.03, route_adapt=0.2)
# A plan that has yet to fit is annealed at steady weights, which shares out the excess and so finds how to lose it.
SQUEEZING = replace(COOLING_A_FLEET, removed=7, string=3.5, settle=0.3, adapt=0, route_adapt=0, drop_route=0)
# What is left is then passed from route to route by factors that rise fast.
PRESSING = replace(SQUEEZING, route_adapt=0.3)


def with_trips(tuning: Tuning) -> Tuning:
    """Whole days cross less well than single trips. And a return trades load for time, so that limits which each held
    under half the time might never hold together.
    """
    return replace(tuning, tails=0.1, held_share=0.55)


def on_a_calendar(tuning: Tuning) -> Tuning:
    """The nearest visits are spread over the days."""
    return replace(tuning, near_routes=max(tuning.near_routes, 32), tails=min(tuning.tails, 0.2))


# Temperatures, in typical edges.
HOT, WARM, MILD, COLD = 2.5, 1.2, 0.6, 0.13
CALENDAR_HOT = 4.0  # A member changes several days' routes at once.
# Routes lose stops one by one, but a detour may pay only for several together. So while it is hot, collecting earns
# a bounty: so many edges for each degree above the last.
BOUNTY, BOUNTY_FROM = 2.0, 0.35
HOPE = 3.0  # The most that a hopeful move loses on one resident, in edges.
SQUEEZE_HOT, SQUEEZE_COLD = 2.0, 0.35
