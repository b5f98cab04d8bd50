"""Problems small enough to verify by eye: places on a line, speed 1, a unit of cost a unit of length."""

from dataclasses import replace

from solver import Bank, Compensation, Plan, Problem, Resident, Route, Vehicle


def bank(name="B", x=0, **values):
    return Bank(**{"id": name, "x": x, "y": 0, "opens": 0, "closes": 1000, "fleet": {"cart": 2}} | values)


def resident(name, x, service="pickup", **values):
    return Resident(**{"id": name, "x": x, "y": 0, "service": service, "waste": 1} | values)


def cart(name="cart", **values):
    return Vehicle(**{"id": name, "capacity": 10, "fixed_cost": 100, "distance_cost": 1} | values)


def problem(residents, banks=None, vehicles=None, gamma=2, beta=3, reach=5, **values):
    return Problem(
        residents=residents,
        banks=[bank()] if banks is None else banks,
        vehicles=[cart()] if vehicles is None else vehicles,
        compensation=Compensation(gamma=gamma, beta=beta, range=reach),
        **{"distance": "manhattan", "speed": 1} | values,
    )


def plan(*routes, unserved="", **dropoffs):
    """`plan("B:ab", c="B")` collects a, then b, from bank B, and has c deliver there. "B:a|b" unloads between."""
    parsed = [Route(route.split(":")[0], "cart", ()).with_trips(route.split(":")[1].split("|")) for route in routes]
    return Plan(routes=parsed, dropoffs=dropoffs, unserved=tuple(unserved))


def dated(*routes, unserved="", **dropoffs):
    """`dated("2@B:ab", c="13@B")` drives that route on day 2, and has c deliver to B on days 1 and 3."""
    parsed = [replace(plan(route[2:]).routes[0], day=int(route[0])) for route in routes]
    deliveries = {name: way.split("@") for name, way in dropoffs.items()}
    return Plan(
        routes=parsed,
        dropoffs={name: site for name, (_, site) in deliveries.items()},
        dropoff_days={name: list(map(int, days)) for name, (days, _) in deliveries.items()},
        unserved=tuple(unserved),
    )
