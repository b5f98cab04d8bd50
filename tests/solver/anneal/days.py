"""Seeded synthetic days with every feature of the problem format."""

from dataclasses import replace

import numpy as np

from solver import Tables
from tests.solver.builders import bank, cart, problem, resident

KINDS = ("euclidean", "manhattan", "table", "timed table", "junctions")


def random_day(seed, residents=30, banks=4, trips=False):
    draw = np.random.default_rng(seed)

    def pick(*choices):
        return choices[draw.integers(len(choices))]

    sites = [
        bank(
            f"B{number}",
            draw.uniform(0, 10),
            y=draw.uniform(0, 10),
            opens=pick(0, 10),
            closes=pick(150, 200),
            capacity=pick(None, 15, 40),
            fleet={"cart": pick(0, 1, 3), "bike": pick(0, 2)},
            opening_cost=pick(0, 0, 30),
        )
        for number in range(banks)
    ]
    homes = [
        resident(
            f"R{number}",
            draw.uniform(0, 10),
            pick("pickup", "self", "flexible"),
            y=draw.uniform(0, 10),
            waste=draw.uniform(0, 5),
            service_time=pick(0, 3),
            earliest=(earliest := pick(None, draw.uniform(0, 120))),
            latest=pick(None, (earliest or 0) + draw.uniform(5, 60)),
            bank=pick(*sites).id if draw.random() < 0.1 else None,
        )
        for number in range(residents)
    ]
    vehicles = [cart(capacity=25, max_duration=80), cart("bike", capacity=8, fixed_cost=pick(0, 40), distance_cost=0.5)]
    if trips:
        vehicles = [
            replace(
                kind,
                capacity=pick(5, 8),
                max_trips=pick(1, 2, 4, 50),
                unload_time=pick(0, 4),
                speed_factor=pick(1, 0.6, 2),
            )
            for kind in vehicles
        ]
    return problem(homes, sites, vehicles, distance=_distance(draw, KINDS[seed % len(KINDS)], banks, residents))


def _distance(draw, kind, banks, residents):
    square = (banks + residents,) * 2
    if kind == "junctions":
        table = draw.uniform(3, 6, (8, 8)).astype(np.float32) * (1 - np.eye(8, dtype=np.float32))
        return Tables(table, junction=draw.integers(8, size=square[0]), offset=draw.uniform(0, 1, square[0]))
    if kind == "timed table":
        return Tables(draw.uniform(0, 9, square), draw.uniform(0, 9, square), draw.uniform(0, 9, (residents, banks)))
    return Tables(draw.uniform(0, 9, square)) if kind == "table" else kind


def random_calendar(seed, residents=30, banks=4):
    """A random day spread over up to eight, with patterns that are spaced, overlap, or differ in length."""
    draw, day = np.random.default_rng([seed, 1]), random_day(seed, residents, banks, trips=seed % 3 == 0)
    days = list(range(1, draw.choice([2, 4, 6, 8]) + 1))

    def some(count):
        return draw.choice(days, count, replace=False).tolist()

    def patterns():
        step, size = draw.choice([1, 2, len(days) // 2]), draw.integers(1, len(days))
        spaced = [days[first::step] for first in range(step)]
        unequal = [some(draw.integers(1, len(days))) for _ in range(3)]
        return [None, None, spaced, [some(size) for _ in range(4)], unequal][draw.integers(5)]

    sites = [
        replace(
            site,
            open_days=None if draw.random() < 0.5 else some(draw.integers(len(days) + 1)),
            hours=dict.fromkeys(some(draw.integers(2)), (20, 90)),
        )
        for site in day.banks
    ]
    return replace(
        day, banks=sites, residents=[replace(one, patterns=patterns()) for one in day.residents], days=days[-1]
    )
