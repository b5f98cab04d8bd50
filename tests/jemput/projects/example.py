"""A small synthetic project that uses every part of the file. The fixtures of both versions were saved from it."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import shapely

from geodata.changes import with_residents, with_settings
from geodata.gazetteer import Feature, Gazetteer
from geodata.scenario import Source, VehicleType, Waiting
from geodata.street_edits import StreetEdit
from jemput.projects.file import read_project
from jemput.projects.project import Kept, Project
from solver.plan import Plan, Route, Run
from tests.geodata.towns import at, bank, change_bank, change_resident, grid_ways, home, streets_of, town

VERSION_1, VERSION_2 = (Path(__file__).with_name(f"version-{version}.jemput") for version in (1, 2))
WITH_PERIOD = Path(__file__).with_name("version-2-period.jemput")
WITH_ADDRESSES = Path(__file__).with_name("version-2-addresses.jemput")
WITH_STREETS = Path(__file__).with_name("version-2-streets.jemput")
WITH_TRIPS = Path(__file__).with_name("version-2-trips.jemput")


@cache
def old_grid():
    """The towns' grid, as release 1.0.0 prepared it."""
    return read_project(VERSION_1).scenario.streets


def example():
    banks = [
        replace(bank("01", 210, 10, capacity=80, fleet={"cart": 1}), name="Café “Pojok” & <Co>"),
        bank("02", 1000, 1190, opens=480, closes=840, opening_cost=5000),
        bank("03", 600, 600, closed=True),
        bank("04", 1400, 0),
    ]
    homes = [
        replace(home("01", 190, 420, service="pickup", waste=4.5, earliest=540, latest=660), name="=6*7"),
        home("02", 410, 230, service="pickup", service_time=5),
        home("03", 900, 1010, service="self", bank="02"),
        home("04", 330, 20, service="flexible"),
        home("05", 800, 800, service="pickup", waste=900),
    ]
    vehicles = (VehicleType(), VehicleType(id="pedal", capacity=40, co2=0, shift=None, per_bank=0))
    scenario = town(banks, homes, old_grid(), gamma=350.5, bank_count=3, bank_capacity=None, vehicles=vehicles)
    scenario = replace(scenario, bank_source=Source(kind="file", name="synthetic.csv"))
    route = Route("B:01", "cart", ("R:01", "R:02"))
    run = Run(method="anneal", seed=3, seconds=0.5, iterations=1000)
    plan = Plan(routes=(route,), dropoffs={"R:03": "B:02", "R:04": "B:01"}, unserved=("R:05",), run=run)
    other = Plan(routes=(replace(route, stops=(*route.stops, "R:04")),), dropoffs={"R:03": "B:02"}, unserved=("R:05",))
    kept = {"*Dear* β": Kept(with_settings(scenario, beta=2000), other)}
    return Project(scenario, plan, Plan(dropoffs={"R:04": "B:01"}), kept)


def edited_example():
    """With what version 2 added: banks chosen one by one, and residents who have left their first order."""
    project = example()
    reordered = with_residents(project.scenario, project.scenario.residents[::-1])
    return replace(project, scenario=with_settings(reordered, chosen_banks=("01", "02", "04")))


def example_with_trips():
    """A small cart that unloads between its two stops, locked, and a pedal cart at its own speed."""
    project = example()
    cart, pedal = project.scenario.settings.vehicles
    vehicles = replace(cart, capacity=5, max_trips=3, unload_time=10), replace(pedal, speed_factor=0.45)
    scenario = with_settings(project.scenario, vehicles=vehicles)
    plan = replace(project.plan, routes=(replace(project.plan.routes[0], unloads=(1,)),))
    locks = Plan(routes=plan.routes)
    return Project(scenario, plan, locks, {"Two trips": Kept(scenario, plan, locks)})


def example_with_addresses():
    """Rough and waiting rows, a tie to a waiting bank, and the names that placed them."""
    project = example()
    areas = Gazetteer((Feature("ward", ("Sukamaju",), shapely.box(110.36, -7.81, 110.38, -7.79)),), "wards.kml")
    lane = Feature("street", ("Jalan Kenanga", "Gang Tua"), shapely.LineString([(110.365, -7.8), (110.37, -7.8)]))
    scenario = change_resident(project.scenario, "02", address="Jl. Kenanga 2", placed_by="street", within_m=240)
    scenario = replace(
        change_resident(scenario, "05", bank="09"),
        streets=replace(scenario.streets, names=Gazetteer((lane,))),
        areas=areas,
        waiting_banks=[Waiting(bank("09", 0, 0, rt="01", rw="02", capacity=90))],
        waiting_residents=[Waiting(home("06", 0, 0, address="Belakang pasar", bank="09", waste=3))],
    )
    return replace(project, scenario=scenario, kept={"Rough": Kept(scenario, project.plan)})


def example_with_period():
    """A fortnight with a holiday, and every field that a period adds to a bank or a resident."""
    scenario = with_settings(example().scenario, days=14, start="2027-02-01", holidays=["2027-02-09"])
    scenario = change_bank(scenario, "01", open_days=["mon", "sat-2"], weekday_hours={"sat": (480, 720)})
    contact = {"address": "Jl. Contoh 1", "phone": "0800-0000", "rt": "01", "rw": "002"}
    scenario = change_resident(scenario, "01", frequency="weekly", monthly_waste=18, **contact)
    scenario = change_resident(scenario, "02", possible_days=["week-2"], locked_on=["2027-02-08"])
    scenario = change_resident(scenario, "03", frequency="weekly", usual_on=["2027-02-03"], kept_on=["2027-02-03"])
    scenario = change_resident(scenario, "04", usual_on=["2027-02-02"], kept_on=[])
    plan = Plan(
        routes=(Route("B:01", "cart", ("R:01",)), Route("B:01", "cart", ("R:01", "R:02"), day=8)),
        dropoffs={"R:03": "B:02", "R:04": "B:01"},
        dropoff_days={"R:03": (3, 10), "R:04": (13,)},
        unserved=("R:05",),
    )
    return Project(scenario, plan, Plan(), {"February": Kept(scenario, plan)})


def example_with_streets():
    """Streets with every kind of rule, a narrower cart, and a street and a barrier that the user has changed."""
    project = example()
    river = [(300, 100), (500, 300)], {"waterway": "river"}
    alley = [(200, 400), (190, 420)], {"width": "1", "oneway:conditional": "yes @ (06:00-09:00)"}
    barriers = {point: {"barrier": "bollard"} for point in ((200, 200), (400, 400))}
    turn = {"restriction": "no_left_turn"}, 18, (200, 400), 19
    streets = streets_of(*grid_ways(8, 200), river, alley, [(200, 400), (250, 450)], nodes=barriers, turns=[turn])
    edits = StreetEdit(**at(300, 400)), StreetEdit(**at(200, 200), change="open_barrier")
    scenario = with_settings(replace(project.scenario, streets=streets, street_edits=edits), cart_width=1.1)
    return replace(project, scenario=scenario, kept={})
