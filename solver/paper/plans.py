"""From a solution to a plan, and from a plan that breaks a rule to one that does not."""

from solver.messages import Message
from solver.paper.decoder import evaluate
from solver.paper.instance import COLLECTED, Instance, options_of, vehicle_of
from solver.paper.solution import Solution, make_decoded
from solver.plan import Plan, Route
from solver.problem import Problem
from solver.request import Request

REPAIR_ITERATIONS = 20_000
REPAIRED = Message("The paper's annealer met no valid plan, so its best was repaired by the default search.")


def to_plan(problem: Problem, instance: Instance, solution: Solution) -> Plan:
    """The plan that a solution stands for, valid or not."""
    decoded, places = make_decoded(instance, solution), problem.places
    evaluate(instance, solution, decoded)
    routes: list[tuple[str, list[str]]] = []
    for entry in solution.order.tolist():
        if entry < instance.banks:
            bank = places[entry].id
        elif entry < len(places) and solution.choice[entry] == COLLECTED:
            if decoded.begins_route[entry]:
                routes.append((bank, []))
            routes[-1][1].append(places[entry].id)
    residents, vehicle = range(instance.banks, len(places)), vehicle_of(problem).id
    return Plan(
        routes=tuple(Route(bank, vehicle, tuple(stops)) for bank, stops in routes),
        dropoffs={places[r].id: places[solution.choice[r]].id for r in residents if solution.choice[r] != COLLECTED},
        unserved=tuple(places[r].id for r in residents if not options_of(instance, r)),
    )


def repair(problem: Problem, plan: Plan, request: Request) -> Plan:
    """The default search's repair of a start. It goes on to anneal, briefly, only if that leaves someone out."""
    from solver.anneal import search

    repaired = search(problem, Request(iterations=0, seed=request.seed, start=plan))
    if len(repaired.unserved) <= len(plan.unserved):
        return repaired
    further = Request(iterations=REPAIR_ITERATIONS, seed=request.seed, start=repaired, cancel=request.cancel)
    return search(problem, further)
