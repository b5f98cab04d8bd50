"""A synthetic town where a bank and a home are 500 m apart by the short way, and 1,000 m by the way around."""

from dataclasses import replace

from geodata.day import bank_key, build_day, resident_key
from solver import travel
from tests.geodata.towns import bank, home, streets_of, town

BANK, HOME = bank_key("A"), resident_key("Sri")
AROUND = [(0, -100), (0, 0)], [(0, 0), (0, 250), (300, 250), (300, 0)], [(300, 0), (400, 0)]
GATE = (150, 0)
SHORT = [(0, 0), GATE, (300, 0)]
# The metres out, back and on foot.
OPEN, ON_FOOT_ONLY, SHUT = (500, 500, 500), (1000, 1000, 500), (1000, 1000, 1000)
OUT_ONLY, BACK_ONLY = (500, 1000, 500), (1000, 500, 500)


def detour(short=None, gate=None):
    return streets_of(*AROUND, (SHORT, short or {}), nodes={GATE: gate} if gate else None)


def scenario_on(streets, edits=(), **settings):
    return replace(town([bank("A", 0, -100)], [home("Sri", 400, 0)], streets, **settings), street_edits=edits)


def legs_of(scenario):
    problem = build_day(scenario).problem
    km = travel.distance(problem, BANK, HOME), travel.distance(problem, HOME, BANK), travel.walk(problem, HOME, BANK)
    return tuple(round(one * 1000) for one in km)


def legs(streets, edits=(), **settings):
    return legs_of(scenario_on(streets, edits, **settings))
