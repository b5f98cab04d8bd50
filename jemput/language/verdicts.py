"""The words for how good a plan is: whether it has settled, what is known of a smaller fleet, and what limits it."""

from collections.abc import Callable

from jemput.language import _, ngettext, number, rupiah
from jemput.language.labels import only_carts, vehicle_label
from solver.fleet_finding import FleetFinding
from solver.load_limit import LoadLimit
from solver.problem import Problem


def unsettled_caveat() -> str:
    return _("This plan has not settled: a longer search may find a better one.")


def fleet_sentence(
    problem: Problem, finding: FleetFinding | None, *, locked: bool = False, money: Callable[[float], str] = rupiah
) -> str:
    """Empty if nothing is known. "Cannot" and "proven" are for proofs, and "tried" for what a search saw."""
    if finding is None:
        return ""
    fleet = _fleet(problem, finding.vehicles)
    if finding.kind == "optimal":
        return _("{fleet} cannot do better: that is proven.", fleet=fleet)
    if finding.kind in ("load", "time") and not finding.vehicles:
        return _("Some residents can only be collected, so a vehicle must go out.")
    if finding.kind == "load":
        return _("{fleet} cannot carry the load.", fleet=fleet)
    if finding.kind == "time":
        return _("{fleet} cannot make the stops in time.", fleet=fleet)
    tried = _tried(finding, fleet, money)
    return tried + " " + _("Without the locks, that may differ.") if locked else tried


def load_sentence(problem: Problem, found: LoadLimit) -> str:
    """It says "may", as no search has measured the gain."""
    if only_carts(problem.vehicles):
        cause = _("Load is what limits the carts: they fill up with time to spare.")
    else:
        cause = _("Load is what limits “{type}”: it fills up with time to spare.", type=vehicle_label(found.vehicle))
    trip = _("A second trip") if found.trips == 2 else _("One more trip")
    if found.serves_more:
        return cause + " " + _("{trip} may serve more residents.", trip=trip)
    return cause + " " + _("{trip} may let fewer vehicles do the work.", trip=trip)


def _fleet(problem: Problem, count: int) -> str:
    if not count:
        return _("A day with no vehicle")
    if only_carts(problem.vehicles):
        return ngettext("{count} cart", "{count} carts", count)
    return ngettext("{count} vehicle", "{count} vehicles", count)


def _tried(finding: FleetFinding, fleet: str, money: Callable[[float], str]) -> str:
    subjects = max(finding.vehicles, 1)
    if finding.kind == "unserved":
        return ngettext(
            "{fleet} was tried, and leaves {unserved} unserved.",
            "{fleet} were tried, and leave {unserved} unserved.",
            subjects,
            fleet=fleet,
            unserved=number(finding.unserved),
        )
    if (amount := money(finding.extra_cost)) == money(0):
        return ngettext(
            "{fleet} was tried, and costs no less.", "{fleet} were tried, and cost no less.", subjects, fleet=fleet
        )
    return ngettext(
        "{fleet} was tried, and costs {amount} more.",
        "{fleet} were tried, and cost {amount} more.",
        subjects,
        fleet=fleet,
        amount=amount,
    )
