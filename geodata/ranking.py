"""The order in which a count takes banks. It is nested: one more only adds one."""

import heapq

import numpy as np
from numpy.typing import NDArray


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
