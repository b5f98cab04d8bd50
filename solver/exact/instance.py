"""A small problem as arrays, and the limits of "small"."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.messages import InputError, Message
from solver.problem import Problem, limit

MOST_STOPS = 50  # A set of stops is a bit mask in one 64-bit integer.
MOST_ARCS = 60_000
MOST_PAIRS = 20_000
SLACK = 5e-7  # Room for rounding: half the checker's, so that what passes here passes there.

Floats = NDArray[np.float64]
Numbers = NDArray[np.int64]


def require_in_scope(problem: Problem) -> None:
    """Refuse, by name, what the exact search lacks, and a problem that is too large for it."""
    if problem.has_calendar:
        raise InputError(
            Message(
                "this problem has a calendar (days, open_days or hours), which the exact search lacks; "
                "use the default search"
            )
        )
    if problem.has_trips:
        raise InputError(
            Message(
                "this problem has several trips a day (max_trips), which the exact search lacks; use the default search"
            )
        )
    require_small(problem)


def require_small(problem: Problem) -> None:
    stops = sum(resident.service != "self" for resident in problem.residents)
    fleets = sum(count > 0 for bank in problem.banks for count in bank.fleet.values())
    most = min(MOST_STOPS, int((MOST_ARCS / max(fleets, 1)) ** 0.5))
    if stops > most:
        raise InputError(
            Message(
                "too large for the exact search: {stops} residents may be collected from, "
                "and with these banks it takes at most {most}; use the default search",
                stops=stops,
                most=most,
            )
        )
    if len(problem.residents) * len(problem.banks) > MOST_PAIRS:
        raise InputError(
            Message(
                "too large for the exact search: {residents} residents × {banks} banks is over {most}; "
                "use the default search",
                residents=len(problem.residents),
                banks=len(problem.banks),
                most=MOST_PAIRS,
            )
        )


@dataclass(frozen=True)
class Fleet:
    """One bank's vehicles of one type, and the residents whom they may collect from.

    Node 0 is the bank, and node i is `residents[i - 1]`. The bank's window is its hours; no window is infinite.
    """

    bank: int
    vehicle: str
    size: int
    capacity: float
    shift: float
    fixed_cost: float
    residents: Numbers
    cost: Floats  # Nodes × nodes.
    duration: Floats
    waste: Floats
    service_time: Floats
    earliest: Floats
    latest: Floats


def fleets_of(problem: Problem) -> list[Fleet]:
    return [
        _fleet(problem, number, vehicle)
        for number, bank in enumerate(problem.banks)
        for vehicle, size in bank.fleet.items()
        if size
    ]


def _fleet(problem: Problem, number: int, vehicle_id: str) -> Fleet:
    bank, vehicle = problem.banks[number], problem.vehicle_by_id[vehicle_id]
    capacity = min(vehicle.capacity, limit(bank.capacity))
    residents = [
        index
        for index, resident in enumerate(problem.residents)
        if resident.service != "self"
        and resident.bank in (None, bank.id)
        and resident.waste <= capacity + SLACK
        and (resident.earliest or 0) <= bank.closes + SLACK
        and limit(resident.latest) >= bank.opens - SLACK
    ]
    homes = [problem.residents[index] for index in residents]
    nodes = np.array([number] + [len(problem.banks) + index for index in residents])
    return Fleet(
        bank=number,
        vehicle=vehicle_id,
        size=min(bank.fleet[vehicle_id], len(residents)),
        capacity=capacity,
        shift=limit(vehicle.max_duration),
        fixed_cost=vehicle.fixed_cost,
        residents=np.array(residents, np.int64),
        cost=vehicle.distance_cost * travel.distance_block(problem, nodes, nodes),
        duration=travel.duration_block(problem, nodes, nodes) / vehicle.speed_factor,
        waste=np.array([0] + [home.waste for home in homes], float),
        service_time=np.array([0] + [home.service_time for home in homes], float),
        earliest=np.array([bank.opens] + [home.earliest or 0 for home in homes], float),
        latest=np.array([bank.closes] + [min(limit(home.latest), bank.closes) for home in homes], float),
    )
