"""Seeded tiny problems that are awkward on purpose, and their optimum by trying everything."""

import math
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations

import numpy as np

from solver import Bank, Compensation, Plan, Problem, Resident, Route, Tables, Vehicle, check
from solver.check import route_faults
from solver.timing import schedule_of


def tiny_problem(seed, *, residents=None, as_in_paper=False):
    """Whole coordinates on a small grid make ties and legs of no length common."""
    draw = random.Random(seed)
    vehicles = [
        Vehicle(
            id=name,
            capacity=draw.choice([5, 8, 30]),
            fixed_cost=draw.choice([0, 7, 100]),
            distance_cost=draw.choice([0, 1, 3]),
            max_duration=draw.choice([None, 12, 25]),
        )
        for name in ["cart", "bike"][: 1 if as_in_paper else draw.randint(1, 2)]
    ]
    side, scarce = draw.choice([1, 4, 6]), draw.random() < 0.4
    banks = [
        Bank(
            id=f"B{number}",
            x=draw.randint(0, side),
            y=draw.randint(0, side),
            opens=draw.choice([0, 5]),
            closes=draw.choice([30, 60]),
            capacity=draw.choice([None, 5, 6, 9]),
            fleet={vehicle.id: draw.randint(0, 1) if scarce else draw.randint(1, 3) for vehicle in vehicles},
            opening_cost=0 if as_in_paper else draw.choice([0, 0, 5, 60]),
        )
        for number in range(draw.randint(1, 3))
    ]
    homes = [
        _resident(draw, f"R{n}", side, [] if as_in_paper else banks)
        for n in range(residents or draw.choice([2, 4, 5, 5]))
    ]
    return Problem(
        banks=banks,
        residents=homes,
        vehicles=vehicles,
        compensation=Compensation(
            gamma=draw.choice([0, 2, 20]), beta=draw.choice([0, 1]), range=draw.choice([2, 5, 20])
        ),
        distance=draw.choice(["manhattan", "euclidean", _tables(draw, len(banks), len(homes))]),
        speed=draw.choice([1, 2]),
    )


def with_trips(problem, seed, most=3):
    """The same day with smaller vehicles, which have speeds of their own and may make up to `most` trips."""
    draw = random.Random(seed)
    vehicles = [
        replace(
            kind,
            capacity=draw.choice([4, 5, 8]),
            max_duration=draw.choice([None, 25, 40]),
            max_trips=min(draw.choice([1, 2, 2, 3]), most),
            unload_time=draw.choice([0, 2, 6]),
            speed_factor=draw.choice([1, 0.5, 2]),
        )
        for kind in problem.vehicles
    ]
    banks = [replace(bank, capacity=draw.choice([None, None, 12])) for bank in problem.banks]
    return replace(problem, vehicles=vehicles, banks=banks)


def _resident(draw, name, side, banks):
    earliest = draw.choice([None, draw.randint(0, 35)])
    return Resident(
        id=name,
        x=draw.randint(0, side),
        y=draw.randint(0, side),
        service=draw.choice(["pickup", "pickup", "self", "flexible"]),
        waste=draw.choice([0, 1, 2.5, 3, 4, 5]),
        service_time=draw.choice([0, 0, 3]),
        earliest=earliest,
        latest=draw.choice([None, (earliest or 5) + draw.randint(0, 12)]),
        bank=draw.choice(banks).id if banks and draw.random() < 0.2 else None,
    )


def _tables(draw, banks, residents):
    """Asymmetric, and with no regard for the triangle inequality."""

    def table(rows, columns):
        return np.array([[draw.choice([0, 1, 2, 3, 5, 20]) for _ in range(columns)] for _ in range(rows)], float)

    places = banks + residents
    duration, walk = draw.choice([None, table(places, places)]), draw.choice([None, table(residents, banks)])
    return Tables(table(places, places), duration, walk)


def brute_force(problem, most_routes=math.inf):
    """The best rank, from the checker alone: every way to split the residents into routes, drop-offs and no service."""
    ids = [resident.id for resident in problem.residents]
    pieces = {name: [] for name in ids}
    for size in range(1, len(ids) + 1):
        for group in combinations(ids, size):
            pieces[group[0]] += ways_to_serve(problem, group)
    best = (math.inf, math.inf)

    def extend(left, routes, dropoffs, unserved, cost):
        nonlocal best
        if (len(unserved), cost) >= best or len(routes) > most_routes:
            return
        if not left:
            report = check(problem, Plan(routes=routes, dropoffs=dropoffs, unserved=unserved))
            best = min(best, report.rank) if report.valid else best
            return
        sent = Counter((route.bank, route.vehicle) for route in routes)
        for group, way, price in pieces[left[0]]:
            rest = [name for name in left if name not in group]
            if len(rest) + len(group) != len(left):
                continue
            if not isinstance(way, Route):
                extend(rest, routes, {**dropoffs, left[0]: way}, unserved, cost + price)
            elif sent[way.bank, way.vehicle] < problem.bank_by_id[way.bank].fleet[way.vehicle]:
                extend(rest, [*routes, way], dropoffs, unserved, cost + price)
        extend(left[1:], routes, dropoffs, [*unserved, left[0]], cost)

    extend(ids, [], {}, [], 0)
    return best


def ways_to_serve(problem, group):
    for bank in problem.banks:
        if len(group) == 1:
            report = check(problem, Plan(dropoffs={group[0]: bank.id}))
            if all(fault.rule == "once" for fault in report.faults):
                yield group, bank.id, report.cost.compensation
        if any(problem.resident_by_id[name].service == "self" for name in group):
            continue
        for vehicle in (vehicle for vehicle, count in bank.fleet.items() if count):
            returns = range(problem.vehicle_by_id[vehicle].max_trips)
            splits = [unloads for count in returns for unloads in combinations(range(1, len(group)), count)]
            routes = [Route(bank.id, vehicle, stops, unloads) for stops in permutations(group) for unloads in splits]
            timed = [(schedule_of(problem, route), route) for route in routes]
            valid = [(schedule.cost, route) for schedule, route in timed if not any(route_faults(problem, schedule, 1))]
            if valid:
                cost, route = min(valid, key=lambda pair: pair[0])
                yield group, route, cost


def nobody_served(problem):
    return Plan(unserved=[resident.id for resident in problem.residents])
