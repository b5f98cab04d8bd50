"""Which banks a count takes, and which type the mix gives each resident. Both are nested: more only adds."""

import heapq

import numpy as np
from numpy.typing import NDArray

from solver.problem import SERVICES, Service


def rank_banks(walks: NDArray[np.floating]) -> list[int]:
    """All banks, each in turn the one that most shortens the residents' way to their nearest. `walks`: banks × homes.

    A bank's gain only falls as others are chosen, so it is worked out again only when it heads the queue.
    """
    first = int(walks.sum(axis=1, dtype=np.float64).argmin())
    order, nearest = [first], walks[first].astype(np.float64)
    queue = [(-np.inf, bank) for bank in range(len(walks)) if bank != first]
    while queue:
        bank = heapq.heappop(queue)[1]
        entry = (-float(np.maximum(nearest - walks[bank], 0).sum()), bank)
        if queue and entry > queue[0]:
            heapq.heappush(queue, entry)
        else:
            order.append(bank)
            np.minimum(nearest, walks[bank], out=nearest)
    return order


def mixed_services(mix: tuple[float, float, float], count: int) -> list[Service]:
    """A type for each position, dealt as seats are by Sainte-Laguë's rule, so that every prefix follows the mix."""
    with np.errstate(divide="ignore", over="ignore"):
        turns = (np.arange(count)[:, None] + 0.5) / (np.array(mix, np.float64) / max(mix))
    return [SERVICES[turn % len(SERVICES)] for turn in np.argsort(turns, axis=None, kind="stable")[:count]]
