"""Solving around locked routes and drop-offs: they are taken out of the problem, and put back into its plan."""

from collections import Counter
from dataclasses import replace

from solver.check import check
from solver.messages import InputError, Message
from solver.plan import Plan
from solver.problem import Bank, Problem, only
from solver.report import Report

NO_ROOM = 1e-12  # A capacity must be positive.


def around(problem: Problem, locked: Plan) -> Problem:
    """The problem of the other residents, with the vehicles and the room that the locks leave."""
    if problem.has_calendar:
        raise InputError(
            Message("routes and drop-offs cannot be locked in a problem with a calendar (days, open_days or hours)")
        )
    taken = {*locked.dropoffs, *(stop for route in locked.routes for stop in route.stops)}
    free = [row for row, resident in enumerate(problem.residents) if resident.id not in taken]
    report = check(problem, replace(locked, unserved=tuple(problem.residents[row].id for row in free)))
    if report.faults:
        raise InputError(Message("a lock breaks a rule: {fault}", fault=report.faults[0].message))
    return replace(only(problem, free), banks=tuple(_what_is_left(bank, report) for bank in problem.banks))


def _what_is_left(bank: Bank, locked: Report) -> Bank:
    if bank.id not in locked.bank_loads:
        return bank
    sent = Counter(schedule.vehicle for schedule in locked.routes if schedule.bank == bank.id)
    return replace(
        bank,
        capacity=None if bank.capacity is None else max(bank.capacity - locked.bank_loads[bank.id], NO_ROOM),
        fleet={vehicle: count - sent[vehicle] for vehicle, count in bank.fleet.items()},
        opening_cost=0,
    )


def joined(locked: Plan, rest: Plan, locked_cost: float) -> Plan:
    """The whole plan. A proof or bound for the rest says nothing of the day without locks, and is dropped."""
    run = rest.run and replace(rest.run, bound=None)
    if run and (smaller := run.smaller_fleet):
        smaller = replace(smaller, vehicles=smaller.vehicles + len(locked.routes), cost=smaller.cost + locked_cost)
        run = replace(run, smaller_fleet=smaller)
    return Plan(
        routes=locked.routes + rest.routes,
        dropoffs={**locked.dropoffs, **rest.dropoffs},
        unserved=rest.unserved,
        run=run,
    )
