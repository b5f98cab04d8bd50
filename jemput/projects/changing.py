"""A project under a changed scenario: its locks follow their places, and the user is told of what could not."""

from dataclasses import replace

from geodata.identity import Renames
from geodata.scenario import Scenario
from geodata.ties import tie_notices
from jemput.planning.locks import lock_count, renamed
from jemput.projects.project import Kept, Project
from solver.messages import InputError, Message


def with_scenario(
    project: Project, scenario: Scenario, renames: Renames | None = None
) -> tuple[Project, list[Message]]:
    """The plan comes along under the new ids. It may no longer be valid, but a search can start from it."""
    before = project.scenario
    renames = renames or Renames.between(before, scenario)
    notices = tie_notices(before, scenario, renames)
    closed = {bank.id for bank in scenario.banks if bank.closed}
    locks = renamed(renamed(project.locks, renames), Renames(banks=dict.fromkeys(closed)))
    if released := lock_count(project.locks) - lock_count(locks):
        notices.append(Message("Locks released, as what they held is closed or gone: {count}.", count=released))
    if scenario.settings.chosen_banks is not None and scenario.resident_source != before.resident_source:
        notices.append(Message("The same banks stay in use. Set the number of banks to fit them to these residents."))
    plan = project.plan and renamed(project.plan, renames)
    return replace(project, scenario=scenario, plan=plan, locks=locks), notices


def with_kept(project: Project, name: str, kept: Kept) -> Project:
    """The project with one more kept scenario. None is ever overwritten."""
    name = " ".join(name.split())
    if not name:
        raise InputError(Message("Give the scenario a name."))
    if name in project.kept:
        raise InputError(Message("A scenario called “{name}” is already kept. Choose another name.", name=name))
    return replace(project, kept={**project.kept, name: kept})
