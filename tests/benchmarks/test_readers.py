import pytest

from benchmarks.readers import read_location_routing, read_mixed_fleet, read_prizes
from benchmarks.readers.expected import read_expected
from solver import InputError, Plan, Route, check

# Two customers and two depots, whose places, capacities and prices all differ.
LOCATION_ROUTING = "2\n2\n\n0 0\n9 9\n\n1 1\n3 4\n\n70\n\n30\n40\n\n11\n12\n\n500\n600\n\n1000\n\n0\n"
MIXED_FLEET = """NAME: tiny
COMMENT: Made up: three nodes.
TYPE: HFVRP
DIMENSION: 3
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 1 1
3 3 4
DEMAND_SECTION
1 0
2 5
3 20
CAPACITY_SECTION
1 10
2 10
3 30
VEHICLES_FIXED_COST_SECTION
1 700
2 700
3 2000
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 50
2 50
3 150
DEPOT_SECTION
1
EOF
"""
PRIZES = """TYPE : PCVRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 50
SERVICE_TIME : 9
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 2 5
3 2 1
DEMAND_SECTION
1 0
2 5
3 6
TIME_WINDOW_SECTION
1 0 100
2 10 20
3 30 40
PRIZE_SECTION
1 0
2 4
3 17
DEPOT_SECTION
1
-1
EOF
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (path := tmp_path / "tiny.txt").write_text(text, "utf-8")
        return path

    return save


def cost(problem, **plan):
    report = check(problem, Plan(**plan))
    assert report.valid
    return report.cost.total


def test_location_routing_pays_for_the_bank_the_route_and_each_leg_rounded_up(saved):
    problem = read_location_routing(saved(LOCATION_ROUTING))
    assert [(bank.capacity, bank.opening_cost) for bank in problem.banks] == [(30, 500), (40, 600)]
    assert [resident.waste for resident in problem.residents] == [11, 12]
    assert problem.vehicles[0].capacity == 70
    assert cost(problem, routes=[Route("B0", "vehicle", ("R0", "R1"))]) == 500 + 1000 + 142 + 361 + 500


def test_location_routing_that_asks_for_real_costs_is_not_scaled(saved):
    assert read_location_routing(saved(LOCATION_ROUTING[:-2] + "1\n")).distance == "euclidean"


def test_a_mixed_fleet_is_counted_by_type_and_priced_in_hundredths(saved):
    problem = read_mixed_fleet(saved(MIXED_FLEET))
    assert problem.banks[0].fleet == {"vehicle-1": 2, "vehicle-2": 1}
    routes = [Route("1", "vehicle-1", ("2",)), Route("1", "vehicle-2", ("3",))]
    assert cost(problem, routes=routes) == pytest.approx(7 + 0.5 * 2 * 2**0.5 + 20 + 1.5 * 10)


def test_a_mixed_fleet_without_costs_pays_for_distance_alone(saved):
    text = MIXED_FLEET[: MIXED_FLEET.index("VEHICLES_FIXED")] + "DEPOT_SECTION\n1\n"
    assert {(kind.fixed_cost, kind.distance_cost) for kind in read_mixed_fleet(saved(text)).vehicles} == {(0, 1)}


def test_prizes_are_paid_to_those_skipped_and_legs_are_cut_to_a_decimal(saved):
    problem = read_prizes(saved(PRIZES))
    assert [(one.earliest, one.latest, one.service_time) for one in problem.residents] == [(10, 20, 9), (30, 40, 9)]
    assert (problem.banks[0].closes, problem.banks[0].fleet) == (100, {"vehicle": 2})
    assert cost(problem, routes=[Route("1", "vehicle", ("2",))], dropoffs={"3": "1"}) == pytest.approx(2 * 5.3 + 17)


def read_costs(path):
    return read_expected(path, "cost")


def test_an_empty_cell_is_not_known(saved):
    assert read_costs(saved("problem,cost\na,1.5\nb,\n")) == {"a": [1.5], "b": [None]}


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_location_routing, LOCATION_ROUTING[:-4], "call for 19 numbers, but there are 18"),
        (read_location_routing, LOCATION_ROUTING.replace("70", "7O"), "line 10: .*7O.* is not a number"),
        (read_location_routing, "2", "the counts of customers and depots"),
        (read_mixed_fleet, MIXED_FLEET.replace("HFVRP", "CVRP"), "TYPE .*HFVRP"),
        (read_mixed_fleet, MIXED_FLEET.replace("3 30\n", ""), "CAPACITY_SECTION has no row for 3"),
        (read_mixed_fleet, MIXED_FLEET.replace("2 1 1", "2 1"), "line 9: expected 3 numbers"),
        (read_prizes, PRIZES.replace("PRIZE_SECTION\n1 0\n2 4\n3 17\n", ""), "PRIZE_SECTION is missing"),
        (read_prizes, PRIZES.replace(": 50", ": many"), "CAPACITY: .*many.* is not a number"),
        (read_prizes, "<html>", "line 1: .* stands before any section"),
        (read_costs, "problem,price\na,1\n", "cost is missing"),
        (read_costs, "problem,cost\na,dear\n", "line 2: .*dear.* is not a number"),
    ],
    ids=lambda value: str(getattr(value, "__name__", value))[:20],
)
def test_a_bad_file_is_refused_by_name_and_cause(saved, read, text, cause):
    with pytest.raises(InputError, match=rf"tiny\.txt: .*{cause}"):
        read(saved(text))
