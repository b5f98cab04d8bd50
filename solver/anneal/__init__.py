"""The default search: simulated annealing whose move is ruin and recreate.

Numba is imported only inside the functions, so that a command which does not search starts quickly.
"""

from pathlib import Path

from solver.plan import Plan
from solver.problem import Problem
from solver.request import Request


def search(problem: Problem, request: Request) -> Plan:
    from solver.anneal.driver import run

    return run(problem, request)


def is_compiled() -> bool:
    """False if the next search will first have to compile."""
    from solver.anneal.kernels.loop import advance
    from solver.compiling import cache_folder

    folder = cache_folder(Path(__file__).parent / "kernels")
    return bool(advance.signatures) or (folder is not None and any(folder.rglob("*.nbc")))  # type: ignore[attr-defined]


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    from solver.anneal.driver import load_kernels

    load_kernels()
