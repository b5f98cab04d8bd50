"""The search's memory: a few arrays of records, with every column named.

Residents keep their numbers from the problem. A route is a linked list of nodes between two nodes of its own that
stand for its bank. A return to unload is no node: the stop before it `unloads`, and its leg leads by way of the bank.
Links, returns and drop-offs exist three times: as they are in the move under way, as last `accepted`, and as in the
`best` valid plan.

On a calendar, each of `banks` is a bank on one of its days, and each of `residents` is one visit. The problem's own
banks are then called sites, and its residents members. `options`, `near_banks` and ties name sites.
"""

from typing import Any, NamedTuple

import numpy as np

NONE = -1
EUCLIDEAN, MANHATTAN, WIDE_TABLE, NARROW_TABLE = range(4)
TIME, LOAD, ROOM = range(3)  # The soft limits: windows and shift, a vehicle's capacity, a bank's capacity.
FREE, GROWING, HELD = range(3)  # What moves may do to the number of vehicles of each type.
RETURN_BEFORE, RETURN_AFTER = 1, 2  # Bits: where the vehicle unloads, beside a stop that is put in.
NEVER = 1e18  # Stands for "no limit"; unlike infinity it can be subtracted from itself.
HARD = 1e30  # A penalty weight that no saving outweighs.
ROUNDING = 1e-7

Record = Any
Records = Any


def _record(floats: str = "", links: str = "", integers: str = "", flags: str = "") -> np.dtype[Any]:
    """Links are unsigned, which spares numba a test for negative indices at each step along a route."""
    kinds = ((floats, np.float64), (links, np.uint32), (integers, np.int32), (flags, np.int8))
    return np.dtype([(name, kind) for names, kind in kinds for name in names.split()], align=True)


# leg: to the next node. Busy time is travel and service without waiting; warp is how far windows are missed.
# The two loads count the node's own trip alone. `tail_load` and `trip` are kept only if the day is not `plain`.
_PLACE = "x y offset earliest latest service waste leg leg_time"
_HEAD = "leaves head_busy head_warp departs_by head_length head_load"  # The route as far as this node.
_TAIL = "arrive_by tail_busy tail_warp returns_from tail_load"  # The route from this node on.
NODE = _record(
    floats=f"{_PLACE} {_HEAD} {_TAIL}",
    links="previous next accepted_next best_next junction",
    integers="route trip",
    flags="unloads accepted_unloads best_unloads",
)
RESIDENT = _record(
    floats="payment accepted_payment least_payment remoteness",
    links="first_option last_option",
    # bank: where they drop off. list_previous and list_next chain that bank's drop-offs.
    integers="collectable tie bank accepted_bank best_bank list_previous list_next changed",
)
ROUTE = _record(
    floats="cost load excess_load excess_time time_weight load_weight",
    links="start end",
    # listed, list_next: on a calendar, its place in its bank's list.
    # cut: a bit for each trip from which the move under way has cut a string.
    integers="""
        stops returns bank vehicle accepted_bank accepted_vehicle best_bank best_vehicle
        position touched cut changed seen listed list_next
    """,
)
# shut_in, paid_in: the move that treats it as shut, or as paid for.
BANK = _record(
    floats="x y offset opens closes capacity opening_cost load",
    links="junction",
    integers="users first_dropoff shut shut_in paid_in",
)
# The marks of the vehicles that are out add up to `tally.fleet`, which so tells one fleet from another.
# slowness: what its travel times are multiplied by.
VEHICLE = _record(floats="capacity fixed_cost distance_cost shift unload_time slowness", integers="trips mark")
# A member has the visits from `first` up to `last`. `kind` numbers their set of patterns.
VISIT = _record(integers="first last kind fewest accepted_at")
# Most of this is about the member being placed: whether a visit is `held` here, and the cheapest way to collect one.
BANK_DAY = _record(floats="price bound", integers="site day first_route held priced after returns vehicle")
# Its days are the banks from `first` up to `last`. The column `listed` holds the sites worth trying for one member.
SITE = _record(integers="first last seen listed")
OPTION = _record(floats="payment", links="bank")
FREED = _record(floats="key", links="resident")
LIMIT = _record(floats="weight lightest heaviest notch", integers="broken held")
# change: what the move under way has added, penalties included. margin: a bank with less room counts as full.
# relief: what each unit of waste takes off the price of going unserved. big: the least price of a big decision.
# bounty: what collecting a flexible resident earns beyond their compensation. hope: see `place`.
TALLY = np.dtype(
    [
        ("random", np.uint64),
        *((name, np.float64) for name in ("cost", "fixed", "opening", "change", "best_cost")),
        *((name, np.float64) for name in ("absence_price", "relief", "margin", "big", "bounty", "hope")),
        *((name, np.int64) for name in ("moves", "fleet", "best_unserved", "stamp", "move")),
        # How much of each list below is in use.
        *((name, np.int64) for name in ("seeds", "freed", "touched", "slots", "changed_routes", "changed_residents")),
    ],
    align=True,
)
TUNING = _record(  # solver.anneal.tuning.Tuning says what each means.
    floats="""
        removed string split blink bystanders hopeful by_worth near_routes
        tails tail_tries rehome settle drop_route new_route move_trip move_return join_trips focus
        one_day whole_members follow move_days near_members
        held_share adapt route_adapt
    """,
    integers="fleet",
)


class Search(NamedTuple):
    """One thread's view of the problem and of its plan. The last record of `banks` holds the unserved."""

    # The problem, shared between threads and never written.
    plain: bool  # Every vehicle makes one trip, at the problem's speed.
    calendar: bool
    metric: int
    pace: float  # Time per distance, or 0 where `wide` holds durations.
    wide: Any  # float64 (distance, duration) × junctions × junctions
    narrow: Any  # float32 junctions × junctions
    options: Records  # Each resident's banks in range, cheapest first.
    near_stops: Any  # residents × the nearest residents who can be collected
    near_banks: Any  # residents × the nearest banks that have vehicles
    near_deliverers: Any  # banks × the nearest residents who can deliver
    # The calendar, if there is one. Days count from 0.
    bank_at: Any  # sites × days: the bank, or NONE if the site is shut
    patterns: Any  # A row is a pattern's days, then NONE.
    patterns_from: Any  # kinds × (days + 1): the first of the kind's rows that starts on that day or later
    allowed: Any  # kinds × days: whether any pattern has that day
    visits: Records
    bank_days: Records
    sites: Records
    # The plan.
    nodes: Records
    residents: Records
    routes: Records
    banks: Records
    vehicles: Records
    spare: Any  # banks × vehicle types: how many are not out
    limits: Records
    tally: Record
    tuning: Record
    # Lists.
    seeds: Any  # The residents that a move may start from.
    freed: Records  # Those taken out by the move under way.
    touched: Any  # The routes that it has changed.
    slots: Any  # All routes, those in use first. `tally.slots` counts those.
    candidates: Any  # The routes worth trying for one resident.
    moved: Any  # The (bank, route) whose work goes to other days.
    changed_routes: Any  # What differs from the best plan.
    changed_residents: Any
