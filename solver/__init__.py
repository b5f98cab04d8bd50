"""Plans a collection day from numbers alone. The names in `__all__` are the public API; the modules are not."""

from solver.check import check
from solver.formats import read_plan, read_problem, write_plan, write_problem
from solver.messages import InputError
from solver.methods import solve
from solver.paper.parameters import PaperParameters
from solver.plan import Plan, Route
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle
from solver.report import Report
from solver.request import Progress
from solver.tables import Tables

__all__ = [
    "Bank",
    "Compensation",
    "InputError",
    "PaperParameters",
    "Plan",
    "Problem",
    "Progress",
    "Report",
    "Resident",
    "Route",
    "Tables",
    "Vehicle",
    "check",
    "read_plan",
    "read_problem",
    "solve",
    "write_plan",
    "write_problem",
]
