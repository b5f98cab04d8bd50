"""A synthetic fortnight on the street of `towns`, from Friday 1 January 2027, with a plan made by hand."""

from dataclasses import replace

from solver import Plan, Route
from tests.jemput.towns import planned, street

# Ani is collected on both Saturdays, Budi on the first and Dewi on the first Sunday. Eko delivers on both Sundays.
PLAN = Plan(
    routes=[
        Route("B:east", "cart", ["R:dewi"], day=3),
        Route("B:west", "cart", ["R:ani", "R:budi"], day=2),
        Route("B:west", "cart", ["R:ani"], day=9),
    ],
    dropoffs={"R:eko": "B:east"},
    dropoff_days={"R:eko": (3, 10)},
    unserved=["R:citra"],
)


def scenario(**settings):
    """West opens on Saturdays and East at weekends. Citra's waste fits no cart and no bank."""
    plain = street(**{"days": 14, "start": "2027-01-01", "holidays": ["2027-01-01"], **settings})
    (west, east), (ani, budi, citra, dewi, eko) = plain.banks, plain.residents
    return replace(
        plain,
        banks=[replace(west, open_days=["sat"]), replace(east, open_days=["sat", "sun"])],
        residents=[
            replace(ani, frequency="weekly", phone="0812-555-0101", address="Jalan Contoh 7"),
            budi,
            replace(citra, waste=500),
            dewi,
            replace(eko, frequency="weekly"),
        ],
    )


def fortnight(plan=PLAN, **settings):
    outcome = planned(scenario(**settings), plan)
    assert outcome.report.valid
    return outcome
