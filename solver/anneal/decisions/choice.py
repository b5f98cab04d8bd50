"""A big decision, held fixed while the routes around it are annealed."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.anneal.draft import Draft
from solver.anneal.instance import NEAR_BANKS, Instance, banks_near
from solver.anneal.kernels.layout import FREE, GROWING, HELD
from solver.anneal.memory import Part

Fleet = tuple[int, ...]  # How many vehicles of each type go out.


@dataclass(frozen=True)
class Choice:
    """Moves may change the fleet or the banks if that is None. With no `left_out`, the same residents are served."""

    fleet: Fleet | None = None
    banks: frozenset[int] | None = None
    left_out: frozenset[int] | None = None

    @property
    def fleet_rule(self) -> int:
        """What a squeeze may do to the fleet. While more residents are pressed in, no vehicle may be given up."""
        return HELD if self.fleet is not None else FREE if self.left_out is None else GROWING


class Proposal(NamedTuple):
    choice: Choice
    gain: float  # What it is estimated to save, counting a price for each resident unserved.


def fleet_of(instance: Instance, draft: Draft) -> Fleet:
    return tuple(np.bincount([route.vehicle for route in draft.routes], minlength=len(instance.vehicles)).tolist())


def part_under(instance: Instance, part: Part, draft: Draft, choice: Choice) -> Part:
    """What the search is given to try a choice on this plan. The chosen banks count as paid for."""
    present = part.present & draft.placed()
    if choice.left_out is not None:
        present = part.present.copy()
        present[list(choice.left_out)] = False
    present = instance.with_all_visits(present)
    if choice.banks is None:
        return replace(part, present=present)
    banks, fleet = part.banks.copy(), part.fleet.copy()
    banks.shut[:-1], banks.opening_cost = True, 0
    banks.shut[list(choice.banks)] = False
    fleet[banks.shut > 0] = 0
    if instance.nowhere > NEAR_BANKS and fleet.any():
        return Part(present, banks, fleet, banks_near(instance.problem, instance.residents, fleet))
    return Part(present, banks, fleet, part.near_banks)
