"""Lets the search choose which banks to open, and sets that against as many banks from the slider."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

from geodata.day import Day, build_day
from geodata.scenario import Scenario
from jemput.language import _, ngettext, number, rupiah
from jemput.planning.best_plan import best_valid
from jemput.planning.effort import Effort
from jemput.planning.outcome import Outcome
from solver import Plan, Problem
from solver.anneal import warm_up

CHOOSING, SETTLING, SLIDING = 0.4, 0.2, 0.4  # Of the budget. A hasty plan for the slider would inflate the saving.


@dataclass(frozen=True)
class BankChoice:
    """`chosen` has only the chosen banks open. `slider` has as many, in the slider's order; None if stopped before."""

    candidates: int
    chosen: Outcome
    slider: Outcome | None

    @property
    def banks(self) -> int:
        return len(self.chosen.report.bank_loads)


def all_open(scenario: Scenario, count: int | None = None) -> Scenario:
    """The scenario with no bank closed, and the slider at this count: by default, at all of them."""
    sites = tuple(replace(site, closed=False) for site in scenario.banks)
    return replace(scenario, banks=sites, settings=replace(scenario.settings, bank_count=count))


def choose_banks(
    scenario: Scenario,
    effort: Effort,
    *,
    start: Plan | None = None,
    on_progress: Callable[[float], None] = lambda share: None,
    cancel: threading.Event | None = None,
) -> BankChoice:
    """Choose among the scenario's banks in play, each at its opening cost. `on_progress` gets the share done."""
    cancel = cancel or threading.Event()
    warm_up()

    def search(problem: Problem, start: Plan | None, done: float, share: float) -> Plan:
        found = effort.spend(
            share, problem, start, cancel=cancel, on_progress=lambda step: on_progress(done + share * step.share)
        )
        return best_valid(problem, [found, start] if start else [found]) or found

    offered = build_day(scenario)
    choice = Outcome.of(offered, search(_with_free_choice(offered), start, 0, CHOOSING))
    day = _only_used_banks(choice)
    chosen = Outcome.of(day, search(day.problem, choice.plan, CHOOSING, SETTLING))
    # Settling may have emptied another bank. Closing it strands nobody who is served, so the plan stays valid.
    chosen = Outcome.of(_only_used_banks(chosen), chosen.plan)
    day = build_day(all_open(scenario, len(chosen.day.banks)))
    slider = Outcome.of(day, search(day.problem, chosen.plan, CHOOSING + SETTLING, SLIDING))
    return BankChoice(len(offered.banks), chosen, None if cancel.is_set() else slider)


def _with_free_choice(day: Day) -> Problem:
    """Where stranded residents are collected, one self-deliverer must not force a bank open: they count as flexible.

    The plan that is shown is then solved under the real rules, with the chosen banks.
    """
    if not day.scenario.settings.collect_stranded:
        return day.problem
    residents = (replace(one, service="flexible") if one.service == "self" else one for one in day.problem.residents)
    return replace(day.problem, residents=tuple(residents))


def _only_used_banks(outcome: Outcome) -> Day:
    day = outcome.day
    used = {day.banks[bank].id for bank in outcome.report.bank_loads}
    if not used:
        return day
    sites = tuple(replace(site, closed=site.id not in used) for site in day.scenario.banks)
    return build_day(replace(day.scenario, banks=sites, settings=replace(day.scenario.settings, bank_count=None)))


def choice_finding(choice: BankChoice) -> str:
    chosen = choice.chosen.figures
    opening = ngettext(
        "The search opens {count} bank of {candidates}, and the day costs {cost}.",
        "The search opens {count} banks of {candidates}, and the day costs {cost}.",
        choice.banks,
        candidates=number(choice.candidates),
        cost=rupiah(chosen.total),
    )
    if choice.slider is None:
        return opening + " " + _("It was stopped before the comparison with the slider.")
    return f"{opening} {_against_slider(choice.chosen, choice.slider)}"


def _against_slider(ours: Outcome, theirs: Outcome) -> str:
    chosen, slider = ours.figures, theirs.figures
    if chosen.unserved != slider.unserved:
        return _(
            "Unserved residents: {chosen} with these banks, {slider} with the same number from the slider. "
            "The two costs are therefore not compared.",
            chosen=number(chosen.unserved),
            slider=number(slider.unserved),
        )
    saving = round(slider.total) - round(chosen.total)
    if saving == 0:
        return _("The same number of banks from the slider costs the same.")
    if saving < 0:
        return _(
            "The same number of banks from the slider costs {amount} less. A longer search may choose better.",
            amount=rupiah(-saving),
        )
    return _(
        "That saves {amount} a day ({percent}%) against the same number of banks from the slider.",
        amount=rupiah(saving),
        percent=number(100 * saving / slider.total, 1),
    )
