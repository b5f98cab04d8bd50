"""Telling whether a change has left the problem as it was, so that its plan can stay."""

from collections.abc import Callable, Hashable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any

from geodata.day import Day
from geodata.identity import Renames
from jemput.planning.locks import new_keys
from solver.plan import Plan


def same_problem(before: Day, after: Day, renames: Renames) -> bool:
    """Whether two days differ at most in names, in the order of their rows, and in these ids."""
    return _terms(before, renames) == _terms(after, Renames()) and _places(before, renames) == _places(after, Renames())


def fingerprint(day: Day, locks: Plan) -> Hashable:
    """Equal for the same problem under the same ids and locks. It is small, and does not keep the day alive."""
    parts = _places(day, Renames()).items(), locks.routes, locks.dropoffs.items()
    return _terms(day, Renames()), *(hash(frozenset(part)) for part in parts)


def _terms(day: Day, renames: Renames) -> tuple[Any, ...]:
    problem, streets = day.problem, day.street_terms
    vehicles = [(renames.vehicles.get(kind.id, kind.id), *_values(kind)) for kind in problem.vehicles]
    return problem.compensation, problem.speed, problem.days, day.distance, streets, len(problem.places), *vehicles


def _places(day: Day, renames: Renames) -> dict[str | None, tuple[Any, ...]]:
    problem, now = day.problem, new_keys(renames).get
    places = {
        now(bank.id, bank.id): (*_values(bank), *bank.fleet.values(), *bank.hours.items()) for bank in problem.banks
    }
    for home in problem.residents:
        places[now(home.id, home.id)] = *_values(home), home.bank and now(home.bank, home.bank)
    return places


def _values(record: Any) -> tuple[Any, ...]:
    kind: type = type(record)
    return _reader(kind)(record)


@cache
def _reader(kind: type) -> Callable[[Any], tuple[Any, ...]]:
    """Reads a record's fields, but for those that hold ids or cannot be hashed."""
    return attrgetter(*(field.name for field in fields(kind) if field.name not in ("id", "bank", "fleet", "hours")))
