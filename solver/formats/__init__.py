"""Problem and plan files. A problem's format is told from its content, whatever the file is called."""

import json
import re
from collections.abc import Callable, Iterator
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from solver.files import write_atomically
from solver.formats.benchmark import rows_of
from solver.formats.cordeau import read_cordeau
from solver.formats.plan_json import plan_from_json, plan_to_json
from solver.formats.problem_json import matrix_rows, problem_from_json, problem_to_json
from solver.formats.records import at
from solver.formats.solomon import looks_like_solomon, read_solomon
from solver.formats.text import (
    MOST_CONTAINERS,
    MOST_PROBLEM_CONTAINERS,
    MOST_ROW_BYTES,
    parse_json,
    read_text,
    require_size,
)
from solver.formats.vrplib import read_vrplib
from solver.messages import InputError, Message
from solver.plan import Plan
from solver.problem import Problem
from solver.validation import require_at_most, require_type

OPENING_ROWS = 12  # Enough to hold any heading of a Solomon file.


def read_problem(path: str | PathLike[str]) -> Problem:
    """Read a JSON, Cordeau, Solomon or VRPLIB problem. Raises InputError, naming the file and the cause."""
    path = Path(path)
    with at(str(path)):
        text = read_text(path)
        if text.lstrip()[0] in "{[":
            return problem_from_json(parse_json(text, MOST_PROBLEM_CONTAINERS))
        require_size(len(text), MOST_ROW_BYTES)
        require_at_most("lines", text.count("\n") + text.count("\r") - text.count("\r\n"), MOST_CONTAINERS)
        return _benchmark_reader(text)(text, path.stem)


def _benchmark_reader(text: str) -> Callable[[str, str], Problem]:
    opening = list(islice(rows_of(text), OPENING_ROWS))
    first = opening[0].text if opening else ""
    if re.match(r"\d+(\s+\d+){3}(\s|$)", first):
        return read_cordeau
    if "_SECTION" in text.upper():
        return read_vrplib
    if looks_like_solomon(opening):
        return read_solomon
    if re.match(r"[A-Za-z_]+\s*:", first):
        return read_vrplib
    raise InputError(Message("this is not a problem file in JSON, Cordeau, Solomon or VRPLIB form"))


def write_problem(problem: Problem, path: str | PathLike[str]) -> None:
    """Write a JSON problem file, with any tables spelled out."""
    require_type("problem", problem, Problem)
    write_atomically(Path(path), problem_parts(problem))


def problem_parts(problem: Problem) -> Iterator[bytes]:
    """The problem file, with a part and a line for each row of its tables."""
    text, matrices = json_text(problem_to_json(problem)), matrix_rows(problem)
    yield (text.removesuffix("\n}\n") + ',\n "matrices": {' if matrices else text).encode()
    for position, (name, rows) in enumerate(matrices.items()):
        yield f'{"," * bool(position)}\n  "{name}": ['.encode()
        for number, row in enumerate(rows):
            yield f"{',' * bool(number)}\n   {json.dumps(row.tolist())}".encode()
        yield b"\n  ]"
    if matrices:
        yield b"\n }\n}\n"


def read_plan(path: str | PathLike[str]) -> Plan:
    """Read a plan's decisions. Raises InputError, naming the file and the cause."""
    with at(str(path)):
        return plan_from_json(parse_json(read_text(Path(path))))


def write_plan(problem: Problem, plan: Plan, path: str | PathLike[str]) -> None:
    """Write a plan file, with the costs and times that `check` gives it."""
    write_atomically(Path(path), json_text(plan_to_json(problem, plan)).encode())


def json_text(document: dict[str, Any]) -> str:
    """JSON with a line for each route or place. It is ASCII, so it reads the same under any default encoding."""

    def spelled(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n  " + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f" {json.dumps(key)}: {spelled(value)}" for key, value in document.items()) + "\n}\n"
