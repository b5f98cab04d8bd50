from itertools import combinations

import pytest

from solver import InputError, Plan, Route, check, travel
from solver.formats import text
from tests.solver.formats.samples import EXPLICIT, MIXED_FLEET, VRPLIB

# The only route is 10 long.
ONE_STOP = "CAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n"
WAITING = "TIME_WINDOW_SECTION\n1 0 100\n2 30 60\n"


def test_a_full_matrix_is_read_from_row_to_column_wherever_the_depot_is(read):
    day = read(EXPLICIT)
    assert [(place.id, getattr(place, "waste", None)) for place in day.places] == [
        ("3", None),
        ("1", 5),
        ("2", 6),
        ("4", 7),
    ]
    for origin in "1234":
        for destination in "1234":
            assert travel.distance(day, origin, destination) == (origin != destination) * int(origin + destination)


@pytest.mark.parametrize(
    ("layout", "weights"),
    [
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
@pytest.mark.parametrize("gap", [" ", "\n"])
def test_every_triangle_is_mirrored(read, layout, weights, gap):
    head, tail = EXPLICIT[: EXPLICIT.index("9999")], EXPLICIT[EXPLICIT.index("\nDEMAND") :]
    day = read(head.replace("FULL_MATRIX", layout) + weights.replace(" ", gap) + tail)
    for low, high in combinations("1234", 2):
        assert travel.distance(day, low, high) == travel.distance(day, high, low) == int(low + high)


@pytest.mark.parametrize(
    ("kind", "here", "there", "length"),
    [
        ("EUC_2D", "0 0", "1 2", 5**0.5),
        ("EXACT_2D", "0 0", "1 2", 5**0.5),
        ("CEIL_2D", "0 0", "1 2", 3),
        ("FLOOR_2D", "0 0", "2 2", 2),
        ("MAN_2D", "0 0", "1 -2.5", 3.5),
        ("MAX_2D", "0 0", "1 -2.5", 2.5),
        ("EUC_3D", "0 0 0", "2 3 6", 7),
        ("MAN_3D", "0 0 0", "2 -3 6", 11),
        ("MAX_3D", "0 0 0", "2 3 -6", 6),
        ("ATT", "0 0", "30 20", 12),
        ("GEO", "-0.30 5", "0.30 5", 112),  # Twice 30 minutes of latitude.
        ("GEO", "60 0", "60 1", 56),
    ],
)
def test_each_formula_gives_its_distance(read, kind, here, there, length):
    day = read(f"TYPE: TSP\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 {here}\n2 {there}\n")
    assert [travel.distance(day, "1", node) for node in "12"] == [0, pytest.approx(length)]


def test_a_tour_has_one_vehicle_and_outlasts_any_matrix(read):
    day = read("TYPE: ATSP (a remark)\nDIMENSION 3\nEDGE_WEIGHT_SECTION\n0 1e9 5 5 0 2e9 3e9 5 0\nEOF")
    report = check(day, Plan(routes=[Route("1", "vehicle", ("2", "3"))]))
    assert (day.banks[0].fleet, report.valid, report.cost.total) == ({"vehicle": 1}, True, 6e9)


def test_vehicles_that_are_alike_share_a_type_across_depots(read):
    day = read(MIXED_FLEET)
    assert [(kind.id, kind.capacity, kind.fixed_cost, kind.distance_cost) for kind in day.vehicles] == [
        ("vehicle-1", 30, 700, 2),
        ("vehicle-2", 10, 200, 0),
        ("vehicle-3", 30, 700, 3),
    ]
    assert [list(bank.fleet.values()) for bank in day.banks] == [[1, 1, 0], [1, 0, 1]]


def test_keys_hold_for_every_vehicle_beside_a_section(read):
    day = read(f"VEHICLES_FIXED_COST: 7\n{ONE_STOP}VEHICLES_MAX_DURATION_SECTION\n1 50\n2 60\n3 50\n")
    assert [(kind.capacity, kind.fixed_cost, kind.max_duration) for kind in day.vehicles] == [(9, 7, 50), (9, 7, 60)]
    assert day.banks[0].fleet == {"vehicle-1": 2, "vehicle-2": 1}


def test_a_fleet_that_is_not_counted_has_no_limit_at_any_depot(read):
    day = read(VRPLIB.replace("VEHICLES: 2\n", "").replace("VEHICLES_DEPOT_SECTION\n1 3\n2 4\n", ""))
    assert [bank.fleet for bank in day.banks] == [{"vehicle": 4}] * 2


@pytest.mark.parametrize(
    ("limits", "fits"),
    [
        ("DISTANCE: 10", True),
        ("DISTANCE: 9.9", False),
        ("DISTANCE: 0", True),
        ("DISTANCE: 12\nSERVICE_TIME: 2", True),
        ("DISTANCE: 11\nSERVICE_TIME: 2", False),
        ("DISTANCE: 50\nVEHICLES_MAX_DURATION: 9", False),
        ("DISTANCE: 9\nVEHICLES_MAX_DURATION: 50", False),
        ("DISTANCE: 9\nTIME_WINDOW_SECTION\n1 0 100\n2 0 60", False),
        (f"DISTANCE: 100\n{WAITING}", True),
        ("VEHICLES_MAX_DISTANCE: 10\nSERVICE_TIME: 2", True),
        ("VEHICLES_MAX_DISTANCE_SECTION\n1 9", False),
        ("VEHICLES: 0", False),
    ],
)
def test_limits_decide_whether_a_route_is_allowed(read, limits, fits):
    day = read(f"{ONE_STOP}{limits}\n")
    assert check(day, Plan(routes=[Route("1", "vehicle", ("2",))])).valid == fits


@pytest.mark.parametrize(
    ("content", "report"),
    [
        (f"TYPE: GREEN\n{ONE_STOP}", "line 1: TYPE 'GREEN' is not known"),
        (ONE_STOP.replace("1 0\n", "1 3\n"), "line 6: a depot's demand"),
        (f"VEHICLES_MAX_DISTANCE: 1e9\nSERVICE_TIME: 2\n{ONE_STOP}", "service times limit nothing"),
    ],
    ids=["type", "depot", "service"],
)
def test_what_is_not_used_is_reported(read, caplog, content, report):
    assert read(content) == read(ONE_STOP)
    assert report in caplog.text


REFUSED = [
    (f"TYPE: OVRPTW\n{ONE_STOP}", "line 1: .*TYPE OVRPTW"),
    (f"SCALE: 10\n{ONE_STOP}", "line 1: .*'SCALE'"),
    (f"{ONE_STOP}BACKHAUL_SECTION\n2 1", "line 10: .*'BACKHAUL_SECTION'"),
    (f"{ONE_STOP}CAPACITY: 8", "line 10: CAPACITY was already given in line 1"),
    (f"{ONE_STOP}CAPACITY_SECTION\n1 8", "line 1: CAPACITY disagrees with CAPACITY_SECTION"),
    (f"{ONE_STOP}7", "line 10: NODE_COORD_SECTION has no row for 7"),
    (f"DISTANCE: 50\n{ONE_STOP}{WAITING}", "line 1: Jemput cannot keep to DISTANCE"),
    (f"VEHICLES_MAX_DISTANCE: 50\n{VRPLIB}", "line 1: Jemput cannot keep to VEHICLES_MAX_DISTANCE"),
    (ONE_STOP.replace("2 5", "2 5 1"), "line 7: expected 2 numbers, but found 3"),
    (ONE_STOP.replace("2 5", "2 -5"), "line 7: DEMAND must not be negative"),
    (ONE_STOP.replace("CAPACITY: 9\n", ""), "CAPACITY is missing"),
    (ONE_STOP + WAITING.replace("30", "70"), "line 12: earliest .* is after"),
    (EXPLICIT.replace("9999 23\n", ""), "line 6: FULL_MATRIX for 4 nodes calls for 16 numbers, but .* has 14"),
    (EXPLICIT.replace("23", "2e"), "line 8: '2e' is not a number"),
    (EXPLICIT.replace("23", "-23"), "line 6: the distance from node 2 to node 3"),
    (EXPLICIT.replace("FULL_MATRIX", "FUNCTION"), "line 5: EDGE_WEIGHT_FORMAT must be one of"),
    (EXPLICIT.replace("EXPLICIT", "EUC_2D"), "line 4: EDGE_WEIGHT_SECTION needs"),
    (EXPLICIT.replace("N : 4", "N : 3"), "line 2: DIMENSION is 3, but there are 4"),
    (EXPLICIT.replace("N : 4", "N : 1e14"), "there are .* over the limit"),
    (EXPLICIT.replace("4 7\n", ""), "line 10: DEMAND_SECTION has no row for 4"),
    (MIXED_FLEET.replace("S : 4", "S : 5"), "line 1: VEHICLES is 5, but .* lists 4"),
    (MIXED_FLEET.replace("2 200\n", ""), "line 13: VEHICLES_FIXED_COST_SECTION has no row for 2"),
    (MIXED_FLEET.replace("VEHICLES_DEPOT_SECTION", "VEHICLES_MAX_DURATION_SECTION"), "VEHICLES_DEPOT_SECTION must"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_bad_file_is_refused_with_its_line(read, content, cause):
    with pytest.raises(InputError, match=rf"day\.txt: {cause}"):
        read(content)


@pytest.mark.parametrize(
    ("limit", "content", "cause"),
    [("MOST_VALUES", EXPLICIT, "up to 1 nodes, not 4"), ("MOST_VEHICLE_TYPES", MIXED_FLEET, "3 different types")],
    ids=["table", "types"],
)
def test_a_file_past_a_limit_is_refused(read, monkeypatch, limit, content, cause):
    monkeypatch.setattr(text, limit, 2)
    with pytest.raises(InputError, match=cause):
        read(content)
