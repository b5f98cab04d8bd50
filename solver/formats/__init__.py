"""Problem and plan files. A problem's format is told from its content, whatever the file is called."""

import json
import re
from os import PathLike
from pathlib import Path
from typing import Any

from solver.files import write_atomically
from solver.formats.cordeau import read_cordeau
from solver.formats.plan_json import plan_from_json, plan_to_json
from solver.formats.problem_json import problem_from_json, problem_to_json
from solver.formats.records import at
from solver.formats.text import (
    MOST_CONTAINERS,
    MOST_PROBLEM_CONTAINERS,
    MOST_ROW_BYTES,
    parse_json,
    read_text,
    require_at_most,
    require_size,
)
from solver.formats.vrplib import read_vrplib
from solver.messages import InputError, Message
from solver.plan import Plan
from solver.problem import Problem


def read_problem(path: str | PathLike[str]) -> Problem:
    """Read a JSON, Cordeau or VRPLIB problem. Raises InputError, naming the file and the cause."""
    path = Path(path)
    with at(str(path)):
        text = read_text(path)
        opening = text.lstrip()[:200]
        if opening[0] in "{[":
            return problem_from_json(parse_json(text, MOST_PROBLEM_CONTAINERS))
        require_size(len(text), MOST_ROW_BYTES)
        require_at_most("lines", text.count("\n") + text.count("\r") - text.count("\r\n"), MOST_CONTAINERS)
        if re.match(r"\d+([ \t]+\d+){3}\s", opening):
            return read_cordeau(text, path.stem)
        if re.match(r"[A-Za-z_]+\s*:", opening):
            return read_vrplib(text, path.stem)
        raise InputError(Message("this is not a problem file in JSON, Cordeau or VRPLIB form"))


def write_problem(problem: Problem, path: str | PathLike[str]) -> None:
    """Write a JSON problem file, with any tables spelled out."""
    write_atomically(Path(path), json_text(problem_to_json(problem)).encode())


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
