"""Picks the best of many plans for one problem, whatever problems they were made for."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial

from jemput.planning.locks import holds_all
from solver.check import check, dropoff_faults, route_faults, unknown_ids
from solver.plan import Plan, Route
from solver.pricing import cost_of, dropoff_of, length_of
from solver.problem import Problem
from solver.timing import schedule_of


def residents_of(plan: Plan) -> set[str]:
    return {*plan.dropoffs, *plan.unserved}.union(*(route.stops for route in plan.routes))


def unproven(plan: Plan) -> Plan:
    """What a search has proven, settled or tried holds only for the problem that it was given."""
    run = plan.run and replace(plan.run, bound=None, settled=False, smaller_fleet=None)
    return replace(plan, status="feasible", run=run)


def best_valid(problem: Problem, plans: Iterable[Plan], locks: Plan | None = None) -> Plan | None:
    """The plan that serves most, then costs least, among those that pass `check` here. A tie goes to the first.

    Checking hundreds of plans would stall a slider. So they are priced, and checked from the cheapest on, and a route
    or drop-off that recurs is measured once.
    """
    length, dropoff = cache(partial(length_of, problem)), cache(partial(dropoff_of, problem))

    @cache
    def bad_route(route: Route) -> bool:
        return any(route_faults(problem, schedule_of(problem, route), 0))

    @cache
    def bad_dropoff(resident: str, bank: str) -> bool:
        return any(dropoff_faults(problem, dropoff(resident, bank, 1)))

    def rank(plan: Plan) -> tuple[int, float]:
        routes = [(route, length(route)) for route in plan.routes]
        dropoffs = [dropoff(one, bank, day) for one, bank in plan.dropoffs.items() for day in plan.delivers_on(one)]
        return len(plan.unserved), cost_of(problem, routes, dropoffs).total

    def fits(plan: Plan) -> bool:
        return (
            (locks is None or holds_all(plan, locks))
            and residents_of(plan) == problem.resident_by_id.keys()
            and not any(unknown_ids(problem, plan))
            and not any(bad_dropoff(*pair) for pair in plan.dropoffs.items())
        )

    ranked = sorted(filter(fits, plans), key=rank)
    return next((plan for plan in ranked if not any(map(bad_route, plan.routes)) and check(problem, plan).valid), None)
