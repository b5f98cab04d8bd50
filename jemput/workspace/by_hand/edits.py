"""Edits by hand. Each gives a new draft, priced by the checker, which may find that it breaks a rule."""

from dataclasses import dataclass, replace

from geodata.changes import change_resident
from geodata.day import build_day
from geodata.scenario import Scenario
from jemput.planning.outcome import Outcome
from solver import Plan, Problem, Route, check, solve
from solver.check import route_faults, schedule_of

REPAIR_ITERATIONS = 20_000  # A fraction of a second, and enough to re-home a bank's residents without a spare cart.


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
        locks = replace(locks, routes=(*(kept for kept in locks.routes if kept != target), route))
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
    others = tuple(kept for kept in draft.locks.routes if kept != route)
    return _priced(draft, draft.outcome.plan, replace(draft.locks, routes=(*others, route) if locked else others))


def unlock_dropoff(draft: Draft, resident: str) -> Draft:
    dropoffs = {name: bank for name, bank in draft.locks.dropoffs.items() if name != resident}
    return replace(draft, locks=replace(draft.locks, dropoffs=dropoffs))


def close_banks(draft: Draft, banks: set[str], closed: bool = True) -> Draft:
    """Close or reopen banks, by the user's own ids. Those whom a closed bank served are planned anew."""
    scenario = draft.outcome.day.scenario
    sites = tuple(replace(site, closed=closed) if site.id in banks else site for site in scenario.banks)
    return _repaired(draft, replace(scenario, banks=sites))


def tie(draft: Draft, resident: str, bank: str | None) -> Draft:
    """Let only this bank receive a resident's waste; with None, any bank again. Both are the user's own ids."""
    return _repaired(draft, change_resident(draft.outcome.day.scenario, resident, bank=bank))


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
    return Draft(Outcome.of(day, plan), _sound(day.problem, locks), moved)


def _repaired(draft: Draft, scenario: Scenario) -> Draft:
    day, plan = build_day(scenario), draft.outcome.plan
    locks = _sound(day.problem, draft.locks)
    if check(day.problem, plan).valid and not plan.unserved:
        plan = replace(plan, status="feasible", run=None)
    else:
        plan = solve(day.problem, iterations=REPAIR_ITERATIONS, threads=1, start=plan, locked=locks)
    return Draft(Outcome.of(day, plan), locks)


def _sound(problem: Problem, locks: Plan) -> Plan:
    """The locks without those that break a rule. Where several overfill a bank, the earlier ones stay."""

    def holds(part: Plan) -> bool:
        return all(fault.rule == "once" for fault in check(problem, part).faults)

    if holds(locks):
        return locks
    kept = Plan()
    for route in locks.routes:
        if holds(more := replace(kept, routes=(*kept.routes, route))):
            kept = more
    for resident, bank in locks.dropoffs.items():
        if holds(more := replace(kept, dropoffs={**kept.dropoffs, resident: bank})):
            kept = more
    return kept
