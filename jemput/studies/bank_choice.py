"""Lets the search choose which banks to open, and sets that against as many banks from the slider."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from geodata.changes import with_settings
from geodata.day import Day, build_day
from geodata.scenario import Scenario
from jemput.language import _, ngettext, number, rupiah
from jemput.language.spans import per_span, the_span
from jemput.planning.best_plan import best_valid, unproven
from jemput.planning.effort import Effort
from jemput.planning.outcome import Outcome, comparable, provisional
from jemput.planning.usual_days import with_homes
from solver import Plan, Problem, Progress
from solver.anneal import warm_up

CHOOSING, PLANNING, SLIDING = 2, 1, 2  # Parts of the budget. A hasty plan for the slider would inflate the saving.


@dataclass(frozen=True)
class BankChoice:
    """`chosen` has only the chosen banks in use. `slider` has as many, in the slider's order, if that was planned."""

    candidates: int
    chosen: Outcome
    slider: Outcome | None

    @property
    def banks(self) -> int:
        return len(self.chosen.report.bank_loads)

    @property
    def provisional(self) -> bool:
        return provisional(self.chosen, self.slider or self.chosen)


def choose_banks(
    scenario: Scenario,
    effort: Effort,
    *,
    against_slider: bool = True,
    start: Plan | None = None,
    locks: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
) -> BankChoice:
    """Choose among the scenario's banks in use, each at its opening cost for each day on which it receives waste.

    A bank is chosen if it does so on any day. No bank's `closed` is changed.
    """
    cancel = cancel or threading.Event()
    parts = CHOOSING + PLANNING + (SLIDING if against_slider else 0)
    offered, earlier = build_day(scenario), start
    if effort.method == "anneal":
        warm_up()
    began = time.perf_counter()

    def search(problem: Problem, start: Plan | None, done: int, part: int, locks: Plan | None = locks) -> Plan:
        def report(step: Progress) -> None:
            if on_progress is not None:
                share, seconds = (done + part * step.share) / parts, time.perf_counter() - began
                on_progress(replace(step, share=share, seconds=seconds))

        found = effort.spend(part / parts, problem, start, locked=locks, cancel=cancel, on_progress=report)
        return best_valid(problem, [found, *(unproven(plan) for plan in (start, earlier) if plan)], locks) or found

    choice = Outcome.of(offered, search(_with_free_choice(offered), start, 0, CHOOSING))
    day, start = _only_used_banks(choice), choice.plan
    while True:
        chosen = Outcome.of(day, search(day.problem, start, CHOOSING, PLANNING))
        # That may have emptied another bank. It stays if the plan needs it, as when its hours lift the usual window.
        fewer = Outcome.of(_only_used_banks(chosen), chosen.plan)
        if len(fewer.day.banks) == len(day.banks) or not fewer.report.valid:
            break
        # Without that bank it is another problem, for which the plan has yet to settle.
        day, start = fewer.day, unproven(chosen.plan)
        if effort.has_budget or cancel.is_set():
            chosen = replace(fewer, plan=start)
            break
    if not choice.settled:
        chosen = replace(chosen, plan=unproven(chosen.plan))  # Which banks open is part of the answer.
    if not against_slider or cancel.is_set():
        return BankChoice(len(offered.banks), chosen, None)
    day = build_day(with_settings(scenario, bank_count=len(chosen.day.banks)))
    slider = Outcome.of(day, search(day.problem, chosen.plan, CHOOSING + PLANNING, SLIDING, None))
    return BankChoice(len(offered.banks), chosen, None if cancel.is_set() else slider)


def _with_free_choice(day: Day) -> Problem:
    """Where stranded residents are collected, one self-deliverer must not force a bank open: they count as flexible.

    The plan that is shown is then solved under the real rules, with the chosen banks.
    """
    if not day.scenario.settings.collect_stranded:
        return day.problem
    residents = [replace(one, service="flexible") if one.service == "self" else one for one in day.problem.residents]
    if day.problem.days > 1:  # Their patterns must reach the days of every bank that could fetch from them.
        return build_day(with_homes(day.scenario, {one.id: {"service": one.service} for one in residents})).problem
    return replace(day.problem, residents=tuple(residents))


def _only_used_banks(outcome: Outcome) -> Day:
    day = outcome.day
    used = tuple(site.id for key, site in day.banks.items() if key in outcome.report.bank_loads)
    return build_day(with_settings(day.scenario, chosen_banks=used)) if used else day


def banks_opened(choice: BankChoice) -> str:
    return ngettext(
        "The search opens {count} bank of {candidates}, and {span} costs {cost}.",
        "The search opens {count} banks of {candidates}, and {span} costs {cost}.",
        choice.banks,
        candidates=number(choice.candidates),
        span=the_span(choice.chosen.day.problem.days),
        cost=rupiah(choice.chosen.figures.total),
    )


def choice_finding(choice: BankChoice) -> str:
    sentences = [banks_opened(choice)]
    if choice.slider is None:
        sentences.append(_("It was stopped before the comparison with the slider."))
    else:
        sentences.append(_against_slider(choice.chosen, choice.slider))
        if comparable(choice.chosen, choice.slider) and choice.chosen.visits != choice.slider.visits:
            counts = {"chosen": number(choice.chosen.visits), "slider": number(choice.slider.visits)}
            sentences.append(_("Visits differ: {chosen} with these banks and {slider} with the slider's.", **counts))
    if choice.provisional:
        sentences.append(_("This is provisional: not every search has settled."))
    return " ".join(sentences)


def _against_slider(ours: Outcome, theirs: Outcome) -> str:
    chosen, slider = ours.figures, theirs.figures
    if not comparable(ours, theirs):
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
        "That saves {amount} {per} ({percent}%) against the same number of banks from the slider.",
        amount=rupiah(saving),
        per=per_span(ours.day.problem.days),
        percent=number(100 * saving / slider.total, 1),
    )
