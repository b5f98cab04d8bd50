"""What actions share: moving on to another project so that Undo can come back, and choosing the next search."""

from collections.abc import Sequence
from dataclasses import replace

from geodata.day import Day
from jemput.planning.locks import in_force
from jemput.planning.outcome import Outcome
from jemput.planning.settling import outdone
from jemput.projects.project import Project
from jemput.workspace.state import Search, State, Step
from solver.messages import Message
from solver.plan import Plan

UNDO_STEPS = 30


def step(
    state: State,
    project: Project,
    day: Day,
    notices: Sequence[Message] = (),
    start: Plan | None = None,
    *,
    search_goes_on: bool = False,
    steady: bool = False,
) -> State:
    """On to another project, which Undo can take back. One that has no plan is searched for."""
    search = state.search if search_goes_on and (state.planning or state.improving) else None
    if state.asked_to_improve and state.searching and search is None:
        notices = (
            *notices,
            Message("This change stopped Improve. Later searches use what it had found, where that fits."),
        )
    after = replace(moving_on(state, notices), project=project, day=day, past=remembering(state), ended=None)
    if state.current is not None:
        searched = state.improving or state.current.settled
        earlier = Search(state.project, kind="previous", began_from=state.current) if searched else None
        after = replace(after, earlier=earlier)
    if project.plan is None:
        return replace(after, search=Search(project, start, steady=steady), searching=True)
    outcome = Outcome.of_valid(day, project.plan)
    return replace(after, outcome=outcome, previous=state.outcome, search=search, searching=search is not None)


def moving_on(state: State, notices: Sequence[Message] = ()) -> State:
    """The user does something else, so edits that still break a rule lapse."""
    if state.broken:
        notices = (*notices, Message("The edits by hand that broke a rule are given up."))
    return replace(state, broken=(), notices=tuple(notices), touched=True)


def remembering(state: State) -> tuple[Step, ...]:
    planning = state.search if state.project.plan is None else None
    return (*state.past, Step(state.project, state.improving, planning))[-UNDO_STEPS:]


def going_on(state: State, *, plan_too: bool = True) -> State:
    """Start the search that nobody need ask for: until the plan has settled, and then until the previous one has.

    Without `plan_too` the plan is the user's, and is left alone. So is a previous plan that was stopped or edited.
    """
    current, previous, earlier = state.current, state.previous, state.earlier
    if current is None or state.searching or state.method_in_force or not state.goes_on:
        return state
    if not current.settled:
        search = Search(state.project, kind="follow_on", began_from=current)
        return replace(state, search=search, searching=True, ended=None) if plan_too else state
    if earlier is None or previous is None or earlier.began_from is not previous:
        return state
    if len(previous.day.residents) != len(current.day.residents):
        return state  # Their costs will never be compared, and a city would take minutes.
    if previous.settled:
        # If the new plan is better at the old settings too, the figures would credit the change with the search's luck.
        locks = in_force(previous.day.problem, earlier.asked_for.locks)
        if previous.day is current.day or (previous := outdone(previous, locks, current.plan)) is None:
            return state
    return replace(state, previous=previous, search=earlier, searching=True, earlier=None)
