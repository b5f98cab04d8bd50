"""Small synthetic days with plans written out, so that no test of an export waits for a search."""

from dataclasses import replace

import numpy as np

from geodata.day import bank_key, build_day, resident_key
from geodata.scenario import BankSite, Household, Scenario, Settings, Source, VehicleType
from jemput.exports.files import exports
from jemput.planning.outcome import Outcome
from solver import Plan, Route
from tests.geodata.towns import plain_streets

LAT, LON, BLOCK = -7.8, 110.36, 0.002
AWKWARD_NAMES = (
    "=6*7",
    "{{6*7}}",
    "</script>",
    "*Sri*",
    "Café “Pojok” & <Co>",
    "$x$",
    "../../a/b\\c",
    "<r>Tuti</r>",
    "_x0041_ (50%)",
    "]]> &amp;",
    "Nguyễn Thị Hà",
    "李明",
    "محمد علي",
)


def grid_streets(side=6):
    corners = [(row, column) for row in range(side) for column in range(side)]
    pairs = [(a, b) for a in corners for b in ((a[0] + 1, a[1]), (a[0], a[1] + 1)) if b in corners]
    ends = [(corners.index(a), corners.index(b)) for a, b in pairs]
    return plain_streets(np.reshape(pairs, (-1, 2)) * BLOCK + (LAT, LON), ends)


def bank(id, name, north, east):
    return BankSite(id=id, name=name, lat=LAT + north * BLOCK, lon=LON + east * BLOCK)


def home(id, name, north, east, service="pickup", waste=4.5, **more):
    position = {"lat": LAT + north * BLOCK, "lon": LON + east * BLOCK}
    return Household(id=id, name=name, service=service, waste=waste, **position, **more)


def outcome_of(banks, homes, routes=(), dropoffs=(), unserved=(), *, streets=None, sample=False, **settings):
    source = Source(kind="sample" if sample else "file")
    scenario = Scenario(
        banks=tuple(banks),
        residents=tuple(homes),
        settings=Settings(bank_count=None, resident_count=None, **settings),
        streets=streets,
        bank_source=source,
        resident_source=source,
    )
    plan = Plan(
        routes=[
            Route(bank_key(start), scenario.settings.vehicles[0].id, ()).with_trips(
                map(resident_key, stops) for stops in trips
            )
            for start, *trips in routes
        ],
        dropoffs={resident_key(resident): bank_key(to) for resident, to in dict(dropoffs).items()},
        unserved=map(resident_key, unserved),
    )
    return Outcome.of(build_day(scenario), plan)


def village(name=None, *, streets=True, **more):
    """Two routes, three drop-offs, an idle bank and one resident too heavy to serve. `name` renames every place."""
    banks = [bank("1", "Melati", 1, 1.2), bank("2", "Mawar", 4, 3.8), bank("3", "Kenanga", 5, 0.5)]
    homes = [
        home("007", "Sri", 0.1, 2.5, earliest=510, latest=540),
        home("2", "Budi", 2.1, 3.4, "flexible", 12.25, earliest=600, latest=660),
        home("3", "Ani", 3.1, 0.5),
        home("4", "Joko", 4.9, 2.5, latest=720),
        home("5", "Wati", 1.5, 0.1, "self", 3),
        home("6", "Agus", 0.5, 1.9, "flexible", 7.5),
        home("7", "Dewi", 3.5, 4.9, "self", 2),
        home("8", "Eko", 2.5, 2.1, waste=190),
    ]
    if name:
        banks, homes = ([replace(place, name=name) for place in places] for places in (banks, homes))
    routes, dropoffs = [("1", ["007", "2", "3"]), ("2", ["4"])], {"5": "1", "6": "1", "7": "2"}
    return outcome_of(banks, homes, routes, dropoffs, ["8"], streets=grid_streets() if streets else None, **more)


def one_route(names, service_time=2, trips=1):
    """A single route past residents with these names, in so many trips."""
    turns = np.linspace(0, 6, len(names))
    homes = [
        home(str(n), name, 3 + 2 * np.sin(turns[n]), 3 + 2 * np.cos(turns[n]), waste=1) for n, name in enumerate(names)
    ]
    route = ("1", *np.array_split([each.id for each in homes], trips))
    vehicles = (VehicleType(shift=None, max_trips=trips),)
    return outcome_of([bank("1", "Melati", 3, 3)], homes, [route], service_time=service_time, vehicles=vehicles)


def shuttle(name="Melati", *, streets=True, vehicle="cart"):
    """Route 1 takes 50, 45 and 30 kg on a cart of 50 kg, and waits at the bank before its third trip."""
    homes = [
        home("1", "Sri", 0, 3, waste=20, earliest=480, latest=480),
        home("2", "Budi", 1, 4, waste=30),
        home("3", "Ani", 4, 4, waste=45),
        home("4", "Joko", 4, 0, waste=30, earliest=600, latest=600),
        home("5", "Wati", 1, 0, waste=5, earliest=540, latest=540),
    ]
    routes = [("1", ["1", "2"], ["3"], ["4"]), ("1", ["5"])]
    cart = VehicleType(id=vehicle, capacity=50, max_trips=3, unload_time=15, speed_factor=0.5)
    return outcome_of(
        [bank("1", name, 2, 2)], homes, routes, streets=grid_streets() if streets else None, vehicles=(cart,)
    )


def nobody():
    return outcome_of([bank("1", "Melati", 1, 1)], [])


def built(outcome, name):
    return exports(outcome)[name]()
