"""Carrying the word "settled" from the plan that a search settled on to another plan for the same problem."""

from dataclasses import replace

from jemput.planning.best_plan import best_valid, unproven
from jemput.planning.locks import holds_all
from jemput.planning.outcome import Outcome
from solver import Plan, check
from solver.anneal.settling import GAIN

Rank = tuple[int, float]
ROUNDING = 1e-9  # The same routes in another order may add up to another last digit.


def beats(rank: Rank, other: Rank, by: float = ROUNDING) -> bool:
    """Whether it serves more residents, or saves more than this share of the cost."""
    return rank < (other[0], other[1] * (1 - by))


def gains_on(rank: Rank, other: Rank) -> bool:
    """Whether it is better by enough to keep a search from settling."""
    return beats(rank, other, GAIN)


def vouched(outcome: Outcome, witness: Plan | None) -> Outcome:
    """The outcome with the `run` of a plan that settled for the same problem and locks, if it is as good as that.

    A plan that is better by a whole gain shows that the search had not finished, and so has not settled.
    """
    if witness is None or not witness.settled or outcome.plan.status == "optimal":
        return outcome
    ours, theirs = outcome.report, check(outcome.day.problem, witness)
    if not theirs.valid or beats(theirs.rank, ours.rank) or gains_on(ours.rank, theirs.rank):
        return outcome
    return Outcome(outcome.day, replace(outcome.plan, status=witness.status, run=witness.run), ours)


def better_of(held: Outcome, found: Outcome) -> Outcome:
    """Of two outcomes for the same problem and locks. A tie goes to the one held."""
    if found.plan == held.plan and not held.settled and found.plan.run and found.plan.run.smaller_fleet:
        best = found  # The same plan, with more known about it.
    else:
        best = vouched(found, held.plan) if beats(found.report.rank, held.report.rank) else vouched(held, found.plan)
    return _with_best_trial(best, held.plan, found.plan)


def outdone(outcome: Outcome, locks: Plan, rival: Plan) -> Outcome | None:
    """A plan that was made for another problem, priced at this outcome's, if it is valid there and a gain."""
    if (valid := best_valid(outcome.day.problem, [rival], locks)) is None:
        return None
    priced = Outcome.of(outcome.day, unproven(valid))
    return priced if gains_on(priced.report.rank, outcome.report.rank) else None


def under_locks(plan: Plan, before: Plan, after: Plan) -> Plan:
    """The plan once its locks have changed. What settled around a lock has not settled without it."""
    return plan if plan.status == "optimal" or holds_all(after, before) else unproven(plan)


def _with_best_trial(outcome: Outcome, *plans: Plan) -> Outcome:
    """What was seen with one vehicle fewer is a fact about the problem, whichever search saw it."""
    plan, run = outcome.plan, outcome.plan.run
    trials = (each.run.smaller_fleet for each in (plan, *plans) if each.run and each.run.smaller_fleet)
    fitting = (trial for trial in trials if trial.vehicles == len(plan.routes) - 1)
    best = min(fitting, key=lambda trial: (trial.unserved, trial.cost), default=None)
    if run is None or best in (None, run.smaller_fleet):
        return outcome
    return Outcome(outcome.day, replace(plan, run=replace(run, smaller_fleet=best)), outcome.report)
