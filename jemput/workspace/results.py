"""What searches do to a workspace. As with the user's actions, each takes a state and gives the next."""

from dataclasses import replace

from geodata.notes import listed
from jemput.planning.holds import held_as_in
from jemput.planning.outcome import Outcome
from jemput.planning.settling import better_of
from jemput.planning.usual_days import as_dates
from jemput.projects.project import Kept
from jemput.workspace.state import Search, State
from jemput.workspace.steps import going_on, remembering
from solver.messages import Message
from solver.plan import Plan


def take_result(state: State, search: Search, plan: Plan, *, stopped: bool = False) -> State:
    """A search's last plan, unless the search is out of date. Unless it was `stopped`, the next may follow."""
    if search is not state.search:
        return state
    if search.kind == "quick":
        state = _with_first_plan(state, Outcome.of_valid(held_as_in(state.day, plan), plan))
    else:
        state = take_find(state, search, plan)
    state = replace(state, searching=False)
    if search.steady and search.start and state.outcome:
        return replace(state, notices=(*state.notices, *_disturbed(search.start, state.outcome)))
    if stopped:
        return replace(state, ended="stopped")
    if search.kind in ("follow_on", "improve") and not state.method_in_force:
        state = replace(state, ended="capped")  # Which shows only if it has not settled.
    return going_on(state, plan_too=search.kind == "quick")


def take_find(state: State, search: Search, plan: Plan) -> State:
    """A plan from a long search, if it is better. Only the first that Improve finds is a step to undo."""
    if search is not state.search or not state.searching:
        return state
    if search.kind == "previous" and (previous := state.previous):
        return replace(state, previous=better_of(previous, Outcome.of_valid(previous.day, plan)))
    if (current := state.current) is None:
        return state
    if (outcome := better_of(current, Outcome.of_valid(state.day, plan))) is current:
        return state
    if search.kind == "improve" and search.began_from and search.began_from.plan == current.plan != outcome.plan:
        state = replace(state, past=remembering(replace(state, searching=False)))  # So that Undo does not search on.
    return replace(state, project=replace(state.project, plan=outcome.plan), outcome=outcome)


def take_kept(state: State, name: str, kept: Kept, plan: Plan) -> State:
    """A kept scenario's plan after a search that the user asked for, unless the scenario is no longer kept."""
    if state.project.kept.get(name) is not kept:
        return state
    project = replace(state.project, kept={**state.project.kept, name: replace(kept, plan=plan)})
    return replace(state, project=project, past=remembering(state), touched=True)


def _with_first_plan(state: State, outcome: Outcome) -> State:
    """Where it replaces a plan, Undo brings that one back."""
    if (current := state.current) is not None and outcome.plan != current.plan:
        state = replace(state, past=remembering(state))
    project = replace(state.project, plan=outcome.plan)
    if outcome.day is not state.day:  # The search has changed who is held to their usual dates.
        project = replace(project, scenario=outcome.day.scenario)
    return replace(state, project=project, day=outcome.day, outcome=outcome, previous=state.outcome, ended=None)


def _disturbed(before: Plan, after: Outcome) -> list[Message]:
    """Whom a steady search could not leave on their dates, apart from those who are where they are locked."""
    day, was, notices = after.day, before.days_served(), []
    moved = [
        day.names[key]
        for key, days in after.plan.days_served().items()
        if set(was.get(key, days)).isdisjoint(days)
        and set(as_dates(day.residents[key].locked_on)).isdisjoint(after.dates_served[key])
    ]
    if moved:
        notices.append(Message("Also moved to other dates: {names}.", names=listed(moved)))
    if dropped := [day.names[key] for key in after.plan.unserved if key in was]:
        notices.append(Message("No longer served: {names}. Undo takes the change back.", names=listed(dropped)))
    return notices
