"""A VRPLIB file's nodes: which there are, and each as a bank or a resident."""

from collections.abc import Sequence

from solver.formats import text
from solver.formats.benchmark import line_name, warn_at
from solver.formats.records import at
from solver.formats.vrplib.distances import position
from solver.formats.vrplib.file import OF_NODES, File, missing
from solver.messages import InputError, Message
from solver.problem import Bank, Resident
from solver.validation import require_at_most, require_count, require_number, require_order


def node_numbers(file: File, weight_type: str) -> list[int]:
    dimension, naming = file.number("DIMENSION", require_count), (*OF_NODES, "DEPOT")
    if weight_type != "EXPLICIT":
        nodes = list(file.section("NODE_COORD"))
    else:
        nodes = _matrix_nodes({node for name in naming for node in file.sections.get(name, ())}, dimension)
    if dimension not in (None, len(nodes)):
        cause = Message("DIMENSION is {stated}, but there are {found} nodes", stated=dimension, found=len(nodes))
        raise InputError(cause).within(line_name(file.keys["DIMENSION"].line))
    known = set(nodes)
    for name in naming:
        for node, entry in file.sections.get(name, {}).items():
            if node not in known:
                cause = Message("{section} has no row for {index}", section="NODE_COORD_SECTION", index=node)
                raise InputError(cause).within(line_name(entry.line))
    return nodes


def _matrix_nodes(named: set[int], dimension: float | None) -> list[int]:
    """A matrix has no node numbers. They are those of the other sections, filled up by counting."""
    if dimension is not None and len(named) < dimension:
        require_at_most("residents", int(dimension), text.MOST_RESIDENTS)
        first = 0 if 0 in named else 1
        named = named.union(range(first, first + int(dimension)))
    if not named:
        raise missing("DIMENSION")
    return sorted(named)


def banks(file: File, weight_type: str, depots: Sequence[int], horizon: float) -> list[Bank]:
    """Without their fleets."""
    found = []
    for node in depots:
        (x, y, *_), (opens, closes) = position(file, weight_type, node), _window(file, node, horizon)
        found.append(Bank(id=str(node), x=x, y=y, opens=opens, closes=closes))
    unused = [
        file.sections[name][node].line
        for name in ("DEMAND", "SERVICE_TIME")
        for node in depots
        if node in file.sections.get(name, ()) and file.value(name, node, require_number)
    ]
    if unused:
        warn_at(min(unused), Message("a depot's demand and service time are not used"))
    return found


def resident(file: File, weight_type: str, node: int, horizon: float, is_tour: bool) -> Resident:
    (x, y, *_), (earliest, latest) = position(file, weight_type, node), _window(file, node, horizon)
    return Resident(
        id=str(node),
        x=x,
        y=y,
        service="pickup",
        waste=0 if is_tour else file.row("DEMAND", node, 1)[0],
        service_time=service_time(file, node),
        earliest=earliest,
        latest=latest,
    )


def service_time(file: File, node: int) -> float:
    given = file.value("SERVICE_TIME", node)
    return 0 if given is None else given


def _window(file: File, node: int, horizon: float) -> tuple[float, float]:
    if "TIME_WINDOW" not in file.sections:
        return 0, horizon
    earliest, latest = file.row("TIME_WINDOW", node, 2)
    with at(line_name(file.sections["TIME_WINDOW"][node].line)):
        require_order("earliest", earliest, "latest", latest)
    return earliest, latest
