"""Seeded tiny calendars that are awkward on purpose, and their optimum by trying everything.

The brute force reads only the problem's values and distances. It shares nothing with the searches or the checker.
"""

import math
import random
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, permutations, product

from solver import Plan, Route, travel
from tests.solver.exact.tiny import tiny_problem, with_trips

SLACK = 1e-7
NO_WAY = (math.inf, ())


def tiny_calendar(seed, *, residents=None):
    """Two to four days. An even seed keeps the day's tight limits, and an odd one lets most residents be served."""
    draw = random.Random(f"calendar {seed}")
    day = tiny_problem(seed, residents=residents or draw.choice([3, 4, 4, 5]))
    if draw.random() < 0.4:
        day = with_trips(day, seed)
    days = range(1, draw.choice([2, 3, 4, 4]) + 1)
    banks = [_bank(draw, bank, days) for bank in day.banks]
    homes = [replace(home, patterns=_patterns(draw, days)) for home in day.residents]
    if seed % 2:
        banks = [replace(bank, capacity=bank.capacity and 2 * bank.capacity) for bank in banks]
        homes = [replace(home, latest=None) if draw.random() < 0.6 else home for home in homes]
        day = replace(day, compensation=replace(day.compensation, range=20))
    return replace(day, banks=banks, residents=homes, days=len(days))


def _bank(draw, bank, days):
    open_days = draw.choice([None, [day for day in days if draw.random() < 0.7]])
    hours = {day: draw.choice([(0, 12), (10, 25), (20, 70), (0, 90)]) for day in days if draw.random() < 0.4}
    return replace(bank, open_days=open_days, hours=draw.choice([{}, hours]))


def _patterns(draw, days):
    """Any one day, evenly spaced days, sets of one size that may overlap, or sets of any sizes."""
    kind, count = draw.choice(["any", "spaced", "equal", "unequal"]), draw.randint(1, 3)
    if kind == "any":
        return None
    if kind == "spaced":
        step = draw.choice([1, 2, 2])
        return [days[first::step] for first in range(step)]
    size = draw.randint(1, len(days) - 1)
    return [draw.sample(days, size if kind == "equal" else draw.randint(1, len(days))) for _ in range(count)]


def brute_force(problem):
    """The best rank: how many are unserved, and the cost."""
    return best_plan(problem)[0]


def best_plan(problem):
    """The best rank and a plan that has it, from every bank, way and pattern for each resident."""
    homes, price = problem.residents, _Prices(problem)
    options = [list(_options(problem, home)) for home in homes]
    best = ((math.inf, math.inf), None)

    def extend(chosen, work, unserved):
        """`work` holds who is collected and who delivers, for each bank and day."""
        nonlocal best
        if unserved > best[0][0]:
            return
        if len(chosen) == len(homes):
            rank = unserved, sum(price.of_day(*key, *names)[0] for key, names in work.items())
            if rank[1] < math.inf and rank < best[0]:
                best = rank, _plan(homes, chosen, work, price)
            return
        home = homes[len(chosen)]
        for bank, delivers, days in options[len(chosen)]:
            more = dict(work)
            for day in days:
                stops, brought = more.get((bank, day), ((), ()))
                more[bank, day] = (stops, (*brought, home.id)) if delivers else ((*stops, home.id), brought)
            extend([*chosen, (bank, delivers, days)], more, unserved)
        extend([*chosen, None], work, unserved + 1)

    extend([], {}, 0)
    return best


def _options(problem, home):
    patterns = home.patterns or [(day,) for day in range(1, problem.days + 1)]
    for bank, days in product(problem.banks, patterns):
        if home.bank in (None, bank.id) and (bank.open_days is None or set(days) <= set(bank.open_days)):
            if home.service != "self":
                yield bank.id, False, days
            if home.service != "pickup" and travel.walk(problem, home.id, bank.id) <= problem.compensation.range:
                yield bank.id, True, days


def _plan(homes, chosen, work, price):
    delivering = {home.id: way for home, way in zip(homes, chosen, strict=True) if way and way[1]}
    return Plan(
        routes=[route for key, names in work.items() for route in price.of_day(*key, *names)[1]],
        dropoffs={name: way[0] for name, way in delivering.items()},
        dropoff_days={name: way[2] for name, way in delivering.items()},
        unserved=[home.id for home, way in zip(homes, chosen, strict=True) if way is None],
    )


class _Prices:
    """Each answer is a least cost, with the routes that have it."""

    def __init__(self, problem):
        self.problem, self.homes = problem, problem.resident_by_id
        self.of_day, self.of_fleet, self.of_vehicle = map(cache, (self._of_day, self._of_fleet, self._of_vehicle))

    def _of_day(self, name, day, stops, brought):
        bank, pay = self.problem.bank_by_id[name], self.problem.compensation
        if self._waste(stops + brought) > (bank.capacity or math.inf) + SLACK:
            return NO_WAY
        fleet = tuple(kind for kind, count in bank.fleet.items() for _ in range(count))
        cost, routes = self.of_fleet(name, bank.hours.get(day, (bank.opens, bank.closes)), fleet, stops)
        paid = pay.gamma * sum(travel.walk(self.problem, one, name) for one in brought) + pay.beta * self._waste(
            brought
        )
        return cost + paid + bank.opening_cost, tuple(replace(route, day=day) for route in routes)

    def _of_fleet(self, bank, hours, fleet, stops):
        if not stops or not fleet:
            return NO_WAY if stops else (0, ())
        ways = [self.of_fleet(bank, hours, fleet[1:], stops)]
        for group in (group for size in range(len(stops)) for group in combinations(stops, size + 1)):
            rest = self.of_fleet(bank, hours, fleet[1:], tuple(stop for stop in stops if stop not in group))
            own = self.of_vehicle(bank, hours, fleet[0], group)
            ways.append((own[0] + rest[0], own[1] + rest[1]))
        return min(ways, key=lambda way: way[0])

    def _of_vehicle(self, bank, hours, name, group):
        kind, best = self.problem.vehicle_by_id[name], NO_WAY
        splits = [cuts for count in range(kind.max_trips) for cuts in combinations(range(1, len(group)), count)]
        for stops, cuts in product(permutations(group), splits):
            trips = [stops[start:end] for start, end in pairwise((0, *cuts, len(stops)))]
            if max(map(self._waste, trips)) > kind.capacity + SLACK:
                continue
            path = [bank, *(place for trip in trips for place in (*trip, bank))]
            length = sum(travel.distance(self.problem, *leg) for leg in pairwise(path))
            if (cost := kind.fixed_cost + kind.distance_cost * length) < best[0] and self._timely(path, hours, kind):
                best = cost, (Route(bank, name, stops, cuts),)
        return best

    def _timely(self, path, hours, kind):
        """Leaving at t, it is ready at max(t + busy, held) after each place. The latest t gives the shortest day."""
        busy, held, last_departure = 0, -math.inf, math.inf
        for number, (here, there) in enumerate(pairwise(path), 2):
            leg, home = travel.duration(self.problem, here, there) / kind.speed_factor, self.homes.get(there)
            latest = hours[1] if home is None or home.latest is None else home.latest
            busy, held = busy + leg, max(held + leg, (home and home.earliest) or 0)
            if held > latest + SLACK:
                return False
            last_departure = min(last_departure, latest - busy)
            pause = home.service_time if home else kind.unload_time * (number < len(path))
            busy, held = busy + pause, held + pause
        duration = max(busy, held - last_departure)
        return last_departure >= hours[0] - SLACK and duration <= (kind.max_duration or math.inf) + SLACK

    def _waste(self, names):
        return sum(self.homes[name].waste for name in names)
