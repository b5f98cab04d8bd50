"""The problem as a mixed-integer programme, solved by HiGHS from the default search's plan.

`model` holds what is common: drop-offs, banks and fleets. Collection is modelled by `routes`, which chooses among
all valid routes, or by `arcs`, the paper's formulation, where those are too many to list.
"""

from dataclasses import replace

from solver.check import check
from solver.exact.instance import require_in_scope
from solver.exact.proof import prove
from solver.messages import Message
from solver.plan import Plan, Run
from solver.problem import Problem
from solver.request import Progress, Request

DEFAULT_SECONDS = 60.0
START_SHARE = 0.25  # Of the budget, at most, for the default search.
START_ITERATIONS = 3000  # For each resident.


def search(problem: Problem, request: Request) -> Plan:
    """The best plan there is, or at the time limit the best one found and a bound under every plan's cost."""
    require_in_scope(problem)
    start, request = _start(problem, request)
    proof = prove(problem, request, start)
    cost = check(problem, proof.plan).cost.total
    notes = []
    if not proof.serves_most:
        notes.append(Message("The exact search stopped before it could prove that no plan serves more residents."))
    if not proof.cheapest:
        notes.append(
            Message(
                "The exact search stopped before it could prove this plan the cheapest. "
                "No plan that serves as many costs under {bound}: a gap of {gap}%.",
                bound=proof.bound,
                gap=100 * (cost - proof.bound) / cost,
            )
        )
    request.report(1.0, cost, len(proof.plan.unserved))
    proven = proof.serves_most and proof.cheapest
    run = Run(
        method="exact",
        seed=request.seed,
        seconds=request.elapsed,
        bound=proof.bound,
        notes=tuple(notes),
        settled=proven,
    )
    return replace(proof.plan, status="optimal" if proven else "feasible", run=run)


def _start(problem: Problem, request: Request) -> tuple[Plan, Request]:
    """The default search's plan, and the request with a time limit that does not pay for compiling that search."""
    from solver import anneal

    seconds = DEFAULT_SECONDS if request.seconds is None else request.seconds
    request = replace(request, seconds=seconds)
    if not anneal.is_compiled():
        before = request.elapsed
        anneal.warm_up()
        request = replace(request, began=request.began + request.elapsed - before)

    def report(progress: Progress) -> None:
        request.report(request.elapsed / (seconds or 1), progress.cost, progress.unserved)

    iterations = START_ITERATIONS * len(problem.residents) if request.iterations is None else request.iterations
    brief = replace(request, seconds=START_SHARE * seconds, iterations=iterations, threads=1, on_progress=report)
    return anneal.search(problem, brief), request
