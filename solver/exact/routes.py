"""Collection as a choice among all valid routes. Its relaxation is tight, but the routes must be few enough to list."""

from collections.abc import Callable

import numpy as np

from solver.exact.instance import Fleet, fleets_of
from solver.exact.listing import Listing, list_routes
from solver.exact.model import Model
from solver.problem import Problem

MOST_ROUTES = 300_000


def route_model(problem: Problem, give_up: Callable[[], bool]) -> Model | None:
    """None if the routes are too many, or on giving up."""
    model, room = Model(problem), MOST_ROUTES
    for fleet in fleets_of(problem):
        listing = list_routes(fleet, room, give_up)
        if listing is None:
            return None
        room -= len(listing.cost)
        _add_routes(model, fleet, listing)
    return model


def _add_routes(model: Model, fleet: Fleet, listing: Listing) -> None:
    _, visits = model.add_fleet(fleet)
    driven = model.builder.columns(listing.cost)
    routes, places = np.nonzero(listing.nodes)
    model.builder.add(visits[0], driven)
    model.builder.add(visits[listing.nodes[routes, places]], driven[routes])
    model.read_with(fleet, lambda values: [nodes[nodes > 0].tolist() for nodes in listing.nodes[values[driven] > 0.5]])
