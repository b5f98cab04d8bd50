"""Edits by hand. Each gives a new draft, priced by the checker, which may find that it breaks a rule."""

from dataclasses import dataclass, replace

from jemput.planning.locks import in_force
from jemput.planning.outcome import Outcome
from solver import Plan, Problem, Route
from solver.check import route_faults
from solver.timing import schedule_of


@dataclass(frozen=True)
class Draft:
    """A plan under edit. Its locks are always parts of the plan that break no rule, so it can always be re-solved."""

    outcome: Outcome
    locks: Plan
    moved: str | None = None  # The resident whom the last edit moved, since some rules name only a route or a bank.

    @property
    def valid(self) -> bool:
        return self.outcome.report.valid


def move_to_route(draft: Draft, resident: str, index: int, *, lock: bool = True) -> Draft:
    """Put a resident on the route at `index`, where that breaks the fewest rules and then costs least."""
    problem, plan = draft.outcome.day.problem, _without(draft.outcome.plan, resident)
    target = plan.routes[index]
    positions = range(len(target.stops) + 1)
    choices = [replace(target, stops=(*target.stops[:at], resident, *target.stops[at:])) for at in positions]
    route = min(choices, key=lambda route: _harm(problem, route))
    moved = replace(plan, routes=(*plan.routes[:index], route, *plan.routes[index + 1 :]))
    locks = _without(draft.locks, resident)
    if lock or target in locks.routes:
        locks = replace(locks, routes=(*(other for other in locks.routes if other != target), route))
    return _priced(draft, moved, locks, resident)


def move_to_new_route(draft: Draft, resident: str, bank: str, vehicle: str, *, lock: bool = True) -> Draft:
    plan, locks = _without(draft.outcome.plan, resident), _without(draft.locks, resident)
    route = Route(bank, vehicle, (resident,))
    if lock:
        locks = replace(locks, routes=(*locks.routes, route))
    return _priced(draft, replace(plan, routes=(*plan.routes, route)), locks, resident)


def move_to_dropoff(draft: Draft, resident: str, bank: str, *, lock: bool = True) -> Draft:
    plan, locks = _without(draft.outcome.plan, resident), _without(draft.locks, resident)
    if lock:
        locks = replace(locks, dropoffs={**locks.dropoffs, resident: bank})
    return _priced(draft, replace(plan, dropoffs={**plan.dropoffs, resident: bank}), locks, resident)


def lock_route(draft: Draft, index: int, locked: bool = True) -> Draft:
    route = draft.outcome.plan.routes[index]
    others = tuple(other for other in draft.locks.routes if other != route)
    return _priced(draft, draft.outcome.plan, replace(draft.locks, routes=(*others, route) if locked else others))


def unlock_dropoff(draft: Draft, resident: str) -> Draft:
    dropoffs = {name: bank for name, bank in draft.locks.dropoffs.items() if name != resident}
    return replace(draft, locks=replace(draft.locks, dropoffs=dropoffs))


def _without(plan: Plan, resident: str) -> Plan:
    """Routes keep their places, even if that leaves one empty."""
    return Plan(
        routes=tuple(
            replace(route, stops=tuple(stop for stop in route.stops if stop != resident)) for route in plan.routes
        ),
        dropoffs={name: bank for name, bank in plan.dropoffs.items() if name != resident},
        unserved=tuple(name for name in plan.unserved if name != resident),
    )


def _harm(problem: Problem, route: Route) -> tuple[int, float]:
    schedule = schedule_of(problem, route)
    return sum(1 for _fault in route_faults(problem, schedule, 0)), schedule.cost


def _priced(draft: Draft, plan: Plan, locks: Plan, moved: str | None = None) -> Draft:
    day = draft.outcome.day
    plan = replace(plan, routes=tuple(route for route in plan.routes if route.stops))
    return Draft(Outcome.of(day, plan), in_force(day.problem, locks), moved)
