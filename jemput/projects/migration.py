"""Projects saved as version 1, made to give the day that they gave then."""

from contextlib import suppress
from dataclasses import replace

from geodata.bank_directory import Tie
from geodata.changes import with_banks_in_use, with_settings
from geodata.day import build_day
from geodata.defaults import default_window
from geodata.fleets import CARTS, type_of_carts
from geodata.in_play import counted_banks, open_banks, residents_in_play
from geodata.notes import plain
from geodata.scenario import Scenario
from geodata.ties import resolve_ties
from jemput.projects.project import Kept, Project
from solver import InputError, Plan, check


def from_version_1(project: Project) -> Project:
    kept = {name: Kept(_migrated(one.scenario, one.plan), one.plan) for name, one in project.kept.items()}
    return replace(project, scenario=_migrated(project.scenario, project.plan), kept=kept)


def _migrated(scenario: Scenario, plan: Plan | None) -> Scenario:
    # A scenario whose day cannot be built still opens, and is refused when it is used.
    with suppress(InputError):
        scenario = _with_same_banks(scenario)
        literal = _with_old_rules(scenario)
        if plan is not None and literal != scenario and not check(build_day(scenario).problem, plan).valid:
            return literal
    return scenario


def _with_same_banks(scenario: Scenario) -> Scenario:
    """In version 1 the count took closed banks too, and then left them out."""
    still_open = {bank.id for bank in open_banks(scenario)}
    if scenario.settings.bank_count is None or len(still_open) == len(scenario.banks):
        return scenario
    reopened = replace(scenario, banks=tuple(replace(bank, closed=False) for bank in scenario.banks))
    in_use = [one for one in counted_banks(reopened) if one in still_open]
    # With every counted bank closed, the day had only those that someone was tied to.
    tied = {home.bank for home in resolve_ties(residents_in_play(scenario), scenario.banks)[0]}
    in_use = in_use or [bank.id for bank in scenario.banks if bank.id in tied]
    return with_banks_in_use(scenario, in_use) if in_use else scenario


def _with_old_rules(scenario: Scenario) -> Scenario:
    """Three rules of version 1 spelled out, for a saved plan that needs them.

    Any bank's odd hours lifted the default window, the Carts column counted only a type called "cart", and a tie held
    only if it gave a bank's very id or name.
    """
    settings, counted = scenario.settings, type_of_carts(scenario.settings)
    if default_window(scenario.banks, settings) == (None, None):
        scenario = with_settings(scenario, earliest=None, latest=None)
    if counted != CARTS:
        usual = {counted: settings.vehicles[0].per_bank}
        banks = (replace(bank, fleet=usual | dict(bank.fleet)) if bank.fleet else bank for bank in scenario.banks)
        scenario = replace(scenario, banks=tuple(banks))
    exact = {text for bank in scenario.banks for text in (bank.id, plain(bank.name))}
    residents = (
        replace(home, bank=f"{home.bank} (unknown)")
        if isinstance(home.bank, Tie) and exact.isdisjoint((home.bank, plain(home.bank)))
        else home
        for home in scenario.residents
    )
    return replace(scenario, residents=tuple(residents))
