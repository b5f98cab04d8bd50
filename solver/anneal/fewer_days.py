"""Where a day open costs nothing, gathering the drop-offs on as few days as the same cost allows."""

import numpy as np

from solver.anneal.decisions.banks import banks_in_use
from solver.anneal.draft import Draft
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Part
from solver.anneal.worker import Worker

TIE = 1e-9


def on_fewer_days(worker: Worker, best: Draft, whole: Part) -> Draft:
    """Those who deliver on a day without routes are placed again, which favours the days that are open anyway."""
    instance = worker.instance
    has_reason = instance.banks.opening_cost > 0
    has_reason[[route.bank for route in best.routes]] = has_reason[instance.real_banks :] = True
    stays = instance.with_all_visits(has_reason[best.dropoffs])
    if stays.all():
        return best
    tidied = worker.repaired(Draft(best.routes, np.where(stays, best.dropoffs, NONE)), whole)
    no_worse = tidied.rank <= (best.unserved, best.cost * (1 + TIE))
    return tidied if no_worse and len(banks_in_use(tidied)) < len(banks_in_use(best)) else best
