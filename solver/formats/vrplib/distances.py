"""TSPLIB's ways to give distances: a formula over coordinates, or a matrix in one of nine layouts."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from solver.formats import text
from solver.formats.vrplib.file import File, missing
from solver.messages import InputError, Message
from solver.problem import Metric
from solver.tables import Tables
from solver.validation import LARGEST, require_choice, require_number

Floats = NDArray[np.float64]

# TSPLIB's own values, on which its published optima depend.
GEO_PI, GEO_RADIUS = 3.141592, 6378.388


def _straight(point: Floats, points: Floats) -> Floats:
    return np.asarray(np.sqrt(((points - point) ** 2).sum(axis=1)))


def _geographic(point: Floats, points: Floats) -> Floats:
    """Whole kilometres between latitudes and longitudes that are written as degrees.minutes."""
    (lat, lon), (lats, lons) = (GEO_PI * (np.trunc(v) + 5 * (v - np.trunc(v)) / 3) / 180 for v in (point, points.T))
    across = np.cos(lon - lons)
    cosine = ((1 + across) * np.cos(lat - lats) - (1 - across) * np.cos(lat + lats)) / 2
    return np.asarray(np.floor(GEO_RADIUS * np.arccos(cosine.clip(-1, 1)) + 1))


METRICS: dict[str, Metric] = {"EUC_2D": "euclidean", "EXACT_2D": "euclidean", "MAN_2D": "manhattan"}
FORMULAS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "CEIL_2D": lambda point, points: np.ceil(_straight(point, points)),
    "FLOOR_2D": lambda point, points: np.floor(_straight(point, points)),
    "MAX_2D": lambda point, points: np.abs(points - point).max(axis=1),
    "EUC_3D": _straight,
    "MAN_3D": lambda point, points: np.abs(points - point).sum(axis=1),
    "MAX_3D": lambda point, points: np.abs(points - point).max(axis=1),
    "ATT": lambda point, points: np.ceil(np.sqrt(((points - point) ** 2).sum(axis=1) / 10)),
    "GEO": _geographic,
}
# Of a symmetric matrix, one triangle by columns is the other by rows. Each is (upper by rows, has the diagonal).
TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_ROW": (False, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_COL": (False, False),
    "LOWER_COL": (True, False),
    "UPPER_DIAG_COL": (False, True),
    "LOWER_DIAG_COL": (True, True),
}


def weight_type(file: File) -> str:
    has_matrix = "EDGE_WEIGHT" in file.sections
    if not (kind := file.word("EDGE_WEIGHT_TYPE")):
        return "EXPLICIT" if has_matrix else "EUC_2D"
    with file.at_key("EDGE_WEIGHT_TYPE"):
        require_choice("EDGE_WEIGHT_TYPE", kind, (*METRICS, *FORMULAS, "EXPLICIT"))
        if has_matrix and kind != "EXPLICIT":
            raise InputError(Message("EDGE_WEIGHT_SECTION needs the EDGE_WEIGHT_TYPE EXPLICIT, not {kind}", kind=kind))
    if kind == "EXPLICIT" and not has_matrix:
        raise missing("EDGE_WEIGHT_SECTION")
    return kind


def position(file: File, kind: str, node: int) -> list[float]:
    """Beside a matrix, coordinates are only for show, and may be absent."""
    if kind != "EXPLICIT":
        return file.row("NODE_COORD", node, 3 if kind.endswith("3D") else 2, require_number)
    for name in ("NODE_COORD", "DISPLAY_DATA"):
        if entry := file.sections.get(name, {}).get(node):
            return file.row(name, node, max(len(entry.words) - 1, 2), require_number)
    return [0, 0]


def distances(file: File, kind: str, nodes: Sequence[int]) -> Metric | Tables:
    """Between these nodes, which are all of the file's, in this order."""
    if kind in METRICS:
        return METRICS[kind]
    if len(nodes) > (most := math.isqrt(text.MOST_VALUES)):
        cause = Message("{kind} is read for up to {most} nodes, not {count}", kind=kind, most=most, count=len(nodes))
        raise InputError(cause)
    if kind == "EXPLICIT":
        ranks = np.argsort(np.argsort(nodes))
        return Tables(_matrix(file, sorted(nodes))[np.ix_(ranks, ranks)])
    points = np.array([position(file, kind, node) for node in nodes], np.float64)
    table = np.array([FORMULAS[kind](point, points) for point in points])
    np.fill_diagonal(table, 0)
    return Tables(table)


def _matrix(file: File, nodes: Sequence[int]) -> Floats:
    size, layout = len(nodes), _layout(file, len(nodes))
    cells = np.ones((size, size), np.bool_)
    if layout in TRIANGLES:
        is_upper, has_diagonal = TRIANGLES[layout]
        cells = np.tril(cells, 0 if has_diagonal else -1)
        cells = cells.T if is_upper else cells
    with file.at_section("EDGE_WEIGHT"):
        if len(file.weights) != (expected := int(cells.sum())):
            raise InputError(
                Message(
                    "{layout} for {size} nodes calls for {expected} numbers, but EDGE_WEIGHT_SECTION has {found}",
                    layout=layout,
                    size=size,
                    expected=expected,
                    found=len(file.weights),
                )
            )
        table = np.zeros((size, size))
        table[cells] = file.weights
        table = np.where(cells, table, table.T)
        np.fill_diagonal(table, 0)  # Files mark it with any number, often a huge one.
        _require_lengths(table, nodes)
    return table


def _layout(file: File, size: int) -> str:
    if layout := file.word("EDGE_WEIGHT_FORMAT"):
        with file.at_key("EDGE_WEIGHT_FORMAT"):
            require_choice("EDGE_WEIGHT_FORMAT", layout, ("FULL_MATRIX", *TRIANGLES))
        return layout
    if len(file.weights) != size**2:
        raise missing("EDGE_WEIGHT_FORMAT")
    return "FULL_MATRIX"


def _require_lengths(table: Floats, nodes: Sequence[int]) -> None:
    if (wrong := (table < 0) | (table > LARGEST)).any():
        row, column = divmod(int(wrong.argmax()), len(nodes))
        raise InputError(
            Message(
                "the distance from node {origin} to node {destination} must be from 0 to 1e15, not {value}",
                origin=nodes[row],
                destination=nodes[column],
                value=float(table[row, column]),
            )
        )
