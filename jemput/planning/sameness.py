"""Telling whether a change has left the problem as it was, so that its plan can stay."""

from collections import Counter
from dataclasses import fields
from typing import Any

from geodata.day import Day


def same_problem(first: Day, second: Day) -> bool:
    """Whether two days differ at most in names, ids and the order of their rows."""
    return _terms(first) == _terms(second) and _places(first) == _places(second)


def _terms(day: Day) -> tuple[Any, ...]:
    problem, streets = day.problem, day.scenario.streets if day.distance == "streets" else None
    sizes, vehicles = (len(problem.banks), len(problem.residents)), [_values(kind) for kind in problem.vehicles]
    return problem.compensation, problem.speed, day.distance, streets, sizes, vehicles


def _places(day: Day) -> Counter[tuple[Any, ...]]:
    banks = {bank.id: (*_values(bank), *bank.fleet.values()) for bank in day.problem.banks}
    homes = ((*_values(home), banks.get(home.bank or "")) for home in day.problem.residents)
    return Counter([*banks.values(), *homes])


def _values(record: Any) -> tuple[Any, ...]:
    """Its fields, but for those that hold ids."""
    return tuple(getattr(record, field.name) for field in fields(record) if field.name not in ("id", "bank", "fleet"))
