"""A planned day or period as Python's users hold it: with its project, and with its map for notebooks."""

import html
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from geodata.credits import credits
from geodata.day_rules import checked_date
from geodata.period.offer import period_offer
from geodata.scenario import Scenario
from jemput.language import _, number, rupiah, say
from jemput.language.verdicts import fleet_sentence, load_sentence, unsettled_caveat
from jemput.planning import outcome as planning
from jemput.planning.locks import lock_count
from jemput.planning.moves import Move, moves
from jemput.projects.project import Project
from solver import InputError, Plan, Problem
from solver.messages import Message

MAP_HEIGHT = 560


@dataclass(frozen=True, eq=False, repr=False)
class _Shown(planning.Outcome):
    """A line of text when it is printed, and its map in a notebook."""

    def __str__(self) -> str:
        figures = self.figures
        line = _(
            "Total cost {total}; routes: {routes}, collected: {collected}, delivering: {delivering}, "
            "unserved: {unserved}",
            total=rupiah(figures.total),
            routes=number(figures.vehicles),
            collected=number(figures.collected),
            delivering=number(figures.delivering),
            unserved=number(figures.unserved),
        )
        if self.day.left_out:
            line += "; " + _("left out: {count}", count=number(len(self.day.left_out)))
        if figures.trips_made != figures.vehicles:
            line += "; " + _("trips: {count}", count=number(figures.trips_made))
        return line

    def __repr__(self) -> str:
        return f"<{type(self).__name__}{'' if self.settled else ', not settled'}: {self}>"

    def _repr_html_(self) -> str:
        from jemput.maps.standalone import standalone_html

        # In a frame, so that the map's styles and scripts stay out of the notebook.
        page, title = html.escape(standalone_html(self)), html.escape(str(self))
        style = f"width: 100%; height: {MAP_HEIGHT}px; border: 0"
        return f'<iframe srcdoc="{page}" title="{title}" sandbox="allow-scripts allow-popups" style="{style}"></iframe>'


@dataclass(frozen=True, eq=False, repr=False)
class OneDay(_Shown):
    """One day of a period, to look at. Only the whole period has a project, so only that is saved or searched."""


@dataclass(frozen=True, eq=False, repr=False)
class Outcome(_Shown):
    """A `scenario`, its `problem`, a valid `plan`, and the checker's `report` on it."""

    _project: Project
    notices: tuple[str, ...] = ()

    @property
    def scenario(self) -> Scenario:
        return self.day.scenario

    @property
    def problem(self) -> Problem:
        return self.day.problem

    @property
    def locks(self) -> Plan:
        return self._project.locks

    @property
    def kept(self) -> Mapping[str, "Outcome"]:
        """The scenarios that its project keeps for comparing, by name."""
        return _KeptOutcomes(self._project)

    @property
    def moves(self) -> list[Move]:
        """Those who are not served on their usual dates, which are the ones that match the period before."""
        return moves(self)

    @property
    def notes(self) -> list[str]:
        """Where the data is from, all that was assumed or set aside, and how good the plan is known to be."""
        told = (
            *credits(self.scenario),
            *self.day.notes,
            *self.notices,
            (offer := period_offer(self.day)) and Message("{reason} Set days=28 to plan four weeks.", reason=offer),
            *(self.plan.run.notes if self.plan.run else ()),
            fleet_sentence(self.problem, self.fleet_finding, locked=lock_count(self.locks) > 0),
            *(load_sentence(self.problem, found) for found in self.load_limits if not self.locks.routes),
            "" if self.settled else unsettled_caveat(),
        )
        return [say(note, self.day.names) for note in told if note]

    def on(self, day: int | date | str) -> planning.Outcome:
        """One day of a period, by its date or its number from 1, with only those who are served on it."""
        dates, days = self.day.dates, self.problem.days
        numbered: Any = day
        if isinstance(day, date | str):
            wanted = date.fromisoformat(checked_date("day", day))
            numbered = dates.index(wanted) + 1 if wanted in dates else None
        if numbered not in range(1, days + 1):
            raise InputError(
                Message("{day} is not a planned date, or a day's number from 1 to {days}", day=str(day), days=days)
            )
        part = super().on(int(numbered))
        return self if part is self else OneDay(part.day, part.plan, part.report)


class _KeptOutcomes(Mapping[str, Outcome]):
    """Each is checked when it is asked for, so one that is damaged or slow does not hold up the others."""

    def __init__(self, project: Project) -> None:
        self._kept = project.kept

    def __getitem__(self, name: str) -> Outcome:
        kept = self._kept[name]
        return in_project(Project(kept.scenario, locks=kept.locks), kept.outcome())

    def __contains__(self, name: object) -> bool:
        return name in self._kept

    def __iter__(self) -> Iterator[str]:
        return iter(self._kept)

    def __len__(self) -> int:
        return len(self._kept)

    def __repr__(self) -> str:
        return f"<kept scenarios: {list(self._kept)}>"


def in_project(project: Project, outcome: planning.Outcome, notices: Sequence[str] = ()) -> Outcome:
    """The outcome as the plan of this project."""
    project = replace(project, scenario=outcome.day.scenario, plan=outcome.plan)
    return Outcome(outcome.day, outcome.plan, outcome.report, project, tuple(notices))


def kept_outcome(project: Project, name: str) -> Outcome:
    if name not in project.kept:
        names = ", ".join(project.kept) or "–"
        raise InputError(Message("no scenario is kept as “{name}”; these are kept: {names}", name=name, names=names))
    return _KeptOutcomes(project)[name]


def project_of(subject: Scenario | Outcome | Project) -> Project:
    if isinstance(subject, Scenario):
        return Project(subject)
    if isinstance(subject, Outcome):
        return subject._project
    if not isinstance(subject, Project):
        raise TypeError(f"expected a Scenario or an Outcome, not {type(subject).__name__}")
    return subject


def require_outcome(subject: object) -> None:
    if not isinstance(subject, Outcome):
        raise TypeError(f"expected an Outcome, as jemput.plan gives, not {type(subject).__name__}")
