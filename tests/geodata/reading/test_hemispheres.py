import json

import pytest

from geodata.reading import read_residents
from tests.geodata.reading.samples import noted, points_of, read_rows

BOTH_SIDES = [(-0.041234, 109.312345), (0.032345, 109.323456)]


def read_form(header, row, letters=("S", "N")):
    rows = [
        row.format(lat=abs(lat), lon=lon, h=letter).split("|")
        for (lat, lon), letter in zip(BOTH_SIDES, letters, strict=True)
    ]
    return read_rows(*([header.split("|")] if header else []), *rows)


@pytest.mark.parametrize(
    ("header", "row", "letters"),
    [
        ("Nama|Lat|Lon|Hemisphere", "A|{lat}|{lon}|{h}", ("Southern", "Northern")),
        ("Nama|Lat|Lon|Side of the equator", "A|{lat}|{lon}|{h}", "SN"),
        ("Nama|Lintang|Keterangan|Bujur", "A|{lat}|{h}|{lon}", "SU"),
        ("Nama|Lat|N/S|Lon|E/W", "A|{lat}|{h}|{lon}|E", "SN"),
        ("Nama|LS/LU|Lintang|BT/BB|Bujur", "A|{h}|{lat}|BT|{lon}", ("LS", "LU")),
        ("Nama|Lintang|Bujur|Belahan Bumi", "A|{lat}|{lon}|{h}", ("Selatan", "Utara")),
        ("Nama|Lintang|Bujur|Ket", "A|{lat}|{lon}|{h}", ("L.S.", "Lintang Utara")),
        ("Nama|Lintang||Bujur|", "A|{lat}|{h}|{lon}|T", "SU"),
        ("Nama|Lintang|Lintang|Bujur|Bujur", "A|{lat}|{h}|{lon}|BT", ("LS", "LU")),
        ("Name|GPSLatitudeRef|GPSLatitude|GPSLongitudeRef|GPSLongitude", "A|{h}|{lat}|East|{lon}", ("South", "North")),
        ("Nama|Y|X|Arah", "A|{lat}|{lon}|{h}", ("LS/BT", "LU/BT")),
        ("Nama|Koordinat|Hemisphere", "A|{lat}, {lon}|{h}", "sn"),
        ("Nama|Koordinat|Hemisphere", "A|{lat}, {lon}|{h}, E", "SN"),
        ("", "Sri|{lat}|{h}|{lon}|E", "SN"),
    ],
)
def test_a_hemisphere_in_its_own_column(header, row, letters):
    assert points_of(read_form(header, row, letters)) == BOTH_SIDES


@pytest.mark.parametrize(
    ("header", "letters"), [("Wilayah", ("Selatan", "Utara")), ("Ukuran", "SS"), ("Kecamatan", ("Selatan", "Timur"))]
)
def test_other_columns_with_such_words_move_nothing(header, letters):
    reading = read_form(f"Nama|Lat|{header}|Lon", "A|{lat}|{h}|{lon}", letters)
    assert [lat for lat, _lon in points_of(reading)] == [0.041234, 0.032345]


def test_after_degrees_minutes_and_seconds_and_in_the_west():
    header = ["Nama", "Lintang", "Menit", "Detik", "U/S", "Bujur", "Menit", "Detik", "T/B"]
    assert points_of(read_rows(header, ["A", 0, 3, 36, "S", 78, 30, 36, "B"])) == [(-0.06, -78.51)]


def test_a_column_for_each_side_of_the_equator():
    rows = [["Nama", "LS", "LU", "BT"], ["A", 0.041234, "", 109.312345], ["B", "", 0.032345, 109.323456]]
    assert points_of(read_rows(*rows)) == BOTH_SIDES


def test_in_records():
    records = [{"lat": abs(lat), "lon": lon, "lat_dir": "S" if lat < 0 else "N"} for lat, lon in BOTH_SIDES]
    assert points_of(read_residents(json.dumps(records).encode())) == BOTH_SIDES


def test_a_minus_is_not_undone_and_a_missing_or_contrary_letter_is_doubted():
    cells = [(-0.0411, "S"), (-0.0422, "N"), (0.0433, "Sel")]
    reading = read_rows(["Lat", "N/S", "Lon"], *([*row, 109.3123] for row in cells))
    assert ([lat for lat, _ in points_of(reading)], noted(reading, "doubt")) == ([-0.0411, -0.0422, 0.0433], [3, 4])
