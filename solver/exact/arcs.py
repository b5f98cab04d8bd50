"""Collection as a flow on arcs, after the paper's section 3. It stays small, but its relaxation is weak.

Vehicles of one type at one bank share their arcs, which spares HiGHS the paper's symmetry between them.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solver.exact.instance import SLACK, Fleet, Floats, Numbers, fleets_of
from solver.exact.model import Model
from solver.problem import Problem
from solver.programme import Builder


@dataclass(frozen=True)
class Arcs:
    tail: Numbers
    head: Numbers
    driven: Numbers  # Columns.

    def where(self, chosen: ArrayLike) -> "Arcs":
        mask = np.asarray(chosen, bool)
        return Arcs(self.tail[mask], self.head[mask], self.driven[mask])


def arc_model(problem: Problem) -> Model:
    model = Model(problem)
    for fleet in fleets_of(problem):
        _add_fleet(model, fleet)
    return model


def _add_fleet(model: Model, fleet: Fleet) -> None:
    builder, nodes = model.builder, len(fleet.waste)
    sent, visits = model.add_fleet(fleet)
    takes = fleet.service_time[:, None] + fleet.duration
    possible = fleet.earliest[:, None] + takes <= fleet.latest + SLACK
    possible &= fleet.waste[:, None] + fleet.waste <= fleet.capacity + SLACK
    tail, head = np.nonzero(possible & ~np.eye(nodes, dtype=bool))
    arcs = Arcs(tail, head, builder.columns(fleet.cost[tail, head] + fleet.fixed_cost * (tail == 0)))
    builder.add(visits[head], arcs.driven)
    flow = builder.rows(np.zeros(nodes), 0)
    builder.add(flow[head], arcs.driven)
    builder.add(flow[tail], arcs.driven, -1)

    between = arcs.where((tail > 0) & (head > 0))
    _add_times(builder, fleet, arcs, between)
    if fleet.waste.sum() > fleet.capacity:
        load = Level(builder, fleet.waste, np.full(nodes, fleet.capacity + SLACK))
        load.rises(between, fleet.waste[between.head])
    # Time forbids a loop of residents, except over legs that take none. Those are numbered instead.
    instant = between.where(takes[between.tail, between.head] < 1e-3 * max(fleet.latest[0], 1))
    Level(builder, np.zeros(nodes), np.full(nodes, nodes)).rises(instant, 1)

    # Implied for whole numbers, but these lift the relaxation: the fleet's load and hours fit the vehicles sent.
    shift = min(fleet.shift, fleet.latest[0] - fleet.earliest[0])
    for used, available in ((fleet.waste[head], fleet.capacity), (takes[tail, head], shift)):
        row = builder.rows(-math.inf, 0)
        builder.add(row, arcs.driven, used)
        builder.add(row, sent, -available - SLACK)
    model.read_with(fleet, lambda values: _routes(arcs.where(values[arcs.driven] > 0.5)))


def _add_times(builder: Builder, fleet: Fleet, arcs: Arcs, between: Arcs) -> None:
    """Each stop has its start of service, and the time by which its route must be back."""
    opens, closes = fleet.earliest[0], fleet.latest[0]
    takes = fleet.service_time[:, None] + fleet.duration
    starts = Level(builder, np.clip(fleet.earliest, opens, closes), np.maximum(fleet.latest, opens) + SLACK)
    due = Level(builder, np.full(len(takes), opens), np.full(len(takes), closes + SLACK))
    out, back = arcs.where(arcs.tail == 0), arcs.where(arcs.head == 0)
    starts.rises(between, takes[between.tail, between.head])
    leaving = builder.rows(np.zeros(len(out.head)), math.inf)
    builder.add(leaving, starts.columns[out.head])
    builder.add(leaving, out.driven, -opens - takes[0, out.head])
    _if_driven(builder, back, (starts, back.tail), (due, back.tail), takes[back.tail, 0])
    if fleet.shift < closes - opens:
        _if_driven(builder, out, (due, out.head), (starts, out.head), takes[0, out.head] - fleet.shift - SLACK)
        _if_driven(builder, between, (due, between.head), (due, between.tail), 0)


class Level:
    """A continuous column for each node, such as a time or a load."""

    def __init__(self, builder: Builder, lower: Floats, upper: Floats) -> None:
        self.builder, self.lower, self.upper = builder, lower, upper
        self.columns = builder.columns(0, lower, upper, integer=False)

    def rises(self, arcs: Arcs, by: Floats | float) -> None:
        _if_driven(self.builder, arcs, (self, arcs.tail), (self, arcs.head), by)


def _if_driven(
    builder: Builder, arcs: Arcs, less: tuple[Level, Numbers], more: tuple[Level, Numbers], by: Floats | float
) -> None:
    """less + by ≤ more on each arc that is driven, with the smallest big M that the bounds allow."""
    (low, low_nodes), (high, high_nodes) = less, more
    big = np.maximum(low.upper[low_nodes] + by - high.lower[high_nodes], 0)
    rows = builder.rows(-math.inf, big - by)
    builder.add(rows, low.columns[low_nodes])
    builder.add(rows, high.columns[high_nodes], -1)
    builder.add(rows, arcs.driven, big)


def _routes(driven: Arcs) -> Iterator[list[int]]:
    following = dict(zip(driven.tail.tolist(), driven.head.tolist(), strict=True))
    for first in driven.head[driven.tail == 0].tolist():
        nodes = [first]
        while following.get(nodes[-1]) and len(nodes) < len(following):
            nodes.append(following[nodes[-1]])
        yield nodes
