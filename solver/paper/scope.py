"""Which problems the paper's annealer takes."""

from solver.messages import InputError, Message
from solver.problem import Problem

MOST_PLACES = 3000  # The decoder reads full tables, which grow with the square of this.


def require_in_scope(problem: Problem) -> None:
    """Refuse, by name, every feature of the problem that the paper lacks."""
    lacking = []
    if problem.has_calendar:
        lacking.append(Message("a calendar (days, open_days or hours)"))
    if len(problem.owned_vehicles) > 1:
        lacking.append(Message("several vehicle types"))
    if problem.has_trips:
        lacking.append(Message("several trips a day (max_trips)"))
    if any(bank.opening_cost for bank in problem.banks):
        lacking.append(Message("opening costs"))
    if any(resident.bank is not None for resident in problem.residents):
        lacking.append(Message("residents tied to a bank"))
    if lacking:
        features = lacking[0]
        for feature in lacking[1:]:
            features = Message("{first} and {second}", first=features, second=feature)
        raise InputError(
            Message(
                "this problem has {features}, which the paper's annealer lacks; use the default search",
                features=features,
            )
        )
    if len(problem.places) > MOST_PLACES:
        raise InputError(
            Message(
                "the paper's annealer takes at most {most} banks and residents, not {count}; use the default search",
                most=MOST_PLACES,
                count=len(problem.places),
            )
        )
