"""A problem's own units, from which temperatures and penalties are set."""

import math
from dataclasses import dataclass

import numpy as np

from solver import travel
from solver.anneal.instance import Instance

SAMPLE = 200
NEIGHBOUR = 2  # A typical edge leads to the third nearest.
WEIGHT = 3.0  # A typical edge's time, or a typical load, over a limit first costs so many edges.
NOTCH = 0.15  # In edges, at the first weight.
MOST_WORTH = 6.0
LOAD_SQUEEZE = 8.0
ROOM_SQUEEZE = 5.0
BIG = 20.0
MOST_TRIPS = 8.0  # More count as so many, in weights and temperatures.
RELIEF = 20.0
OUTLIER = 30  # An edge so many times the usual one says nothing of the others.


@dataclass(frozen=True)
class Scale:
    edge: float  # The cost of a typical edge.
    worth: float  # The same, with the share of a vehicle's fixed cost that its time takes.
    big: float  # A vehicle or a bank that costs more is a big decision.
    stop_time: float  # What one more stop adds to a route.
    slowness: float  # Of the usual vehicle, for which that time holds.
    waste: float
    payment: float  # What a resident who could be collected is paid for delivering, or 0 if none is.
    weights: tuple[float, float, float]
    notches: tuple[float, float, float]
    squeezing_weights: tuple[float, float, float]  # At these, no resident who could deliver is kept over a limit.
    absence_price: float  # Far more than serving anyone can cost.
    relief: float  # Taken off that price for each unit of waste, where the lighter are to be preferred.


def scale_of(instance: Instance) -> Scale:
    vehicles, banks, payments = instance.vehicles, instance.banks, instance.options.payment
    length, time = _typical_edge(instance)
    service, waste = float(instance.nodes.service.mean()), float(instance.nodes.waste.mean()) or 1.0
    slowness = 1 / (_mean(np.array([kind.speed_factor for kind in instance.problem.owned_vehicles])) or 1.0)
    time = time * slowness or service or 1.0
    shifts = np.minimum(vehicles.shift, max((banks.closes - banks.opens).max(), time))
    edge = length * _mean(vehicles.distance_cost)
    worth = edge + time * _mean(vehicles.fixed_cost / shifts)
    if edge == 0:
        edge = worth / MOST_WORTH or _mean(payments) / 10 or _mean(banks.opening_cost) / 10 or 1.0
    dearest = vehicles.fixed_cost.max(initial=0) + banks.opening_cost.max() + payments.max(initial=0) + 10 * edge
    dearest += 2 * vehicles.distance_cost.max(initial=0) * instance.residents.remoteness.max()
    dearest *= np.bincount(instance.members).max()
    worth = min(max(worth, edge), MOST_WORTH * edge)
    weights = (WEIGHT * edge / time, WEIGHT * edge / waste, WEIGHT * edge / waste)
    residents = instance.residents
    trips = _usual_trips(instance, shifts / (time + service) * waste)
    payment = _mean(residents.least_payment[(residents.collectable > 0) & (residents.least_payment > 0)])
    return Scale(
        edge=edge,
        worth=worth,
        big=BIG * worth,
        stop_time=time + service,
        slowness=slowness,
        waste=waste,
        payment=payment,
        weights=weights,
        squeezing_weights=(
            max(weights[0], payment / (time + service)),
            # An overload also spares the time of a return, and must not be the cheaper way to be late.
            max(weights[1], payment / waste, LOAD_SQUEEZE * math.sqrt(trips) * edge / waste),
            max(weights[2], ROOM_SQUEEZE * edge / waste),
        ),
        notches=(NOTCH * time, NOTCH * waste, 0.0),
        absence_price=100 * float(dearest),
        relief=min(RELIEF * worth / waste, 10 * float(dearest) / max(instance.nodes.waste.max(), waste)),
    )


def _usual_trips(instance: Instance, gathered: np.ndarray) -> float:
    """The trips that every type needs for the waste which it has the time to gather, as far as it may make them."""
    trips = np.clip(gathered / instance.vehicles.capacity, 1, np.maximum(instance.vehicles.trips, 1))
    owned = trips[instance.fleet.any(axis=0)]
    return min(float(owned.min()), MOST_TRIPS) if len(owned) else 1.0


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if len(values) else 0.0


def _typical_edge(instance: Instance) -> tuple[float, float]:
    """Its length and time."""
    problem, stops = instance.problem, np.flatnonzero(instance.residents.collectable)
    edges = []
    for stop in stops[:: 1 + len(stops) // SAMPLE]:
        near = list(dict.fromkeys(instance.members[instance.near_stops[stop]].tolist()))
        edges.append((problem.residents[instance.members[stop]].id, problem.residents[near[: NEIGHBOUR + 1][-1]].id))
    lengths, times = ([measure(problem, *edge) for edge in edges] for measure in (travel.distance, travel.duration))
    return _usual(np.array(lengths)), _usual(np.array(times))


def _usual(values: np.ndarray) -> float:
    """The mean, without the outliers."""
    positive = values[values > 0]
    return _mean(values[values <= OUTLIER * np.median(positive)]) if len(positive) else 0.0
