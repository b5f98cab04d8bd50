"""Problems on one straight street, small enough to work out by eye."""

from solver import Bank, Compensation, Problem, Resident, Vehicle


def bank(name, x, vehicles=2, **more):
    return Bank(**{"id": name, "x": x, "y": 0, "opens": 0, "closes": 100, "fleet": {"cart": vehicles}, **more})


def home(name, x, service="pickup", **more):
    return Resident(**{"id": name, "x": x, "y": 0, "service": service, "waste": 1, **more})


def street(banks, residents, **cart):
    return Problem(
        banks=banks,
        residents=residents,
        vehicles=[Vehicle(**{"id": "cart", "capacity": 10, "fixed_cost": 100, "distance_cost": 1, **cart})],
        compensation=Compensation(gamma=2, beta=3, range=5),
        distance="manhattan",
        speed=1,
    )
