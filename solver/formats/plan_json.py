"""The plan file. Its costs, schedule and reasons are written for readers, and worked out anew when it is opened."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import asdict
from itertools import accumulate
from typing import Any

from solver import validation as valid
from solver.check import check
from solver.explain import explain
from solver.formats import text
from solver.formats.records import as_record, at, entry, is_day, list_entry, require_format
from solver.messages import InputError, Message
from solver.plan import Plan, Route, Run, SmallerFleet
from solver.problem import Problem
from solver.report import Cost, Fault, Schedule

FORMAT = "jemput-plan"


def plan_to_json(problem: Problem, plan: Plan, say: Callable[[str], str] = str) -> dict[str, Any]:
    """`say` puts each message into the reader's language."""
    report, is_dated = check(problem, plan), problem.days > 1
    document = {
        "format": FORMAT,
        "version": 2 if is_dated else version_of(plan),
        "status": plan.status if report.valid else "invalid",
        "cost": _parts(report.cost),
        "routes": [({"day": schedule.day} if is_dated else {}) | _route(schedule) for schedule in report.routes],
        **dropoffs_record(plan, is_dated),
        "unserved": [
            {
                "resident": left.resident,
                "reason": say(left.reason),
                "remedy": say(left.remedy),
                "impossible": left.impossible,
            }
            for left in explain(problem, plan)
        ],
    }
    if plan.run is not None:
        document |= asdict(plan.run) | {"notes": [say(note) for note in plan.run.notes]}
        if plan.run.bound is not None:
            document["gap"] = max(1 - plan.run.bound / report.cost.total, 0.0) if report.cost.total else 0.0
    return document


def version_of(plan: Plan) -> int:
    return 2 if plan.dropoff_days or any(route.unloads or route.day > 1 for route in plan.routes) else 1


def dropoffs_record(plan: Plan, is_dated: bool = False) -> dict[str, Any]:
    """In a dated plan, or where anyone delivers on a later day, everyone's days are spelled out."""
    record: dict[str, Any] = {"dropoffs": dict(plan.dropoffs)}
    if is_dated or plan.dropoff_days:
        record["dropoff_days"] = {one: list(plan.delivers_on(one)) for one in (*plan.dropoffs, *plan.dropoff_days)}
    return record


def route_record(route: Route) -> dict[str, Any]:
    """A route's decisions."""
    record: dict[str, Any] = {"bank": route.bank, "vehicle": route.vehicle, "stops": list(route.stops)}
    record |= {"day": route.day} if route.day > 1 else {}
    return record | ({"unloads": list(route.unloads)} if route.unloads else {})


def _parts(cost: Cost) -> dict[str, float]:
    return {"total": cost.total, **asdict(cost)}


def _route(schedule: Schedule) -> dict[str, Any]:
    stops = tuple(visit.resident for visit in schedule.visits)
    unloads = tuple(accumulate(len(trip.visits) for trip in schedule.trips[:-1]))
    trips = [
        {"departs": trip.departs, "returns": trip.returns, "distance": trip.distance, "load": trip.load}
        for trip in schedule.trips
    ]
    return {
        **route_record(Route(schedule.bank, schedule.vehicle, stops, unloads, schedule.day)),
        "distance": schedule.distance,
        "load": schedule.load,
        "schedule": {
            "departs": schedule.departs,
            "starts": [visit.starts for visit in schedule.visits],
            "returns": schedule.returns,
        },
        **({"trips": trips} if unloads else {}),
    }


def plan_from_json(document: object) -> Plan:
    version, routes = require_format(document, FORMAT), []
    for row, route in enumerate(list_entry(document, "routes"), 1):
        with at(Message("route {route}", route=row)):
            stops = tuple(_id("stop", stop) for stop in list_entry(route, "stops"))
            unloads = () if route.get("unloads") is None else tuple(list_entry(route, "unloads"))
            bank, vehicle = (_id(key, entry(route, key)) for key in ("bank", "vehicle"))
            day = route.get("day")
            # Version 1 let a file use this key for a note of its own.
            is_note = version == 1 and not is_day(day)
            routes.append(Route(bank, vehicle, stops, unloads, 1 if day is None or is_note else day))
    dropoffs, unserved = entry(document, "dropoffs"), list_entry(document, "unserved")
    with at("dropoffs"):
        dropoffs = {_id("resident", resident): _id("bank", bank) for resident, bank in as_record(dropoffs).items()}
    with at("unserved"):
        unserved = [_id("resident", entry(left, "resident")) for left in unserved]
    plan = Plan(
        routes=tuple(routes),
        dropoffs=dropoffs,
        unserved=tuple(unserved),
        dropoff_days=_dropoff_days(document, version),
        status="optimal" if as_record(document).get("status") == "optimal" else "feasible",
        run=_run(as_record(document)),
    )
    _require_small(plan)
    return plan


def _require_small(plan: Plan) -> None:
    """The checker makes a record of each of these."""
    steps = sum(len(route.stops) + len(route.unloads) for route in plan.routes)
    if steps + sum(len(plan.delivers_on(one)) for one in plan.dropoffs) > (most := text.MOST_PLAN_STEPS):
        raise InputError(Message("the plan has more than the limit of {most} stops, unloads and drop-offs", most=most))


def _dropoff_days(document: object, version: int) -> dict[str, Any]:
    named = as_record(document).get("dropoff_days")
    with at("dropoff_days"):
        return {} if named is None or (version == 1 and not isinstance(named, dict)) else as_record(named)


def _id(name: str, value: Any) -> str:
    valid.require_text(name, value)
    return str(value)


def _run(document: dict[str, Any]) -> Run | None:
    """Other programs write plans too, with their own account of the search or none: only ours is taken."""
    kinds = {"method": str, "seed": int, "threads": int, "seconds": float, "iterations": int, "notes": list}
    if not all(_is_a(kind, document.get(name)) for name, kind in kinds.items()):
        return None
    bound = document.get("bound")
    values: dict[str, Any] = {name: document[name] for name in kinds} | {"notes": tuple(map(str, document["notes"]))}
    return Run(
        **values,
        bound=bound if _is_a(float, bound) else None,
        settled=document.get("settled") is True,
        smaller_fleet=_smaller_fleet(document.get("smaller_fleet")),
    )


def _smaller_fleet(record: object) -> SmallerFleet | None:
    kinds = {"vehicles": int, "unserved": int, "cost": float}
    if isinstance(record, dict) and all(_is_a(kind, record.get(name)) for name, kind in kinds.items()):
        return SmallerFleet(**{name: record[name] for name in kinds})
    return None


def _is_a(kind: type, value: Any) -> bool:
    """A number must be finite, and a whole one will do for a float."""
    if kind in (int, float):
        return isinstance(value, (int, kind)) and not isinstance(value, bool) and abs(value) <= sys.float_info.max
    return isinstance(value, kind)


def misstated_costs(document: dict[str, Any], cost: Cost) -> Iterator[Fault]:
    """The costs that a plan file states, and that are not true."""
    with at("cost"):
        stated = as_record(document.get("cost", {}))
        for part, true in _parts(cost).items():
            # A cost is a sum of products, so it may pass the limit on a problem's numbers.
            if not _is_a(float, claim := stated.get(part, true)):
                valid.require_number(part, claim)
            if not math.isclose(claim, true, rel_tol=1e-6, abs_tol=1e-3):
                fault = Message(
                    "the plan states a {part} cost of {claim}, not {true}", part=part, claim=claim, true=true
                )
                yield Fault("cost", "", fault)
