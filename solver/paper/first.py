"""Section 4.3: the first solution, in five steps."""

from itertools import count

import numpy as np
from numpy.typing import NDArray

from solver.paper.instance import COLLECTED, SLACK, Instance, options_of
from solver.paper.solution import Solution
from solver.problem import Problem
from solver.request import Request


def first_solution(problem: Problem, instance: Instance, request: Request) -> Solution:
    room = instance.places.capacity[: instance.banks].copy()
    choice = _assign_dropoffs(problem, instance, room)
    collectable = [r for r in range(instance.banks, len(choice)) if COLLECTED in options_of(instance, r)]
    waiting = np.array([resident for resident in collectable if choice[resident] == COLLECTED], np.int64)
    zeros = count(len(instance.places))
    order: list[int] = []
    unused = 0
    # Step 4: bank after bank, fill vehicle after vehicle.
    for bank in np.flatnonzero(instance.places.fleet[: instance.banks]).tolist():
        order.append(bank)
        fleet, used = int(instance.places.fleet[bank]), 0
        while used < fleet and not request.cancel.is_set() and (stops := _fill(instance, bank, waiting, room)):
            order += [next(zeros), *stops] if used else stops
            waiting = np.setdiff1d(waiting, stops)
            used += 1
        unused += fleet - used
    # σ1 also holds those for whom no vehicle was left, at a penalty, and the flexible residents who deliver.
    order += waiting.tolist() + [resident for resident in collectable if choice[resident] != COLLECTED]
    # Step 5: a zero for each unused vehicle, short of drowning σ1 in a fleet that is meant to be unlimited.
    order += [next(zeros) for _ in range(min(unused, 2 * len(instance.places)))]
    return Solution(np.array(order, np.int64), choice)


def _assign_dropoffs(problem: Problem, instance: Instance, room: NDArray[np.float64]) -> NDArray[np.int64]:
    """Steps 1 to 3: self-delivering residents with one bank in range, then the others, then flexible residents."""

    def step(resident: int) -> int:
        if problem.residents[resident - instance.banks].service != "self":
            return 3
        return 1 if len(options_of(instance, resident)) == 1 else 2

    choice = np.full(len(instance.places), COLLECTED, np.int64)
    for resident in sorted(range(instance.banks, len(choice)), key=step):
        options, waste = options_of(instance, resident), instance.places.waste[resident]
        banks = [bank for bank in options if bank != COLLECTED]
        nearest = next((bank for bank in banks if waste <= room[bank] + SLACK), None)
        if nearest is None and banks and COLLECTED not in options:
            nearest = max(banks, key=lambda bank: room[bank])
        if nearest is not None:
            choice[resident] = nearest
            room[nearest] -= waste
    return choice


def _fill(instance: Instance, bank: int, waiting: NDArray[np.int64], room: NDArray[np.float64]) -> list[int]:
    """Step 4.1: one route, which always goes on to the resident who can be served soonest."""
    homes, site = instance.places[waiting].view(np.recarray), instance.places[bank]
    waste, service_time, earliest, latest = homes.waste, homes.service_time, homes.earliest, homes.latest
    back, free = instance.duration[waiting, bank], np.ones(len(waiting), bool)
    stops: list[int] = []
    here, clock, busy, load, leave_by = bank, site.earliest, 0.0, 0.0, np.inf
    while True:
        legs = instance.duration[here, waiting]
        starts = np.maximum(clock + legs, earliest)
        departures = np.minimum(leave_by, latest - busy - legs)
        returns = starts + service_time + back
        fits = free & (waste <= min(instance.capacity - load, room[bank]) + SLACK)
        fits &= (starts <= latest + SLACK) & (returns <= site.latest + SLACK)
        fits &= np.maximum(busy + legs + service_time + back, returns - departures) <= instance.shift + SLACK
        if not fits.any():
            return stops
        soonest = np.where(fits, starts, np.inf).argmin()
        here, clock, leave_by = int(waiting[soonest]), starts[soonest] + service_time[soonest], departures[soonest]
        busy += legs[soonest] + service_time[soonest]
        load += waste[soonest]
        room[bank] -= waste[soonest]
        free[soonest] = False
        stops.append(here)
