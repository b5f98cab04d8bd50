"""What banks receive: loads, opening costs and the lists of drop-offs."""

from solver.anneal.kernels.layout import HARD, NONE, ROOM, ROUNDING, Record, Search
from solver.compiling.chance import below, early, uniform
from solver.compiling.steps import inline, integer, step

ANY_BANK = 0.03
SAME_DAY = 0.6


@inline
def excess(amount: float) -> float:
    """An amount over a limit, unless it is only rounding."""
    return amount if amount > ROUNDING else 0.0


@inline
def breach(limit: Record, amount: float) -> float:
    """As `excess`, plus a notch, without which a tiny excess would last until its weight was enormous."""
    return amount + limit.notch if amount > ROUNDING else 0.0


@inline
def nowhere(search: Search) -> int:
    """The stand-in bank at which the unserved are listed."""
    return len(search.banks) - 1


@inline
def idle(search: Search) -> int:
    """On a calendar, the stand-in bank for the visits that a member does not need."""
    return len(search.banks) - 2


@inline
def site_of(search: Search, bank: int) -> int:
    return integer(search.bank_days[bank].site) if search.calendar else bank


@inline
def may_serve(search: Search, bank: int, resident: int) -> bool:
    """By their tie, and on a calendar by their days."""
    tie = search.residents[resident].tie
    if tie != NONE and tie != site_of(search, bank):
        return False
    return not search.calendar or search.allowed[search.visits[resident].kind, search.bank_days[bank].day] > 0


@step
def draw_site(search: Search, resident: int) -> int:
    """For a route that passes this resident: mostly a near one, but none is out of reach."""
    if search.residents[resident].tie == NONE and uniform(search.tally) < ANY_BANK:
        return below(search.tally, len(search.sites) if search.calendar else nowhere(search))
    return integer(search.near_banks[resident, early(search.tally, search.near_banks.shape[1])])


@step
def draw_bank(search: Search, resident: int, present: int) -> int:
    """As `draw_site`. On a calendar, often on the day of the `present` bank, if there is one."""
    number = draw_site(search, resident)
    if not search.calendar:
        return number
    same_day = NONE if present == NONE else on_same_day(search, number, present)
    return same_day if same_day != NONE and uniform(search.tally) < SAME_DAY else draw_day(search, number)


@inline
def on_same_day(search: Search, site: int, bank: int) -> int:
    """A site's bank on the day of another, or NONE. `near_banks` is padded with a site that does not exist."""
    return integer(search.bank_at[site, search.bank_days[bank].day]) if site < len(search.sites) else NONE


@step
def draw_day(search: Search, number: int) -> int:
    """A site's bank on any of its days, or `nowhere` if it has none."""
    if number == len(search.sites) or search.sites[number].first == search.sites[number].last:
        return nowhere(search)
    site = search.sites[number]
    return site.first + below(search.tally, integer(site.last - site.first))


@inline
def price_of_absence(search: Search, resident: int) -> float:
    return search.tally.absence_price - search.tally.relief * search.nodes[resident].waste


@inline
def is_full(search: Search, bank: Record) -> bool:
    return bank.load + search.tally.margin > bank.capacity


@inline
def is_settled(search: Search, resident: Record) -> bool:
    """Whether a resident delivers to their cheapest bank, and nothing speaks for moving them."""
    bank = search.banks[resident.bank]
    cheapest = resident.bank != nowhere(search) and resident.payment <= resident.least_payment
    return cheapest and bank.opening_cost == 0 and not is_full(search, bank)


@inline
def crowding(search: Search, bank: Record, waste: float) -> float:
    """The penalty for bringing this much more to a bank."""
    over = bank.load - bank.capacity
    return search.limits[ROOM].weight * (excess(over + waste) - excess(over))


@inline
def entry_price(search: Search, number: int, waste: float) -> float:
    """As `crowding`, plus the cost of opening the bank. A bank move may shut a bank, or count one as paid for."""
    bank = search.banks[number]
    if bank.shut_in == search.tally.move or bank.shut:
        return HARD
    opening = bank.opening_cost if bank.users == 0 and bank.paid_in != search.tally.move else 0.0
    return opening + crowding(search, bank, waste)


@inline
def receive(search: Search, bank: Record, waste: float, users: int) -> None:
    """Book a route's or a drop-off's waste at a bank, or with negative amounts take it off."""
    before, after = excess(bank.load - bank.capacity), excess(bank.load + waste - bank.capacity)
    opening = bank.opening_cost * (integer(bank.users + users > 0) - integer(bank.users > 0))
    bank.load += waste
    bank.users += users
    room = search.limits[ROOM]
    room.broken += integer(after > 0) - integer(before > 0)
    search.tally.cost += opening
    search.tally.opening += opening
    search.tally.change += opening + room.weight * (after - before)


@step
def drop_off(search: Search, number: int, at: int, payment: float) -> None:
    resident, bank = search.residents[number], search.banks[at]
    resident.bank, resident.payment = at, payment
    resident.list_previous, resident.list_next = NONE, bank.first_dropoff
    if bank.first_dropoff != NONE:
        search.residents[bank.first_dropoff].list_previous = number
    bank.first_dropoff = number
    _book(search, number, 1)


@step
def take_back(search: Search, number: int) -> None:
    """Undo a resident's drop-off, or take them off the list of the unserved."""
    resident = search.residents[number]
    _book(search, number, -1)
    if resident.list_previous == NONE:
        search.banks[resident.bank].first_dropoff = resident.list_next
    else:
        search.residents[resident.list_previous].list_next = resident.list_next
    if resident.list_next != NONE:
        search.residents[resident.list_next].list_previous = resident.list_previous
    resident.bank = NONE


@inline
def _book(search: Search, number: int, sign: int) -> None:
    resident, tally = search.residents[number], search.tally
    tally.cost += sign * resident.payment
    is_idle = search.calendar and resident.bank == idle(search)
    price = 0.0 if is_idle else resident.payment + tally.bounty * resident.collectable
    tally.change += sign * (price_of_absence(search, number) if resident.bank == nowhere(search) else price)
    receive(search, search.banks[resident.bank], sign * search.nodes[number].waste, sign)
