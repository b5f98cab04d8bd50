"""An estimate of how many stops fit in a shift, where vehicles differ in speed or return to unload."""

from itertools import pairwise
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.anneal.draft import Draft
from solver.anneal.instance import Instance
from solver.anneal.kernels.layout import ROUNDING
from solver.anneal.scale import Scale

Floats = NDArray[np.float64]
ROUTES_SAMPLED = 20


def stops_in_time(instance: Instance, scale: Scale, draft: Draft, stops: NDArray[np.int64], shifts: Floats) -> Floats:
    """For each type of vehicle, were its stops like these and its ways like the plan's."""
    vehicles, nodes = instance.vehicles, instance.nodes[stops]
    service, (between, there_and_back) = float(nodes.service.mean()), _usual_ways(instance, scale, draft)
    usual = service + between * scale.slowness
    each = scale.stop_time * ((service + between * vehicles.slowness) / usual if usual else 1.0)
    load = vehicles.capacity / (float(nodes.waste.mean()) or ROUNDING)  # In stops.
    unloading = (vehicles.unload_time + max(there_and_back - between, 0) * vehicles.slowness) * (vehicles.trips > 1)
    # Every load but the last costs a return.
    return np.asarray(np.minimum(shifts / each, (shifts + unloading) / (each + unloading / load)))


def _usual_ways(instance: Instance, scale: Scale, draft: Draft) -> tuple[float, float]:
    """At the problem's speed: the time from one stop to the next, and that of a trip's ways from and to its bank."""
    problem, between, ends = instance.problem, list[float](), list[float]()
    for route in draft.routes[:: 1 + len(draft.routes) // ROUTES_SAMPLED]:
        bank = instance.id_of(route.bank)
        for trip in route.trips:
            places = (bank, *(instance.id_of(instance.nowhere + stop) for stop in trip), bank)
            out, *legs, back = (travel.duration(problem, *leg) for leg in pairwise(places))
            between += legs
            ends.append(out + back)
    edge = max(scale.stop_time - float(instance.nodes.service.mean()), 0) / scale.slowness
    return fmean(between or [edge]), fmean(ends or [edge])
