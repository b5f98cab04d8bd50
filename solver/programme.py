"""A mixed-integer programme, built a block at a time, and the one door to HiGHS."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array, csc_array

Floats = NDArray[np.float64]
Numbers = NDArray[np.int64]
Status = highspy.HighsModelStatus
Clock = Callable[[], float]  # Gives the seconds left.
# On small programmes these features cost many times what they save.
HASTY = {
    "presolve": "off",
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_detect_symmetry": False,
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
}


@dataclass(frozen=True)
class Programme:
    """Minimise cost · x, where row_lower ≤ matrix x ≤ row_upper and lower ≤ x ≤ upper."""

    cost: Floats
    lower: Floats
    upper: Floats
    integer: NDArray[np.bool_]
    matrix: csc_array
    row_lower: Floats
    row_upper: Floats

    def with_row(self, row: int, lower: float, upper: float) -> "Programme":
        row_lower, row_upper = self.row_lower.copy(), self.row_upper.copy()
        row_lower[row], row_upper[row] = lower, upper
        return replace(self, row_lower=row_lower, row_upper=row_upper)

    def keeping(self, columns: Numbers) -> "Programme":
        """With all other columns at zero."""
        parts = {name: getattr(self, name)[columns] for name in ("cost", "lower", "upper", "integer")}
        return replace(self, matrix=self.matrix[:, columns], **parts)


class Builder:
    """Arguments are broadcast against each other, and numbers come back in the shape that was asked for."""

    def __init__(self) -> None:
        self._columns: list[Floats] = [np.zeros((4, 0))]
        self._rows: list[Floats] = [np.zeros((2, 0))]
        self._terms: list[Floats] = [np.zeros((3, 0))]

    def columns(self, cost: ArrayLike, lower: ArrayLike = 0, upper: ArrayLike = 1, *, integer: bool = True) -> Numbers:
        return _append(self._columns, cost, lower, upper, integer)

    def rows(self, lower: ArrayLike, upper: ArrayLike) -> Numbers:
        return _append(self._rows, lower, upper)

    def add(self, rows: ArrayLike, columns: ArrayLike, factors: ArrayLike = 1) -> None:
        """Add factor × column to each row."""
        _append(self._terms, rows, columns, factors)

    def build(self) -> Programme:
        cost, lower, upper, integer = np.hstack(self._columns)
        row_lower, row_upper = np.hstack(self._rows)
        rows, columns, factors = np.hstack(self._terms)
        matrix = coo_array((factors, (rows.astype(int), columns.astype(int))), (len(row_lower), len(cost))).tocsc()
        matrix.eliminate_zeros()
        return Programme(cost, lower, upper, integer > 0, matrix, row_lower, row_upper)


def _append(blocks: list[Floats], *fields: ArrayLike) -> Numbers:
    arrays = np.broadcast_arrays(*fields)
    first = sum(block.shape[1] for block in blocks)
    blocks.append(np.array([array.ravel() for array in arrays], np.float64))
    return first + np.arange(arrays[0].size).reshape(arrays[0].shape)


@dataclass(frozen=True)
class Answer:
    """`bound` is under every solution's cost: infinite if there is none. `finished` says that it is exact."""

    finished: bool
    bound: float
    values: Floats | None = None
    duals: Floats | None = None


def relax(programme: Programme, clock: Clock) -> Answer:
    """Solve the linear relaxation."""
    highs = _load(programme, np.zeros_like(programme.integer), clock(), presolve="off")
    highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(clock() <= 0))
    highs.run()
    if highs.getModelStatus() == Status.kInfeasible:
        return Answer(True, math.inf)
    if highs.getModelStatus() != Status.kOptimal:
        return Answer(False, -math.inf)
    return Answer(True, highs.getObjectiveValue(), duals=np.array(highs.getSolution().row_dual))


def branch(programme: Programme, cutoff: float, clock: Clock) -> Answer:
    """Solve the programme itself, looking only for solutions under the cutoff. The bound is at most the cutoff."""
    highs = _load(
        programme, programme.integer, clock(), objective_bound=cutoff, mip_rel_gap=0.0, mip_feasibility_tolerance=1e-7
    )
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(clock() <= 0))
    highs.run()
    status, solution = highs.getModelStatus(), highs.getSolution()
    if status in (Status.kInfeasible, Status.kObjectiveBound):
        return Answer(True, cutoff)
    values = np.array(solution.col_value) if solution.value_valid else None
    if status == Status.kOptimal:
        return Answer(True, min(highs.getObjectiveValue(), cutoff), values)
    stopped = status in (Status.kTimeLimit, Status.kInterrupt)
    return Answer(False, min(highs.getInfo().mip_dual_bound, cutoff) if stopped else -math.inf, values)


def sketch(programme: Programme, nodes: int, gap: float, clock: Clock) -> Floats | None:
    """A good solution, from a search that ends by count, so that it can be repeated. None if it finds none."""
    highs = _load(programme, programme.integer, clock(), mip_max_nodes=nodes, mip_rel_gap=gap, **HASTY)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(clock() <= 0))
    highs.run()
    solution = highs.getSolution()
    return np.array(solution.col_value) if solution.value_valid else None


def _load(programme: Programme, integer: NDArray[np.bool_], seconds: float, **options: Any) -> highspy.Highs:
    highs, matrix = highspy.Highs(), programme.matrix
    for name, value in {"output_flag": False, "threads": 1, "time_limit": max(seconds, 0.0), **options}.items():
        highs.setOptionValue(name, value)
    highs.passModel(
        matrix.shape[1],
        matrix.shape[0],
        matrix.nnz,
        highspy.MatrixFormat.kColwise.value,
        highspy.ObjSense.kMinimize.value,
        0.0,
        programme.cost,
        programme.lower,
        programme.upper,
        programme.row_lower,
        programme.row_upper,
        matrix.indptr.astype(np.int32),
        matrix.indices.astype(np.int32),
        matrix.data,
        integer.astype(np.int32),
    )
    return highs
