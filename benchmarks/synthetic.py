"""Synthetic days in an oval city of Yogyakarta's size, in km, minutes, kg and rupiah.

Best known costs are recorded for these days, so they must never change: they borrow nothing from the sample city, and
use only `Random.random`, whose sequence Python keeps the same in every version.
"""

import math
from random import Random
from statistics import NormalDist

from solver import Bank, Compensation, Problem, Resident, Vehicle
from solver.problem import Service

HALF_WIDTH, HALF_HEIGHT = 3.3, 3.7
FIRST_CALL, LAST_CALL = 480, 900
LOG_WASTE = NormalDist(math.log(4), 0.6)
CART = Vehicle(id="cart", capacity=150, fixed_cost=61_905, distance_cost=333, max_duration=240)
PAY = Compensation(gamma=400, beta=400, range=1)
ALL_PICKUP: tuple[Service, ...] = ("pickup",)
USUAL_MIX: tuple[Service, ...] = ("pickup",) * 6 + ("self",) * 5 + ("flexible",) * 5


def synthetic_day(name: str, residents: int, banks: int, mix: tuple[Service, ...], seed: int) -> Problem:
    """Residents take the services of `mix` in turn. Whoever has no bank in range is collected from."""
    random = Random(seed)
    sites = tuple(_bank(number, random) for number in range(1, banks + 1))
    return Problem(
        name=name,
        banks=sites,
        residents=tuple(_resident(n + 1, mix[n % len(mix)], sites, random) for n in range(residents)),
        vehicles=(CART,),
        compensation=PAY,
        distance="manhattan",
        speed=0.25,
    )


def _bank(number: int, random: Random) -> Bank:
    x, y = _point(random)
    return Bank(id=f"B{number}", x=x, y=y, opens=450, closes=960, capacity=400, fleet={CART.id: 2})


def _resident(number: int, service: Service, banks: tuple[Bank, ...], random: Random) -> Resident:
    """About 4 kg, and a window of one to three hours that starts on a half hour."""
    x, y = _point(random)
    waste = math.exp(LOG_WASTE.inv_cdf(0.001 + 0.995 * random.random()))
    length = 60 * (1 + int(3 * random.random()))
    earliest = FIRST_CALL + 30 * int(((LAST_CALL - FIRST_CALL - length) // 30 + 1) * random.random())
    can_walk = any(abs(x - bank.x) + abs(y - bank.y) < PAY.range for bank in banks)
    return Resident(
        id=f"R{number}",
        x=x,
        y=y,
        service=service if can_walk else "pickup",
        waste=round(waste, 1),
        service_time=10,
        earliest=earliest,
        latest=earliest + length,
    )


def _point(random: Random) -> tuple[float, float]:
    radius, angle = math.sqrt(random.random()), math.tau * random.random()
    return round(HALF_WIDTH * radius * math.cos(angle), 3), round(HALF_HEIGHT * radius * math.sin(angle), 3)
