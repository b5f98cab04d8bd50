"""A problem as the arrays that the kernels read. Places are numbered as in the problem: banks, then residents."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.paper.parameters import PaperParameters
from solver.problem import Problem, Vehicle, limit

COLLECTED = -1  # The choice of a resident whom a vehicle visits. Any other choice is a bank's number.
SLACK = 5e-7  # Room for rounding: half the checker's, so that what passes here passes there.
NO_VEHICLE = Vehicle(id="none", capacity=1, fixed_cost=0, distance_cost=0)

# A bank's `earliest` and `latest` are its hours; `fleet` and `capacity` are for banks only.
PLACE = np.dtype([(name, np.float64) for name in ("waste", "service_time", "earliest", "latest", "fleet", "capacity")])


class Instance(NamedTuple):
    places: np.recarray
    distance: NDArray[np.float64]  # Places × places.
    duration: NDArray[np.float64]
    payment: NDArray[np.float64]  # Places × banks: the compensation for a drop-off.
    options: NDArray[np.int64]  # Every resident's possible choices, end to end: COLLECTED, then banks, nearest first.
    first_option: NDArray[np.int64]  # Where each place's options begin.
    choosers: NDArray[np.int64]  # The residents with more than one option.
    banks: int
    capacity: float
    shift: float
    fixed_cost: float
    distance_cost: float
    rho: float
    load_scale: float


def is_plain_routing(problem: Problem) -> bool:
    """Whether Table 2's MDVRPTW column applies: everyone is collected from, and vehicles have no fixed cost."""
    collected = all(resident.service == "pickup" for resident in problem.residents)
    return collected and not any(vehicle.fixed_cost for vehicle in problem.owned_vehicles)


def vehicle_of(problem: Problem) -> Vehicle:
    return next(iter(problem.owned_vehicles), NO_VEHICLE)


def options_of(instance: Instance, resident: int) -> list[int]:
    """Empty for a resident whom nothing can serve."""
    return instance.options[instance.first_option[resident] : instance.first_option[resident + 1]].tolist()


def build_instance(problem: Problem, parameters: PaperParameters) -> Instance:
    vehicle, banks, everywhere = vehicle_of(problem), len(problem.banks), np.arange(len(problem.places))
    rows: list[tuple[float, ...]]
    rows = [(0, 0, b.opens, b.closes, b.fleet.get(vehicle.id, 0), limit(b.capacity)) for b in problem.banks]
    rows += [(r.waste, r.service_time, r.earliest or 0, limit(r.latest), 0, 0) for r in problem.residents]
    places = np.array(rows, PLACE).view(np.recarray)
    duration = np.ascontiguousarray(travel.duration_block(problem, everywhere, everywhere) / vehicle.speed_factor)
    walk = np.vstack([np.zeros((banks, banks)), travel.walk_block(problem, everywhere[banks:])])
    options: list[list[int]] = [[] for _ in problem.banks]
    for number, resident in enumerate(problem.residents, banks):
        has_room = resident.waste <= places.capacity[:banks] + SLACK
        collects = (
            resident.service != "self" and (has_room & _can_fetch(places, duration, vehicle, number, banks)).any()
        )
        reached = has_room & (walk[number] <= problem.compensation.range + SLACK) & (resident.service != "pickup")
        nearest_first = np.argsort(walk[number], kind="stable")
        options.append([COLLECTED] * bool(collects) + nearest_first[reached[nearest_first]].tolist())
    counts = np.array([len(choices) for choices in options], np.int64)
    return Instance(
        places=places,
        distance=np.ascontiguousarray(travel.distance_block(problem, everywhere, everywhere)),
        duration=duration,
        payment=problem.compensation.gamma * walk + problem.compensation.beta * places.waste[:, None],
        options=np.array([choice for choices in options for choice in choices], np.int64),
        first_option=np.concatenate([[0], np.cumsum(counts)]).astype(np.int64),
        choosers=np.flatnonzero(counts > 1).astype(np.int64),
        banks=banks,
        capacity=float(vehicle.capacity),
        shift=float(limit(vehicle.max_duration)),
        fixed_cost=float(vehicle.fixed_cost),
        distance_cost=float(vehicle.distance_cost),
        rho=float(parameters.rho),
        load_scale=float(parameters.load_scale or (1 if is_plain_routing(problem) else 1000)),
    )


def _can_fetch(
    places: np.recarray, duration: NDArray[np.float64], vehicle: Vehicle, resident: int, banks: int
) -> NDArray[np.bool_]:
    """Which banks could send a vehicle to this resident alone."""
    home, sites = places[resident], places[:banks].view(np.recarray)
    out, back = duration[:banks, resident], duration[resident, :banks]
    starts = np.maximum(sites.earliest + out, home.earliest)
    return (
        (sites.fleet > 0)
        & (home.waste <= vehicle.capacity + SLACK)
        & (starts <= home.latest + SLACK)
        & (starts + home.service_time + back <= sites.latest + SLACK)
        & (out + home.service_time + back <= limit(vehicle.max_duration) + SLACK)
    )
