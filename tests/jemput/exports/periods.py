"""A synthetic fortnight with its plan written out."""

from dataclasses import replace

from geodata.day import bank_key, build_day, resident_key
from geodata.scenario import Scenario, Settings, Source
from jemput.planning.outcome import Outcome
from solver import Plan, Route
from tests.jemput.exports.days import bank, home, village


def at(minutes):
    return {"earliest": minutes, "latest": minutes}


def fortnight(text=None, *, melati=None, second_bank="Mawar", **settings):
    """From Monday 4 January 2027. Melati opens at weekends, and Mawar on Wednesdays. Kenanga stays idle.

    Sri and Budi have a cart each on both Saturdays, listed in the other order on the second. Eko is too heavy to
    serve, and Tuti's only day is outside the period. `text` replaces every name, address and telephone number.
    """
    weekend = {"open_days": ("sat", "sun"), "weekday_hours": {"sun": (540, 720)}}
    banks = [
        replace(bank("1", "Melati", 1, 1.2), **weekend | (melati or {})),
        replace(bank("2", second_bank, 4, 3.8), open_days=("wed",)),
        bank("3", "Kenanga", 5, 0.5),
    ]
    weekly = {"frequency": "weekly"}
    homes = [
        home("1", "Sri", 0, 2, **at(510), **weekly, rt="4", rw="5", address="Gang Contoh 1", phone="0800-0000-0001"),
        home("2", "Budi", 2, 3, **at(600), **weekly, rt="RT 04", rw="V", phone="+62 800-0000-0002"),
        home("3", "Ani", 3, 1, **at(570), rt="04", rw="06"),
        home("4", "Joko", 5, 3, **at(480)),
        home("5", "Wati", 1, 0, "self", 3, **weekly, rt="04", rw="05", address="Gang Contoh 5", phone="0800-0000-0005"),
        home("6", "Dewi", 4, 5, "self", 2, rw="05"),
        home("7", "Eko", 2, 2, waste=190, rt="4", rw="5", phone="0800-0000-0007"),
        home("8", "Tuti", 3, 3, possible_days=("date-25",), rt="10", rw="5"),
    ]
    if text:
        banks = [replace(each, name=text) for each in banks]
        homes = [replace(each, name=text, address=text, phone=text) for each in homes]
    scenario = Scenario(
        banks=tuple(banks),
        residents=tuple(homes),
        settings=Settings(bank_count=None, resident_count=None, days=14, start="2027-01-04", **settings),
        bank_source=Source(kind="file"),
        resident_source=Source(kind="file"),
    )
    routes = [("1", "1", 6), ("1", "2", 6), ("1", "2", 13), ("1", "1", 13), ("1", "3", 7), ("2", "4", 3)]
    plan = Plan(
        routes=[Route(bank_key(start), "cart", (resident_key(stop),), day=day) for start, stop, day in routes],
        dropoffs={resident_key("5"): bank_key("1"), resident_key("6"): bank_key("2")},
        dropoff_days={resident_key("5"): (7, 14), resident_key("6"): (3,)},
        unserved=[resident_key("7")],
    )
    return Outcome.of(build_day(scenario), plan)


def dated_day():
    return village(start="2027-01-09", streets=False)
