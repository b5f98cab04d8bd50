"""Files that people published, read where they lie."""

from collections import Counter

import pytest

from geodata.reading import read_banks, read_residents
from solver.messages import InputError
from tests.geodata.reading.samples import noted, points_of


@pytest.mark.parametrize(
    ("name", "count", "south", "north"),
    [
        ("userfiles/bandung.csv", 154, -6.97, -6.85),
        ("userfiles/semarang.xlsx", 66, -7.09, -7.0),
        ("userfiles/pekanbaru.geojson", 100, 0.43, 0.59),
        ("userfiles/malang-utm.json", 35, -8.29, -7.85),
        ("userfiles/ntb-lost-decimals.csv", 71, -8.97, -8.14),
        ("yogyakarta/banks.kmz", 479, -7.84, -7.77),
    ],
)
def test_banks(shared, name, count, south, north):
    reading = read_banks(shared / "data" / name, near=[(-7.8, 110.37)])
    lats = [lat for lat, _lon in points_of(reading)]
    assert (len(lats), round(min(lats), 2), round(max(lats), 2)) == (count, south, north)
    assert "name" in reading.columns


def test_repairs_and_rows_without_a_position_are_reported(shared):
    reading = read_banks(shared / "data/userfiles/ntb-lost-decimals.csv")
    assert (noted(reading, "repair"), noted(reading, "skipped")) == ([2, 3, 5, 10], [29, 32, 49])


def test_residents_typed_in_many_ways_read_the_same(shared):
    readings = {read_residents(path).places for path in (shared / "data/userfiles").glob("residents-*")}
    assert [len(places) for places in readings] == [12]


def test_a_coordinators_files(shared):
    (bank,) = read_banks(shared / "data/userfiles/coordinator/bank.csv").places
    assert (bank.open_days, bank.opens, bank.closes) == (("sat", "sun"), 480, 840)
    homes = read_residents(shared / "data/userfiles/coordinator/members.xlsx").places
    assert Counter(home.frequency for home in homes) == {"monthly": 144, "fortnightly": 72, "weekly": 24}
    assert all(home.address and home.phone and home.rt and home.rw for home in homes)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("surakarta-no-coordinates.xlsx", "no column holds coordinates"), ("link-only.kml", "only a link.*Export")],
)
def test_refusals(shared, name, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_banks(shared / "data/userfiles" / name)
