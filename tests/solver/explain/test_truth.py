"""On seeded awkward problems, the checker alone confirms what is called impossible, each reason and each remedy."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations, product

import pytest

from solver import Tables, travel
from solver.explain import explain
from solver.problem import limit, only
from tests.solver.builders import bank, cart, problem, resident
from tests.solver.exact.tiny import nobody_served, tiny_problem, ways_to_serve, with_trips

LATE = 1e4


def can_serve(day, name):
    """Alone or in any company."""
    others = [one.id for one in day.residents if one.id != name]
    for company in (some for size in range(len(others) + 1) for some in combinations(others, size)):
        waste = sum(day.resident_by_id[one].waste for one in (name, *company))
        for _, way, _ in ways_to_serve(day, (name, *company)):
            if waste <= limit(day.bank_by_id[getattr(way, "bank", way)].capacity):
                return True
    return False


@pytest.mark.parametrize("vary", [lambda day, seed: day, with_trips], ids=["one speed", "trips and speeds"])
def test_nobody_is_called_impossible_whom_a_plan_can_serve(vary):
    only_in_company = 0
    for day in (vary(tiny_problem(seed, residents=3), seed) for seed in range(400)):
        for row, left in enumerate(explain(day, nobody_served(day))):
            possible = can_serve(day, left.resident)
            assert not (possible and left.impossible)
            assert possible or left.impossible or isinstance(day.distance, Tables)
            only_in_company += possible and not can_serve(only(day, [row]), left.resident)
    assert only_in_company >= 5


def hard_case(seed):
    """One resident, who often has several things in their way, and other things at each bank."""
    pick = random.Random(seed).choice
    banks = [
        bank(
            name,
            pick([0, 3, 8]),
            opens=pick([0, 20, 30]),
            closes=pick([35, 45, 90]),
            capacity=pick([None, None, 4]),
            fleet={"cart": pick([0, 1]), "bike": pick([0, 1])},
        )
        for name in "BCD"[: pick([1, 2, 3])]
    ]
    vehicles = [cart(capacity=pick([4, 10]), max_duration=pick([9, 20])), cart("bike", capacity=3, max_duration=30)]
    earliest, latest = pick([(None, None), (0, 4), (10, 25), (40, 60)])
    values = {"waste": pick([1, 5]), "service_time": pick([0, 4, 25]), "bank": pick([None, None, "B"])}
    home = resident("a", pick([2, 6, 11]), pick(["pickup", "self", "flexible"]), earliest=earliest, latest=latest)
    if seed % 2:
        vehicles = [replace(kind, speed_factor=pick([0.5, 1, 2]), capacity=pick([3, 10])) for kind in vehicles]
    return problem([replace(home, **values)], banks, vehicles, reach=2.5)


@cache
def impossible_cases():
    explained = ((day, explain(day, nobody_served(day))[0]) for day in map(hard_case, range(1400)))
    return [(day, left) for day, left in explained if left.impossible]


def claims(day, reason, banks, only_type=None):
    """Each single statement in a reason, with whether it holds of these banks."""
    template, values, (home,) = reason.template, reason.values, day.residents
    if template == "{first}, and {second}":
        return claims(day, values["first"], banks) + claims(day, values["second"], banks)
    if template.startswith("{reason}, counting only"):
        return claims(day, values["reason"], [day.bank_by_id[values["bank"]]])
    if "likeliest type" in template:
        return claims(day, values["reason"], banks, values["kind"])
    if template.startswith("with the hours"):
        return claims(day, values["reason"], banks, only_type)
    way = {site.id: travel.distance(day, site.id, "a") for site in day.banks}
    roomy = [site for site in banks if home.waste <= limit(site.capacity)]
    out = [
        (site, kind) for site in banks for kind in day.vehicles if site.fleet[kind.id] and only_type in (None, kind.id)
    ]
    drives = [(site, kind, way[site.id] / kind.speed_factor) for site, kind in out]
    in_shift = [kind for _, kind, drive in drives if 2 * drive + home.service_time <= kind.max_duration]
    patterns = {site.id: [days for days in day.patterns_of(home) if all(map(site.is_open, days))] for site in banks}
    opening = [site for site in roomy if patterns[site.id]]

    def always_fails(fails):
        """On a day of each pattern that a bank opens on. The test takes the start, the way back and the closing."""
        return all(
            any(
                fails(max(opens + drive, home.earliest or 0), drive, closes)
                for opens, closes in map(site.hours_on, days)
            )
            for site, _, drive in drives
            for days in patterns[site.id] or day.patterns_of(home)
        )

    tests = {
        "any bank takes": lambda: not roomy and values["most"] == max(site.capacity for site in banks),
        "has a vehicle": lambda: not any(site in roomy for site, _ in out),
        "any vehicle carries": lambda: home.waste > values["most"] == max(kind.capacity for _, kind in out),
        "window ends": lambda: always_fails(lambda start, *_: start > home.latest),
        "bank closes": lambda: always_fails(
            lambda start, drive, closes: start + home.service_time + drive > closes or start > limit(home.latest)
        ),
        "no bank opens": lambda: not any(patterns.values()),
        "bank that opens": lambda: values["nearest"] == min(way[site.id] for site in opening) > values["range"],
        "any vehicle's shift": lambda: not in_shift,
        "a shift long enough": lambda: all(kind.capacity < home.waste for kind in in_shift),
        "the nearest bank that could": lambda: (
            values["nearest"] == min(way[site.id] for site in roomy) > values["range"]
        ),
        "is {km} km away": lambda: values["km"] == way[values["bank"]] > values["range"],
    }
    (holds,) = (test() for words, test in tests.items() if words in template)
    return [(template, holds)]


def test_every_reason_is_true():
    met = set()
    for day, left in impossible_cases():
        for template, holds in claims(day, left.reason, day.banks):
            assert holds, left.reason
            met.add(template)
    assert len(met) == 9


def of_home(**changes):
    return lambda day: replace(day, residents=[replace(day.residents[0], **changes)])


def of_banks(only_at=None, **changes):
    def change(day):
        return replace(day, banks=[replace(one, **changes) if only_at in (None, one.id) else one for one in day.banks])

    return change


def closing_late(day):
    def late(site):
        return replace(site, closes=LATE, hours={number: (opens, LATE) for number, (opens, _) in site.hours.items()})

    return replace(day, banks=map(late, day.banks))


def with_vehicle(only_at):
    def change(day):
        banks = [replace(one, fleet={**one.fleet, "van": int(only_at in (None, one.id))}) for one in day.banks]
        van = cart("van", speed_factor=max(kind.speed_factor for kind in day.vehicles))
        return replace(day, banks=banks, vehicles=[*day.vehicles, van])

    return change


def ways_to_follow(remedy):
    """Each way is a list of changes. Where a remedy says "or" within a phrase, its first half is followed."""
    template, values = remedy.template, remedy.values
    parts = [ways_to_follow(values[part]) for part in ("first", "second") if part in values]
    if "and also" in template:
        return [one + other for one, other in product(*parts)]
    if parts:
        collected = [[of_home(service="pickup")]] if "have them collected" in template else []
        return [way for part in parts for way in part] + collected
    changes = {
        "raise the capacity of": lambda: of_banks(values["bank"], capacity=None),
        "give {bank} a vehicle": lambda: with_vehicle(values["bank"]),
        "add a larger vehicle": lambda: with_vehicle(None),
        "move their window later": lambda: of_home(latest=None),
        "close the banks later": lambda: closing_late,
        "on their days": lambda: of_banks(values["bank"], open_days=None),
        "lengthen the shift": lambda: (
            lambda day: replace(day, vehicles=[replace(one, max_duration=values["minutes"]) for one in day.vehicles])
        ),
        "raise the range": lambda: (
            lambda day: replace(day, compensation=replace(day.compensation, range=values["range"]))
        ),
        "let them deliver": lambda: of_home(service="self"),
        "untie": lambda: of_home(bank=None),
    }
    (change,) = (make() for words, make in changes.items() if words in template)
    return [[change]]


def test_every_remedy_is_enough():
    assert len(impossible_cases()) > 300
    for day, left in impossible_cases():
        for changes in ways_to_follow(left.remedy):
            changed = day
            for change in changes:
                changed = change(changed)
            assert can_serve(changed, "a"), (left.reason, left.remedy)


@pytest.mark.parametrize("block", [1, 2])
def test_the_size_of_a_block_changes_nothing(block, monkeypatch):
    days = [tiny_problem(seed, residents=5) for seed in range(40)]
    expected = [explain(day, nobody_served(day)) for day in days]
    monkeypatch.setattr("solver.alone.BLOCK", block)
    assert [explain(day, nobody_served(day)) for day in days] == expected
