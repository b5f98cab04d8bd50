import pytest

from solver import Bank, InputError
from tests.solver.builders import resident
from tests.solver.formats.samples import SOLOMON

TABLE = SOLOMON[SOLOMON.index("    0 ") :]


def test_the_first_row_is_the_depot(read):
    day = read(SOLOMON)
    assert day.banks == (Bank(id="0", x=0, y=0, opens=0, closes=100, fleet={"vehicle": 2}),)
    assert day.residents[1] == resident("2", -3.5, y=4, waste=6, service_time=1, earliest=20, latest=60)
    assert [(kind.capacity, kind.fixed_cost, kind.distance_cost) for kind in day.vehicles] == [(20, 0, 1)]


@pytest.mark.parametrize(
    "heading",
    [
        "day\nvehicle\nnumber\tcapacity\n2\t20.0\ncustomer\ncust no. xcoord. ycoord. demand ready time due date",
        "VEHICLE NUMBER 2\nCAPACITY 20\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY\nTIME DUE DATE SERVICE TIME",
        "# A copy\nday\nVEHICLE CAPACITY: 20\nNUMBER OF VEHICLES: 2\nCUSTNO X_COORD Y_COORD DEMAND READY_TIME",
        "VEHICLES\nCAPACITY NUMBER\n20 2\n-----",
        "day\n2 20",
        "2 20",
    ],
)
def test_the_headings_may_vary(read, heading):
    assert read(f"{heading}\n{TABLE}EOF\n") == read(SOLOMON)


@pytest.mark.parametrize("name", ["c1_2_1", "X101", "101", "Name: R1 25", "vehicles_3"])
def test_any_first_line_is_the_name(read, name):
    assert read(SOLOMON.replace("day", name)).name == name


def test_without_a_number_there_is_a_vehicle_for_everyone(read):
    assert read(SOLOMON.replace("NUMBER", "").replace("  2          20", "20")).banks[0].fleet == {"vehicle": 3}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("  2          20", "2", "CAPACITY is missing"),
        ("  2          20", "2.5 20", "line 5: NUMBER must be a whole number"),
        ("  2          20", "2 20 90", "line 5: '90' is no part"),
        ("CUSTOMER\n", "DISTANCE 90\n", "line 7: 'DISTANCE' is no part"),
        ("DEMAND   READY TIME", "READY TIME DEMAND", "line 8: the columns must be in the order"),
        ("0          0        100", "4 0 100", "line 10: the first place must be the depot"),
        ("60          1", "60", "line 12: expected 7 numbers, but found 6"),
        ("60          1", "60 1 0 2", "line 12: expected 7 numbers, but found 9"),
        ("-3.5", "-3,5", "line 12: '-3,5' is not a number"),
        ("20         60", "70 60", "line 12: earliest .* is after"),
        ("2      -3.5", "1 -3.5", "line 12: node 1 was already given in line 11"),
        (TABLE, "", "CUSTOMER is missing"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_is_refused_with_its_line(read, old, new, cause):
    with pytest.raises(InputError, match=rf"day\.txt: {cause}"):
        read(SOLOMON.replace(old, new))
