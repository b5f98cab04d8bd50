"""Edits by hand. Each gives a new draft, priced by the checker, which may find that it breaks a rule."""

from dataclasses import dataclass, replace

from jemput.planning.locks import in_force
from jemput.planning.outcome import Outcome
from jemput.workspace.by_hand import placing
from solver import Plan, Route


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
    problem = draft.outcome.day.problem
    choices = placing.anywhere(problem, draft.outcome.plan.routes[index], resident)
    return _with_route(draft, index, placing.best(problem, choices), lock, resident)


def move_to_trip(draft: Draft, resident: str, index: int, trip: int, *, lock: bool = True) -> Draft:
    """The same, on one of that route's trips. They count from 0, as they are before the move."""
    choices = placing.on_trip(draft.outcome.plan.routes[index], resident, trip)
    return _with_route(draft, index, placing.best(draft.outcome.day.problem, choices), lock, resident)


def move_to_new_trip(draft: Draft, resident: str, index: int, *, lock: bool = True) -> Draft:
    """The same, on a trip of their own."""
    choices = placing.on_new_trip(draft.outcome.plan.routes[index], resident)
    return _with_route(draft, index, placing.best(draft.outcome.day.problem, choices), lock, resident)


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


def return_after(draft: Draft, index: int, stop: int, returns: bool = True, *, lock: bool = True) -> Draft:
    """Add or remove the return to the bank after this many stops of the route at `index`."""
    route = draft.outcome.plan.routes[index]
    unloads = {*route.unloads, stop} if returns else {*route.unloads} - {stop}
    return _with_route(draft, index, replace(route, unloads=tuple(sorted(unloads))), lock)


def lock_route(draft: Draft, index: int, locked: bool = True) -> Draft:
    route = draft.outcome.plan.routes[index]
    others = tuple(other for other in draft.locks.routes if other != route)
    return _priced(draft, draft.outcome.plan, replace(draft.locks, routes=(*others, route) if locked else others))


def unlock_dropoff(draft: Draft, resident: str) -> Draft:
    dropoffs = {name: bank for name, bank in draft.locks.dropoffs.items() if name != resident}
    return replace(draft, locks=replace(draft.locks, dropoffs=dropoffs))


def _with_route(draft: Draft, index: int, route: Route, lock: bool, moved: str | None = None) -> Draft:
    """Put `route` in the place of the one at `index`. A lock on that one follows it."""
    plan, locks = draft.outcome.plan, draft.locks
    if moved is not None:
        plan, locks = _without(plan, moved), _without(locks, moved)
    old = plan.routes[index]
    if lock or old in locks.routes:
        locks = replace(locks, routes=(*(other for other in locks.routes if other != old), route))
    routes = (*plan.routes[:index], route, *plan.routes[index + 1 :])
    # A new plan, since what a search has proven or settled does not hold for an edit.
    return _priced(draft, Plan(routes=routes, dropoffs=plan.dropoffs, unserved=plan.unserved), locks, moved)


def _without(plan: Plan, resident: str) -> Plan:
    """Routes keep their places, even if that leaves one empty."""
    return Plan(
        routes=tuple(route.with_trips(placing.trips_without(route, resident)) for route in plan.routes),
        dropoffs={name: bank for name, bank in plan.dropoffs.items() if name != resident},
        unserved=tuple(name for name in plan.unserved if name != resident),
    )


def _priced(draft: Draft, plan: Plan, locks: Plan, moved: str | None = None) -> Draft:
    day = draft.outcome.day
    plan = replace(plan, routes=tuple(route for route in plan.routes if route.stops))
    return Draft(Outcome.of(day, plan), in_force(day.problem, locks), moved)
