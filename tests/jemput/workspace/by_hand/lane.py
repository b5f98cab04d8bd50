"""A synthetic lane for trips. Residents a to e live 100 m apart from the bank on, and a cart holds two of them."""

from geodata.scenario import VehicleType
from jemput.workspace.by_hand.edits import Draft
from solver import Plan, Route
from tests.geodata.towns import bank, home, town
from tests.jemput.towns import planned


def carts(**fields):
    return (VehicleType(**{"capacity": 20, "max_trips": 3, "unload_time": 5, **fields}),)


def lane(**cart):
    homes = [
        home(name, 100 * place, 0, service="flexible", waste=10, service_time=10, earliest=450, latest=900)
        for place, name in enumerate("abcde", 1)
    ]
    return town([bank("Bank", 0, 0)], homes, distance="euclidean", speed_kmh=6, vehicles=carts(**cart))


def route(trips):
    """`ab|c` collects from a and b, unloads, and collects from c."""
    return Route("B:Bank", "cart", ()).with_trips([f"R:{name}" for name in trip] for trip in trips.split("|"))


def plan(*routes):
    """Whoever is on none of the routes delivers."""
    dropoffs = {f"R:{name}": "B:Bank" for name in "abcde" if name not in "".join(routes)}
    return Plan(routes=[route(trips) for trips in routes], dropoffs=dropoffs)


def draft(*routes, scenario=None):
    return Draft(planned(scenario or lane(), plan(*routes)), Plan())


def spelt(plan):
    return ["|".join("".join(stop[2:] for stop in trip) for trip in route.trips) for route in plan.routes]
