"""Moves that open a bank, close one, or share out the drop-offs of banks that are full."""

from solver.anneal.kernels.banks import is_full, nowhere, site_of
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import NONE, Search
from solver.compiling.chance import below, uniform
from solver.compiling.steps import integer, step

MOST_FREED = 8
SHUT = 0.6
PAY = 0.8  # The chance that the bank on offer counts as paid for, without which nobody would go there first.


@step
def rearrange_banks(search: Search, seed: int) -> None:
    """Offer a resident who delivers another bank in range, and maybe shut the one they use."""
    tally, resident = search.tally, search.residents[seed]
    used = integer(resident.bank)
    choices = integer(resident.last_option) - integer(resident.first_option)
    other = integer(search.options[integer(resident.first_option) + below(tally, choices)].bank)
    free_dropoff(search, seed)
    if search.banks[used].opening_cost > 0 and uniform(tally) < SHUT:
        shut(search, used)
    elif used != nowhere(search):
        free_some(search, used)
    if other != used:
        if uniform(tally) < PAY:
            search.banks[other].paid_in = tally.move
        free_those_nearer(search, other)
        if is_full(search, search.banks[other]):
            free_some(search, other)


@step
def shut(search: Search, bank: int) -> None:
    search.banks[bank].shut_in = search.tally.move
    while search.banks[bank].first_dropoff != NONE:
        free_dropoff(search, integer(search.banks[bank].first_dropoff))


@step
def free_some(search: Search, bank: int) -> None:
    """Free a few of a bank's drop-offs."""
    share = MOST_FREED * uniform(search.tally) / (1 + search.banks[bank].users)
    resident = integer(search.banks[bank].first_dropoff)
    while resident != NONE:
        following = integer(search.residents[resident].list_next)
        if uniform(search.tally) < share:
            free_dropoff(search, resident)
        resident = following


@step
def free_those_nearer(search: Search, bank: int) -> None:
    """Free the residents around a bank who deliver to a dearer one."""
    site = site_of(search, bank)
    for index in range(search.near_deliverers.shape[1]):
        number = integer(search.near_deliverers[site, index])
        resident = search.residents[number]
        if resident.bank != NONE and resident.bank != bank:
            for option in range(integer(resident.first_option), integer(resident.last_option)):
                if search.options[option].bank == site_of(search, integer(resident.bank)):
                    break
                if search.options[option].bank == site:
                    free_dropoff(search, number)
                    break
