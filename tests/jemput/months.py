"""A synthetic month that can be checked by eye: a bank that opens at weekends, from Monday 4 January 2027."""

from datetime import date

from geodata.day import build_day
from jemput.planning.outcome import Outcome
from solver import Plan, Route
from tests.geodata.towns import bank, home, town

BRIEF = {"iterations": 2000, "threads": 1}


def jan(*days):
    return tuple(date(2027, 1, day) for day in days)


def feb(*days):
    return tuple(date(2027, 2, day) for day in days)


def member(name, east=100, **fields):
    return home(name, east, 0, **{"service": "pickup", "waste": 10, "frequency": "monthly", **fields})


def month(*more, **settings):
    """The bank takes 30 kg a day, which is three residents."""
    homes = [
        member("Ani", 100, frequency="weekly"),
        member("Budi", 200, frequency="fortnightly"),
        member("Citra", 300),
        member("Dewi", 400),
        member("Eko", 500, service="self"),
        *more,
    ]
    site = bank("Melati", 0, 0, open_days=("sat", "sun"), capacity=30)
    return town([site], homes, **{"days": 28, "start": "2027-01-04", "distance": "euclidean", **settings})


def on(day, *names):
    return Route("B:Melati", "cart", [f"R:{name}" for name in names], day=day)


# Saturdays are days 6, 13, 20 and 27. Dewi has a cart to herself on Sunday 17 January, which a free plan saves.
JANUARY = Plan(
    routes=[on(6, "Ani", "Budi", "Citra"), on(13, "Ani"), on(14, "Dewi"), on(20, "Ani", "Budi"), on(27, "Ani")],
    dropoffs={"R:Eko": "B:Melati"},
    dropoff_days={"R:Eko": (21,)},
)
USUAL = {"Ani": feb(6, 13, 20, 27), "Budi": feb(6, 20), "Citra": feb(6), "Dewi": feb(14), "Eko": feb(21)}


def january(scenario=None, plan=JANUARY):
    return Outcome.of_valid(build_day(scenario or month()), plan)


def dates_by_name(outcome):
    return {outcome.day.names[key]: dates for key, dates in outcome.dates_served.items()}
