"""A problem's own units, from which temperatures and penalties are set."""

from dataclasses import dataclass

import numpy as np

from solver import travel
from solver.anneal.instance import Instance

SAMPLE = 200
NEIGHBOUR = 2  # A typical edge leads to the third nearest.
WEIGHT = 3.0  # A typical edge's time, or a typical load, over a limit first costs so many edges.
NOTCH = 0.15  # In edges, at the first weight.
MOST_WORTH = 6.0


@dataclass(frozen=True)
class Scale:
    edge: float  # The cost of a typical edge.
    worth: float  # The same, with the share of a vehicle's fixed cost that its time takes.
    stop_time: float  # What one more stop adds to a route.
    waste: float
    weights: tuple[float, float, float]
    notches: tuple[float, float, float]
    absence_price: float  # Far more than serving anyone can cost.


def scale_of(instance: Instance) -> Scale:
    vehicles, banks, payments = instance.vehicles, instance.banks, instance.options.payment
    length, time = _typical_edge(instance)
    service, waste = float(instance.nodes.service.mean()), float(instance.nodes.waste.mean()) or 1.0
    time = time or service or 1.0
    shifts = np.minimum(vehicles.shift, max((banks.closes - banks.opens).max(), time))
    edge = length * _mean(vehicles.distance_cost)
    worth = edge + time * _mean(vehicles.fixed_cost / shifts)
    if edge == 0:
        edge = worth / MOST_WORTH or _mean(payments) / 10 or _mean(banks.opening_cost) / 10 or 1.0
    dearest = vehicles.fixed_cost.max(initial=0) + banks.opening_cost.max() + payments.max(initial=0) + 10 * edge
    dearest += 2 * vehicles.distance_cost.max(initial=0) * instance.residents.remoteness.max()
    return Scale(
        edge=edge,
        worth=min(max(worth, edge), MOST_WORTH * edge),
        stop_time=time + service,
        waste=waste,
        weights=(WEIGHT * edge / time, WEIGHT * edge / waste, WEIGHT * edge / waste),
        notches=(NOTCH * time, NOTCH * waste, 0.0),
        absence_price=100 * float(dearest),
    )


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if len(values) else 0.0


def _typical_edge(instance: Instance) -> tuple[float, float]:
    """Its length and time."""
    problem, stops = instance.problem, np.flatnonzero(instance.residents.collectable)
    edges = [
        (problem.residents[stop].id, problem.residents[instance.near_stops[stop, : NEIGHBOUR + 1][-1]].id)
        for stop in stops[:: 1 + len(stops) // SAMPLE]
    ]
    lengths, times = ([measure(problem, *edge) for edge in edges] for measure in (travel.distance, travel.duration))
    return _mean(np.array(lengths)), _mean(np.array(times))
