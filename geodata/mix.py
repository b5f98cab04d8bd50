"""Which type the mix gives each resident. It deals types in turns, so more residents only add to the deal."""

from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np

from geodata.scenario import Household, Scenario
from solver.problem import SERVICES, Service

Mix = tuple[float, float, float]


def mixed_services(mix: Mix, turns: int) -> list[Service]:
    """A type for each turn, dealt as seats are by Sainte-Laguë's rule, so that every prefix follows the mix."""
    with np.errstate(divide="ignore", over="ignore"):
        claims = (np.arange(turns)[:, None] + 0.5) / (np.array(mix, np.float64) / max(mix))
    return [SERVICES[claim % len(SERVICES)] for claim in np.argsort(claims, axis=None, kind="stable")[:turns]]


def dealt_services(scenario: Scenario, residents: Sequence[Household]) -> list[Service]:
    """The type that the mix gives each of these, the scenario's first residents, whether or not they need one."""
    turns = _turns(residents, scenario.mix_turns)
    deal = mixed_services(scenario.settings.mix, max(turns, default=-1) + 1)
    return [deal[turn] for turn in turns]


def carried_turns(
    old: Sequence[Household], held: Mapping[str, int], new: Sequence[Household], new_ids: Mapping[str, str | None]
) -> dict[str, int]:
    """The `mix_turns` under which each old resident has the same turn in the new list. Empty if its order does that."""
    present = {home.id for home in new}
    turns = zip((new_ids.get(home.id, home.id) for home in old), _turns(old, held), strict=True)
    carried = _turns(new, {new_id: turn for new_id, turn in turns if new_id is not None and new_id in present})
    if carried == list(range(len(new))):
        return {}
    return {home.id: turn for home, turn in zip(new, carried, strict=True)}


def _turns(residents: Sequence[Household], held: Mapping[str, int]) -> list[int]:
    """Those who hold no turn take the first free ones."""
    taken = set(held.values())
    free = (turn for turn in count() if turn not in taken)
    return [held[home.id] if home.id in held else next(free) for home in residents]
