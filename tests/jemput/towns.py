"""Small synthetic scenarios: one street that can be checked by eye, and a cut of the sample city."""

from dataclasses import replace

from geodata.changes import with_settings
from geodata.day import build_day
from geodata.default_city import default_scenario
from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.planning.effort import Effort
from jemput.planning.outcome import Outcome
from jemput.workspace.by_hand.edits import Draft
from solver import Plan, Route

BRIEF = Effort(iterations=2000, threads=2)

PLAN = Plan(
    routes=[Route("B:west", "cart", ["R:ani", "R:budi"]), Route("B:east", "cart", ["R:dewi"])],
    dropoffs={"R:citra": "B:west", "R:eko": "B:east"},
)
# Collecting Citra on the way saves only her pay: a trifle at a low price, and a real gain at the usual one.
BETTER = Plan(
    routes=[Route("B:west", "cart", ["R:ani", "R:citra", "R:budi"]), PLAN.routes[1]], dropoffs={"R:eko": "B:east"}
)
# The west end on Monday and the east end on Tuesday.
WEEK_PLAN = Plan(
    routes=[PLAN.routes[0], replace(PLAN.routes[1], day=2)], dropoffs=PLAN.dropoffs, dropoff_days={"R:eko": (2,)}
)


def street(**settings):
    """Banks at 0 and 3 km along one street. Ani is home early and Dewi late, too far apart for one shift."""

    def at(name, km):
        return {"id": name, "name": name.title(), "lat": -7.8, "lon": 110.36 + km / 110.3}

    return Scenario(
        banks=[BankSite(**at("west", 0)), BankSite(**at("east", 3))],
        residents=[
            Household(**at("ani", 0.2), service="pickup", waste=10, earliest=480, latest=490),
            Household(**at("budi", 0.6), service="flexible", waste=5),
            Household(**at("citra", 0.4), service="flexible", waste=1),
            Household(**at("dewi", 2.6), service="pickup", waste=10, earliest=840, latest=850),
            Household(**at("eko", 2.8), service="self", waste=2),
        ],
        settings=Settings(**{"bank_count": None, "resident_count": None, "distance": "euclidean", **settings}),
    )


def street_week(**settings):
    """The street for seven days from Monday 1 February 2027."""
    return street(**{"days": 7, "start": "2027-02-01", **settings})


def planned(scenario=None, plan=PLAN):
    return Outcome.of(build_day(scenario or street()), plan)


def draft(scenario=None):
    return Draft(planned(scenario), Plan())


def town(**settings):
    return with_settings(default_scenario(), **{"resident_count": 40, "bank_count": 20, **settings})
