"""Locks: the routes and drop-offs that a search must leave as they are. They are held as a partial plan."""

from dataclasses import replace

from geodata.day import bank_key, resident_key
from geodata.identity import Renames
from solver import Plan, Problem, check
from solver.messages import Message
from solver.report import Fault


def lock_count(locks: Plan) -> int:
    return len(locks.routes) + len(locks.dropoffs)


def locked_residents(locks: Plan) -> set[str]:
    return set(locks.dropoffs).union(*(route.stops for route in locks.routes))


def holds_all(plan: Plan, locks: Plan) -> bool:
    """Whether the plan has every locked route and drop-off as it is."""
    return set(locks.routes) <= set(plan.routes) and locks.dropoffs.items() <= plan.dropoffs.items()


def held_by(plan: Plan, locks: Plan) -> Plan:
    """The locks that the plan has as they are."""
    dropoffs = {resident: bank for resident, bank in locks.dropoffs.items() if plan.dropoffs.get(resident) == bank}
    return Plan(routes=tuple(route for route in locks.routes if route in plan.routes), dropoffs=dropoffs)


def in_force(problem: Problem, locks: Plan) -> Plan:
    """The locks without those that break a rule of this problem. Where several overfill a bank, the earlier stay.

    They are locks of one day, so none holds on a calendar.
    """
    if problem.has_calendar:
        return Plan()

    def allowed(part: Plan) -> bool:
        return not _faults(problem, part)

    if not lock_count(locks) or allowed(locks):
        return locks
    sound = Plan()
    for route in locks.routes:
        if allowed(more := replace(sound, routes=(*sound.routes, route))):
            sound = more
    for resident, bank in locks.dropoffs.items():
        if allowed(more := replace(sound, dropoffs={**sound.dropoffs, resident: bank})):
            sound = more
    return sound


def set_aside_notice(problem: Problem, locks: Plan, holding: Plan) -> list[Message]:
    """A sentence if not all of the locks are `holding`, with a rule that they break."""
    if not (count := lock_count(locks) - lock_count(holding)):
        return []
    if problem.has_calendar:
        return [Message("Locked routes and drop-offs wait until you plan one day again: {count}.", count=count)]
    # The checker could name a place outside the problem only by its internal id.
    if not {*locks.dropoffs.values(), *(route.bank for route in locks.routes)} <= problem.bank_by_id.keys():
        return [
            Message(
                "Locks set aside until they fit again: {count}. A lock names a bank that is not in use.", count=count
            )
        ]
    if not locked_residents(locks) <= problem.resident_by_id.keys():
        return [
            Message(
                "Locks set aside until they fit again: {count}. A lock names a resident who is not in this plan.",
                count=count,
            )
        ]
    fault = _faults(problem, locks)[0].message
    return [Message("Locks set aside until they fit again: {count}. As locked, {fault}.", count=count, fault=fault)]


def with_set_aside(new: Plan, old: Plan, old_in_force: Plan) -> Plan:
    """The new locks, then those of the old that were set aside and are about other residents."""
    taken = locked_residents(new)
    routes = (route for route in old.routes if route not in old_in_force.routes and taken.isdisjoint(route.stops))
    spoken_for = taken.union(old_in_force.dropoffs)
    dropoffs = {resident: bank for resident, bank in old.dropoffs.items() if resident not in spoken_for}
    return Plan(routes=(*new.routes, *routes), dropoffs={**new.dropoffs, **dropoffs})


def new_keys(renames: Renames) -> dict[str, str | None]:
    """The renames of banks and residents, in the problem's ids."""
    banks = {bank_key(old): new and bank_key(new) for old, new in renames.banks.items()}
    return banks | {resident_key(old): new and resident_key(new) for old, new in renames.residents.items()}


def renamed(plan: Plan, renames: Renames) -> Plan:
    """A plan or locks under the new ids, without what is gone.

    A route loses a deleted stop, and the trip if that was its only one, and stays.
    """
    if renames == Renames():
        return plan
    places = new_keys(renames)

    def now(*keys: str) -> tuple[str, ...]:
        return tuple(new for key in keys if (new := places.get(key, key)))

    routes = [
        replace(route, bank=bank, vehicle=vehicle).with_trips(now(*trip) for trip in route.trips)
        for route in plan.routes
        if (bank := places.get(route.bank, route.bank))
        and (vehicle := renames.vehicles.get(route.vehicle, route.vehicle))
        and now(*route.stops)
    ]
    dropoffs = {pair[0]: pair[1] for dropoff in plan.dropoffs.items() if len(pair := now(*dropoff)) == 2}
    days = {new: days for resident, days in plan.dropoff_days.items() for new in now(resident)}
    return replace(plan, routes=tuple(routes), dropoffs=dropoffs, dropoff_days=days, unserved=now(*plan.unserved))


def _faults(problem: Problem, locks: Plan) -> tuple[Fault, ...]:
    rest = problem.resident_by_id.keys() - locked_residents(locks)
    return check(problem, replace(locks, unserved=tuple(rest))).faults
