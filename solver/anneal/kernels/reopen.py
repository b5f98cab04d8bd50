"""Moves that open a bank, close one, or share out the drop-offs of banks that are full."""

from solver.anneal.kernels.banks import nowhere
from solver.anneal.kernels.chance import below, uniform
from solver.anneal.kernels.jit import integer, step
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import NONE, Search

MOST_FREED = 12


@step
def rearrange_banks(search: Search, seed: int) -> None:
    """Offer a resident who delivers another bank in range, and maybe shut the one they use."""
    tally, resident = search.tally, search.residents[seed]
    used = integer(resident.bank)
    choices = integer(resident.last_option) - integer(resident.first_option)
    other = integer(search.options[integer(resident.first_option) + below(tally, choices)].bank)
    free_dropoff(search, seed)
    if used != nowhere(search) and search.banks[used].opening_cost > 0 and uniform(tally) < 0.6:
        tally.shut_bank = used
        free_some(search, used, 1.0)
    elif used != nowhere(search):
        free_some(search, used, MOST_FREED * uniform(tally) / (1 + search.banks[used].users))
    if other != used:
        if uniform(tally) < 0.8:
            tally.paid_bank = other
        free_those_nearer(search, other)
        if search.banks[other].load + search.nodes[seed].waste > search.banks[other].capacity:
            free_some(search, other, MOST_FREED * uniform(tally) / (1 + search.banks[other].users))


@step
def free_some(search: Search, bank: int, share: float) -> None:
    resident = integer(search.banks[bank].first_dropoff)
    while resident != NONE:
        following = integer(search.residents[resident].list_next)
        if uniform(search.tally) < share:
            free_dropoff(search, resident)
        resident = following


@step
def free_those_nearer(search: Search, bank: int) -> None:
    """Free the residents around a bank who deliver to a dearer one."""
    for index in range(search.near_deliverers.shape[1]):
        number = integer(search.near_deliverers[bank, index])
        resident = search.residents[number]
        if resident.bank != NONE and resident.bank != bank:
            for option in range(integer(resident.first_option), integer(resident.last_option)):
                if search.options[option].bank == resident.bank:
                    break
                if search.options[option].bank == bank:
                    free_dropoff(search, number)
                    break
