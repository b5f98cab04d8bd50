import pytest
from pyproj import Transformer

from geodata.reading import read_banks
from solver.messages import InputError
from tests.geodata.reading.samples import POINTS, YOGYAKARTA, noted, points_of, read_rows

PLACE = (-7.803067, 110.388108)
PEKANBARU = [(0.512345, 101.441234), (0.523456, 101.452345), (0.481234, 101.423456), (0.561234, 101.431234)]
PONTIANAK = [(-0.026331, 109.342501), (0.012341, 109.331234), (-0.051234, 109.351234), (0.021234, 109.321234)]


def read_pairs(*pairs, header=("lat", "lon"), **choices):
    return read_rows(["nama", *header], *([f"Rumah {at}", *pair] for at, pair in enumerate(pairs)), **choices)


@pytest.mark.parametrize(
    "cell",
    [
        "-7.803067, 110.388108",
        "-7.803067,110.388108",
        "-7.803067 110.388108",
        "(-7.803067; 110.388108)",
        "[110.388108, -7.803067]",
        "-7,803067, 110,388108",
        "-7,803067,110,388108",
        "-7,803067 110,388108",
        "-7.803067 / 110.388108",
        "-7.803067 - 110.388108",
        "−7.803067, 110.388108",
        "- 7.803067, 110.388108",
        "'-7.803067, 110.388108",
        "-7.803067°, 110.388108°",
        "-7.803.067, 110.388.108",
        "-7803067, 110388108",
        "7.803067, 110.388108",
        "-7.803067 110.388108 114.2 4.9",
        "110.388108,-7.803067,0",
        "Lat: -7.803067 Long: 110.388108",
        "lng=110.388108, lat=-7.803067",
        "7.803067° S, 110.388108° E",
        "7,803067S 110,388108E",
        "S7.803067 E110.388108",
        "110.388108 BT, 7.803067 LS",
        "7°48'11.041\"S 110°23'17.189\"E",
        "7°48'11.041\"S110°23'17.189\"E",
        "7° 48′ 11,041″ LS, 110° 23′ 17,189″ BT",
        "07º48’11.041’’ LS - 110º23’17.189’’ BT",
        "S 07 48 11.041 E 110 23 17.189",
        "S7°48.18402' E110°23.28648'",
        "-7°48'11.041\", 110°23'17.189\"",
        "POINT (110.388108 -7.803067)",
        "SRID=4326;POINT Z(110.388108 -7.803067 0)",
        '{"type":"Point","coordinates":[110.388108,-7.803067]}',
        "geo:-7.803067,110.388108?z=17",
        "https://maps.google.com/?q=-7.803067,110.388108",
        "lokasi: https://maps.google.com/maps?q=-7.803067%2C110.388108&z=17&hl=id",
        "https://maps.google.com/?q=-7.803067,110.388108 depan masjid",
        "https://www.google.com/maps/search/?api=1&query=-7.803067%2C110.388108",
        "https://www.google.com/maps/search/-7.803067,+110.388108?entry=tts",
        "https://www.google.com/maps/place/Bank/@-7.81,110.37,17z/data=!3m1!4b1!8m2!3d-7.803067!4d110.388108!16s",
        "https://www.google.com/maps/place/7%C2%B048'11.041%22S+110%C2%B023'17.189%22E/@-7.81,110.37,17z",
        "https://www.google.com/maps/dir/-7.79,110.36/-7.803067,110.388108/@-7.81,110.37,15z",
        "https://www.google.com/maps/dir//Bank/@-7.81,110.37,15z/data=!4m8!2m2!1d110.388108!2d-7.803067",
        "https://www.openstreetmap.org/?mlat=-7.803067&mlon=110.388108#map=17/-7.81/110.37",
        "https://maps.apple.com/?ll=-7.803067,110.388108&q=Rumah",
        "https://waze.com/ul?ll=-7.803067%2C110.388108&navigate=yes",
        "Rumah biru (-7.803067, 110.388108)",
    ],
)
def test_a_position_in_one_cell(cell):
    assert points_of(read_pairs([cell], header=["Koordinat"])) == [PLACE]


@pytest.mark.parametrize(
    "pair",
    [
        ("-7,803067", "110,388108"),
        ("-7.803067,", " 110.388108;"),
        ("-7. 803067", "110. 388108"),
        ("(7.803067)", "110.388108"),
        ("7.803067-", "110.388108"),
        ("-7.803067e0", "1.10388108E+2"),
        ("7 48 11.041 S", "110 23 17.189 T"),
        ("110°23'17.189\"E", "7°48'11.041\"S"),
        ("-7.803067, 110.388108", ""),
        ("https://maps.google.com/?q=-7.803067,110.388108", ""),
    ],
)
def test_two_cells_that_need_no_repair(pair):
    reading = read_pairs(*POINTS, pair)
    assert (points_of(reading)[-1], noted(reading, "repair")) == (PLACE, [])


@pytest.mark.parametrize(
    "pair",
    [
        PLACE[::-1],
        (7.803067, 110.388108),
        (110.388108, 7.803067),
        (-7.803067, -110.388108),
        (-7803067, 110388108),
        (7803067, 110388108),
        (-78030670, 110.388108),
        ("-78.030.670", "1.103.881.080"),
        ("-7,803,067", "110,388,108"),
        ("-7.803.067,00", "110.388.108,00"),
        ("-7.803067E+15", "1.10388108E+16"),
        (-78.03067, 110.388108),
        (-0.7803067, 110.388108),
        (-7.803067, 11.0388108),
        (-7.803067, 1103.88108),
        ("7°48'11.041\"", "110°23'17.189\""),
    ],
)
def test_a_slip_is_repaired_by_the_other_rows_and_reported(pair):
    reading = read_pairs(*POINTS, pair)
    assert points_of(reading) == [*POINTS, PLACE]
    assert set(noted(reading, "repair")) == {6}


@pytest.mark.parametrize("points", [PEKANBARU, PONTIANAK, [(3.591234, 98.671234)], [(10.771234, 106.701234)]])
def test_north_of_the_equator_and_astride_it_nothing_is_flipped(points):
    reading = read_pairs(*points, near=YOGYAKARTA)
    assert (points_of(reading), noted(reading, "repair")) == (points, [])


def test_a_national_list_and_a_province_across_the_equator_are_left_alone():
    nation = [*POINTS, (3.591234, 98.671234), (1.481234, 124.841234), (-2.531234, 140.711234), (0.512345, 101.441234)]
    riau = [*PEKANBARU * 3, (-0.531234, 101.571234)]
    for points in (nation, riau):
        assert points_of(read_pairs(*points)) == points


def test_lost_points_and_a_stray_minus_near_the_equator():
    reading = read_pairs(*PEKANBARU, (512345, 101441234), (-0.523456, 101.452345))
    assert points_of(reading)[4:] == PEKANBARU[:2]
    assert points_of(read_pairs(*PONTIANAK, (-26331, 109342501)))[-1] == PONTIANAK[0]


def test_a_minus_lost_on_every_row():
    assert points_of(read_pairs(*((-lat, lon) for lat, lon in POINTS))) == POINTS
    padang = [(0.951234, 100.351234), (0.941234, 100.361234)]
    assert points_of(read_pairs(*padang)) == padang
    assert points_of(read_pairs(*padang, near=[(-0.95, 100.35)])) == [(-lat, lon) for lat, lon in padang]
    assert points_of(read_pairs(*padang, header=("Lintang (LS)", "Bujur (BT)")))[0] == (-0.951234, 100.351234)


def test_a_few_rows_with_a_minus_outweigh_many_without():
    makassar = [(round(-5.141234 - at / 1000, 6), 119.421234) for at in range(7)]
    assert points_of(read_pairs(*makassar[:2], *((-lat, lon) for lat, lon in makassar[2:]))) == makassar


@pytest.mark.parametrize("points", [POINTS, PEKANBARU, [(-6.912345, 107.612345)], [(3.591234, 98.671234)]])
@pytest.mark.parametrize("near", [(), YOGYAKARTA])
@pytest.mark.parametrize("order", [1, -1])
def test_points_lost_on_every_row(points, near, order):
    typed = [(round(lat * 1e6), round(lon * 1e6))[::order] for lat, lon in points]
    assert points_of(read_pairs(*typed, near=near)) == points


def test_a_compass_letter_is_believed_and_a_far_row_is_pointed_out():
    reading = read_pairs(*POINTS, ("7.803067 N", "110.388108 E"), (-6.201234, 106.816666))
    assert points_of(reading)[4:] == [(7.803067, 110.388108), (-6.201234, 106.816666)]
    assert noted(reading, "doubt") == [6, 7]


@pytest.mark.parametrize(
    "pair",
    [
        ("", ""),
        (0, 0),
        (-7.803067, ""),
        ("-7,803067", ""),
        (-7.803067, 0),
        (0, 110.388108),
        (-7.803067, -7.803067),
        (-8, 110),
        ("dekat masjid", "#N/A"),
        ("7°75'11\"S", "110°23'17\"E"),
        (-555555555, 999999999),
        ("https://maps.app.goo.gl/AbC123xyz", ""),
    ],
)
def test_a_row_with_no_usable_position_is_left_out_and_reported(pair):
    reading = read_pairs(*POINTS, pair)
    assert (points_of(reading), noted(reading, "skipped")) == (POINTS, [6])


def test_the_centre_of_a_map_view_is_taken_with_a_warning():
    reading = read_pairs(["https://www.google.com/maps/@-7.803067,110.388108,17z"], header=["Link"])
    assert (points_of(reading), noted(reading, "doubt")) == ([PLACE], [2])


def test_a_link_stands_in_where_the_numbers_are_missing():
    link = "https://maps.google.com/?q=-7.803067,110.388108"
    reading = read_pairs(*((*point, "") for point in POINTS), ("", "", link), header=("lat", "lon", "Link Maps"))
    assert (points_of(reading), noted(reading, "repair")) == ([*POINTS, PLACE], [6])


def in_utm(points, code=32749):
    project = Transformer.from_crs(4326, code, always_xy=True).transform
    return [tuple(round(value, 3) for value in project(lon, lat)) for lat, lon in points]


def test_utm_with_its_zone_from_anywhere():
    grid = in_utm(POINTS)
    local = [[f"{value:,.3f}".translate(str.maketrans(",.", ".,")) for value in pair] for pair in grid]
    readings = [
        read_pairs(*grid, header=("X", "Y"), utm_zone="49s"),
        read_pairs(*grid, header=("Y", "X"), utm_zone="EPSG:32749"),
        read_pairs(*local, header=("Easting", "Northing"), near=YOGYAKARTA),
        read_pairs(*grid, header=("X (UTM 49S)", "Y (UTM 49S)")),
        read_pairs(*((*pair, "49 M") for pair in grid), header=("X", "Y", "Zona")),
        read_pairs(*([f"49M {x} mE {y} mS"] for x, y in grid), header=["UTM"]),
        read_pairs(*POINTS[:3], grid[3]),
    ]
    assert [points_of(reading) for reading in readings] == [POINTS] * len(readings)
    assert points_of(read_pairs(*in_utm(PEKANBARU, 32647), header=("x", "y"), utm_zone="47N")) == PEKANBARU


@pytest.mark.parametrize("near", [(), YOGYAKARTA])
@pytest.mark.parametrize(("points", "code"), [([(-6.912345, 107.612345)], 32748), (PEKANBARU, 32647)])
def test_utm_of_an_unknown_zone_is_refused(near, points, code):
    with pytest.raises(InputError, match="names no zone"):
        read_pairs(*in_utm(points, code), header=("X", "Y"), near=near)


def test_degrees_minutes_and_seconds_in_columns_of_their_own():
    text = "Nama,Lintang,,,Bujur,,\n,Derajat,Menit,Detik,Derajat,Menit,Detik\nA,7,48,11.041,110,23,17.189\n"
    assert points_of(read_banks(text.encode())) == [PLACE]


def test_positions_rounded_by_a_spreadsheet():
    assert any("two decimals" in note.message for note in read_pairs((-7.8, 110.39), (-7.81, 110.37)).notes)
    with pytest.raises(InputError, match="whole degrees"):
        read_pairs((-8, 110), (-8, 110))


def test_lost_points_with_uneven_digits_in_an_unknown_town_are_placed_with_a_warning():
    reading = read_pairs(("-6.901.234", "10.761.123"), ("-690.123", "107.611.234"), near=YOGYAKARTA)
    assert points_of(reading) == [(-6.901234, 107.61123), (-6.90123, 107.611234)]
    assert any("No row has a decimal point" in note.message for note in reading.notes)
