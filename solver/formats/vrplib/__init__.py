"""VRPLIB and TSPLIB files, with the keys and sections that CVRPLIB's and PyVRP's collections add."""

from dataclasses import replace

from solver.formats import text
from solver.formats.benchmark import NEVER_CLOSES, pickup_day, vehicle_types, warn_at
from solver.formats.vrplib import nodes
from solver.formats.vrplib.distances import distances, weight_type
from solver.formats.vrplib.file import File, parse
from solver.formats.vrplib.fleet import Day, fleets
from solver.messages import InputError, Message
from solver.problem import Metric, Problem
from solver.tables import Tables
from solver.validation import LARGEST, quoted, require_at_most

TOURS = ("TSP", "ATSP", "TSPTW")
# Keys and sections say all that there is to say about these, with or without windows.
PLAIN = (
    "VRP",
    "CVRP",
    "ACVRP",
    "DVRP",
    "DCVRP",
    "ADCVRP",
    "MDVRP",
    "MDCVRP",
    "HVRP",
    "HFVRP",
    "MDHFVRP",
    "TSP",
    "ATSP",
)
# Here the name alone sets other rules: open routes, split loads, further trips, precedence or another objective.
OTHER_RULES = ("OVRP", "COVRP", "OCVRP", "MDOVRP", "SDVRP", "MTVRP", "CCVRP", "TRP", "MLP", "SOP", "HCP", "HPP", "TOUR")


def read_vrplib(content: str, name: str) -> Problem:
    file = parse(content)
    _check_type(file)
    return problem_of(file, name)


def _check_type(file: File) -> None:
    kind = file.word("TYPE", "VRP")
    if kind.removesuffix("TW") in OTHER_RULES:
        with file.at_key("TYPE"):
            raise InputError(Message("Jemput cannot plan by the rules of TYPE {kind}", kind=kind))
    if kind.removesuffix("TW") not in PLAIN:
        cause = Message("TYPE {kind} is not known, so only the keys and sections count", kind=quoted(kind))
        warn_at(file.keys["TYPE"].line, cause)


def problem_of(file: File, name: str) -> Problem:
    kind, is_tour = weight_type(file), file.word("TYPE") in TOURS and "DEMAND" not in file.sections
    numbers = nodes.node_numbers(file, kind)
    depots = dict.fromkeys(numbers[:1] if is_tour and "DEPOT" not in file.sections else file.section("DEPOT"))
    homes = [node for node in numbers if node not in depots]
    require_at_most("banks", len(depots), text.MOST_BANKS)
    require_at_most("residents", len(homes), text.MOST_RESIDENTS)
    distance = distances(file, kind, [*depots, *homes])
    horizon = _horizon(distance, sum(nodes.service_time(file, node) for node in homes))
    banks = nodes.banks(file, kind, list(depots), horizon)
    residents = [nodes.resident(file, kind, node, horizon, is_tour) for node in homes]
    if _service_is_idle(file) and any(one.service_time for one in residents):
        text.log.warning(Message("the service times limit nothing, and are left out to keep to VEHICLES_MAX_DISTANCE"))
        residents = [replace(one, service_time=0) for one in residents]
    opens = min(bank.opens for bank in banks)
    day = Day(
        span=max(bank.closes - bank.opens for bank in banks),
        may_wait=any((one.earliest or 0) > opens for one in residents),
        has_service=any(one.service_time for one in residents),
    )
    counts = fleets(file, depots, day, len(numbers), is_tour)
    types = vehicle_types(alike for _, alike in counts)
    banks = [
        replace(bank, fleet={one.id: counts[int(bank.id), alike] for alike, one in types.items()}) for bank in banks
    ]
    title = file.keys["NAME"].text if "NAME" in file.keys else name
    return pickup_day(title, banks, residents, types.values(), distance)


def _horizon(distance: Metric | Tables, service: float) -> float:
    """A time that no route reaches, however large a matrix's numbers are."""
    if not isinstance(distance, Tables):
        return NEVER_CLOSES
    return min(max(NEVER_CLOSES, float(distance.distance.max(axis=1).sum()) + service), LARGEST)


def _service_is_idle(file: File) -> bool:
    """Whether service times limit nothing, and would only be counted against a limit on driving."""
    given = file.keys.keys() | file.sections.keys()
    return "VEHICLES_MAX_DISTANCE" in given and given.isdisjoint(("TIME_WINDOW", "VEHICLES_MAX_DURATION", "DISTANCE"))
