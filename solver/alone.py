"""What could be done for a resident who had every bank and vehicle to themselves."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Problem, limit

Mask = NDArray[np.bool_]
ROUNDING = 1e-7
BLOCK = 1000


@dataclass(frozen=True)
class Alone:
    """Residents × banks. Each mask of a series keeps only what passed the one before it."""

    allowed: Mask
    roomy: Mask
    walk: NDArray[np.float64]
    can_deliver: Mask
    has_vehicle: Mask
    carried: Mask
    in_window: Mask
    in_hours: Mask
    can_collect: Mask


def alone_in_blocks(problem: Problem, places: NDArray[np.integer]) -> Iterator[tuple[NDArray[np.integer], Alone]]:
    """As `alone`, a few residents at a time, so that a city's tables stay small."""
    for first in range(0, len(places), BLOCK):
        yield places[first : first + BLOCK], alone(problem, places[first : first + BLOCK])


def alone(problem: Problem, places: NDArray[np.integer]) -> Alone:
    """Test each of these residents (by place number) against each bank."""
    residents = [problem.residents[place - len(problem.banks)] for place in places]
    banks = np.arange(len(problem.banks))

    def column(values: list[float]) -> NDArray[np.float64]:
        return np.array(values, np.float64)[:, None]

    waste = column([resident.waste for resident in residents])
    stop = column([resident.service_time for resident in residents])
    tie = column([-1 if resident.bank is None else problem.number_of[resident.bank] for resident in residents])
    delivers = column([resident.service != "pickup" for resident in residents]) > 0
    collected = column([resident.service != "self" for resident in residents]) > 0
    allowed = (tie < 0) | (tie == banks)
    roomy = allowed & (waste <= np.array([limit(bank.capacity) for bank in problem.banks]) + ROUNDING)
    walk = travel.walk_block(problem, places)

    out, back = travel.duration_block(problem, banks, places).T, travel.duration_block(problem, places, banks)
    arrives = np.array([bank.opens for bank in problem.banks]) + out
    starts = np.maximum(arrives, column([resident.earliest or 0 for resident in residents]))
    has_vehicle, carried, in_shift = (np.zeros(allowed.shape, bool) for _ in range(3))
    for vehicle in problem.vehicles:
        owned = roomy & collected & np.array([bank.fleet.get(vehicle.id, 0) > 0 for bank in problem.banks], bool)
        carries = owned & (waste <= vehicle.capacity + ROUNDING)
        has_vehicle |= owned
        carried |= carries
        in_shift |= carries & (out + stop + back <= limit(vehicle.max_duration) + ROUNDING)
    in_window = carried & (arrives <= column([limit(resident.latest) for resident in residents]) + ROUNDING)
    in_hours = in_window & (starts + stop + back <= np.array([bank.closes for bank in problem.banks]) + ROUNDING)
    can_deliver = roomy & delivers & (walk <= problem.compensation.range + ROUNDING)
    return Alone(allowed, roomy, walk, can_deliver, has_vehicle, carried, in_window, in_hours, in_hours & in_shift)
