import math
import random
import statistics
from dataclasses import replace

import pytest
import shapely

from benchmarks.addresses import errors_of, real_case
from geodata.addresses.placing import located
from geodata.gazetteer import Feature, Gazetteer
from geodata.reading import read_banks, read_residents, summarise
from geodata.scenario import Scenario, Waiting
from solver import InputError
from tests.geodata.addresses.town import BLOCK, home, metres, placed, town

NO_MAP = Scenario(banks=(), residents=())


@pytest.mark.parametrize(
    ("address", "by", "near", "within"),
    [
        ("Celeban UH 3/838 Tahunan Umbulharjo", "hamlet", (200, 200), 200),
        ("umbulharjo, tahunan, tjeleban", "hamlet", (200, 200), 200),
        ("Jl. Prof. Herman Yohanes 12", "street", (3200, 3400), 120),
        ("Jln Sukun Utara, Mujamuju", "street", (700, 1800), 120),
        ("Jalan Sukun Selatan", "street", (700, 1200), 120),
        ("Gg. Mawar, Cokrodiningrtan", "street", (3900, 3800), 150),
        ("Gg. Mawar, Tahunan", "street", (900, 800), 150),
        ("Sapen", "hamlet", (300, 1700), 150),
        ("Muja-muju", "ward", (500, 1500), 150),
        ("Nowhere UH II/5", "ward", (500, 1500), 200),
        ("Jl. Celeban, Cokrodiningratan, Jetis", "ward", (3500, 3500), 150),
        ("Jetis", "ward", (2500, 3500), 200),
        ("Kec. Umbulharjo", "district", (500, 1000), 450),
        ("Kel. Kota Baru", "ward", (3500, 500), 150),
        ("Padang Bulan", "ward", (3500, 1500), 150),
        ("Prov. DIY Kodya Yogyakata Tahunan", "ward", (500, 500), 150),
        ("KelTahunanKecUmbulharjo", "ward", (500, 500), 150),
        ("Tahnan, Kodya Yogykt", "ward", (500, 500), 150),
        ("Pd. Bulan", "ward", (3500, 1500), 150),
        ("Cokro, Kec. Jetis", "ward", (3500, 3500), 150),
        ("Tahanin Umbulharjo", "ward", (500, 500), 200),
        ("Bulan, Ledok, Paddang", "ward", (3500, 1500), 150),
        ("Jl. Raya Jogja-Solo, Tahunan", "ward", (500, 500), 150),
        ("Jl. Raya Magelang", "street", (2200, 2000), 120),
        ("Tahunan, depan RM Padang", "ward", (500, 500), 150),
        ("Soto Semarang, Tahunan, Umbulharjo", "ward", (500, 500), 150),
        ("Rumah Ibu Sri Mawar, Tahunan", "ward", (500, 500), 150),
    ],
)
def test_an_address_is_placed_by_the_finest_thing_that_fits(address, by, near, within):
    place = placed(address)
    assert place.placed_by == by
    assert math.dist(metres(place), near) < within


def test_the_radius_grows_as_the_address_says_less():
    radii = [placed(text).within_m for text in ("Jl. Celeban, Tahunan", "Tahunan", "Kec. Umbulharjo")]
    assert radii[0] < 350 < radii[1] < 650 < radii[2]


def test_lor_and_kidul_take_their_sides_of_a_ward():
    assert metres(placed("Tahunan Lor"))[1] > 600 > 400 > metres(placed("Tahunan Kidul"))[1]


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        (None, "It has no address"),
        ("RT 01 RW 02", "only numbers"),
        ("Gang Tak Dikenal", "Nothing in its address"),
        ("Gang Mawar", "far apart"),
        ("Jl. Celeban 3, Surabaya", "in Surabaya"),
        ("Jetis, Bantul", "in Bantul"),
        ("Desa Jetis, Kec. Jetis, Kab. Ponorogo", "in Ponorogo"),
        ("Jl. Celeban 3, Kel. Gilingan", "ward is not on the loaded map"),
        ("Jl. Magelang 20, Mlati, Sleman", "ward is not on the loaded map"),
        ("Jl. Magelang Km 15", "kilometre post"),
        ("Jl. Slamet Riyadi", "only somewhat like"),
    ],
)
def test_a_row_that_cannot_be_placed_waits_with_its_reason(address, cause):
    result = located([home(1, address)], town())
    assert result.rows == [home(1, address)]
    assert cause in result.reasons[0]


def test_a_few_familiar_streets_do_not_place_another_towns_list():
    others = [
        f"Jl. {name}" for name in ("Rajiman", "Sutami", "Yosodipuro", "Moewardi", "Sjahrir", "Sudiarto", "Kusmanto")
    ]
    rows = located([home(at, text) for at, text in enumerate(["Jl. Celeban", *others])], town()).rows
    assert all(isinstance(row, Waiting) for row in rows)
    assert placed("Jl. Celeban").placed_by == "street"


def test_rows_placed_together_are_spread_along_streets_whatever_their_order():
    rows = [home(at, "Tahunan") for at in range(60)]
    places = located(rows, town()).rows
    spots = [metres(place) for place in places]
    assert len(set(spots)) == 60
    assert all(min(abs(math.remainder(part, BLOCK)) for part in spot) < 1 for spot in spots)
    assert all(0 <= part <= 1000 for spot in spots for part in spot)
    assert statistics.stdev(east for east, _north in spots) > 100
    assert located(rows[::-1], town()).rows == places[::-1]


@pytest.mark.parametrize("scenario", [town, lambda: NO_MAP], ids=["map", "no map"])
def test_one_pin_in_each_rt_places_the_rest_and_the_radius_holds(scenario):
    draw = random.Random(1)
    centres = {rt: (1300 + rt % 4 * 250, 1300 + rt // 4 * 250) for rt in range(1, 17)}
    truths = [(rt, [draw.gauss(part, 70) for part in centres[rt]]) for _round in range(12) for rt in centres]
    rows = [home(at, None, spot if at < 16 else None, rt=str(rt), rw="5") for at, (rt, spot) in enumerate(truths)]
    places = located(rows, scenario()).rows
    assert places[:16] == rows[:16]
    assert {place.placed_by for place in places[16:]} == {"rt"}
    gaps = [math.dist(metres(place), spot) for place, (_rt, spot) in zip(places, truths, strict=True)][16:]
    assert statistics.median(gaps) < 170
    assert statistics.mean(gap <= place.within_m for gap, place in zip(gaps, places[16:], strict=True)) > 0.75
    assert max(place.within_m for place in places[16:]) < 600


@pytest.mark.parametrize(
    ("address", "by", "near"),
    [
        ("Kemuning No. 4 RT 3 RW 1 Tahunan", "address", (850, 150)),
        ("RT 03/RW 01, Tahunan", "rt", (850, 150)),
        ("RT 2 RW 1 Tahunan", "rw", (850, 150)),
        ("Kemuning", "neighbours", (850, 150)),
        ("RT 3 RW 1 Cokrodiningratan", "ward", (3300, 3700)),
    ],
)
def test_a_pin_teaches_its_own_house_units_and_hamlet_only(address, by, near):
    pin = home(1, "Kemuning No. 4 RT 3 RW 1 Tahunan", (850, 150))
    place = located([pin, home(2, address)], town()).rows[1]
    assert place.placed_by == by
    assert math.dist(metres(place), near) < 250


def test_bare_numbers_mean_nothing_in_a_list_of_many_wards():
    pins = [home(1, "RT 3 RW 1 Tahunan", (850, 150)), home(2, "Jetis", (2500, 3500)), home(3, "Mujamuju", (500, 1500))]
    assert isinstance(located([*pins, home(4, "RT 3 RW 1")], town()).rows[3], Waiting)
    assert located([pins[0], home(4, "RT 3 RW 1")], town()).rows[1].placed_by == "rt"


HAMLETS = {
    "Ngemplak Lor": "NGEMPLAKLOR",
    "Ngemplak Kidul": "Ngemplak Kidul, depan Toko Barokah",
    "Sumber Rejo": "Sumberrejo",
    "Dusun II": "Dsn. 2",
    "Dusun III": "Dusun III",
}


@pytest.mark.parametrize("village", ["", ", Kel. Tahunan"])
def test_where_each_hamlet_has_an_rt_1_a_pin_teaches_its_own_hamlet(village):
    middles = zip(HAMLETS, [(200, 150), (800, 150), (200, 750), (800, 750), (500, 450)], strict=True)
    units = [(name, rt, (east, north + 50 * rt)) for name, (east, north) in middles for rt in (1, 2)]
    pins = [
        home(at, f"{name}{village}, rumah Pak Dukuh", spot, rt=str(rt)) for at, (name, rt, spot) in enumerate(units)
    ]
    asked = [home(20 + at, HAMLETS[name] + village, rt=str(rt)) for at, (name, rt, _spot) in enumerate(units)]
    *places, unpinned = located([*pins, *asked, home(40, f"Krajan{village}", rt="1")], town()).rows[len(pins) :]
    assert all(math.dist(metres(place), unit[2]) < 120 for place, unit in zip(places, units, strict=True))
    assert isinstance(unpinned, Waiting) or unpinned.placed_by != "rt"


def test_a_huge_outline_does_not_spoil_the_small_ones():
    huge = Feature("district", ("Nusantara",), shapely.box(95, -11, 141, 6))
    scenario = replace(NO_MAP, areas=Gazetteer((*town().areas.features, huge)))
    assert math.dist(metres(placed("Tahunan", scenario)), (500, 500)) < 150


def test_neighbours_of_a_pin_on_the_date_line_stay_on_earth():
    rows = [home(at, "RT 1") for at in range(40)]
    places = located([rows[0].at(-16.8, 179.9999), *rows[1:]], NO_MAP).rows
    assert {round(place.lon) for place in places} == {-180, 180}


@pytest.mark.parametrize(("cell", "radius"), [("360", 360), ("1.250 m", 1250), ("360.5", 360), ("far", None)])
def test_a_saved_radius_reads_back(cell, radius):
    table = f"name,lat,lon,placed_by,within_m\nA,-7.8012,110.3712,ward,{cell}\n"
    assert read_residents(table.encode()).places[0].within_m == radius


def test_a_rough_row_does_not_teach_as_a_pin_does():
    rough = replace(home(1, "RT 3 RW 1", (850, 150)), placed_by="ward", within_m=500)
    result = located([rough, home(2, "RT 3 RW 1")], town())
    assert result.rows == [rough, home(2, "RT 3 RW 1")]


def test_a_hamlet_that_no_map_names_takes_its_ward_from_other_rows():
    rows = located([home(1, "Darakan, Cokrodiningratan"), home(2, "Darakan")], town()).rows
    assert rows[1].placed_by == "neighbours"
    assert math.dist(metres(rows[1]), (3500, 3500)) < 300


def test_a_persons_name_in_two_addresses_does_not_bring_them_together():
    rows = located([home(1, "Rumah Bu Siti, Cokrodiningratan"), home(2, "Rumah Bu Siti")], town()).rows
    assert isinstance(rows[1], Waiting)


def test_rws_run_from_the_north_unless_the_wards_rows_show_otherwise():
    asked = [home(1, "RW 1 Tahunan"), home(2, "RW 14 Tahunan")]
    first, last = (metres(row)[1] for row in located(asked, town()).rows)
    assert first > 600 > 400 > last
    pins = [home(rw, f"RW {rw} Tahunan", (500, rw * 70)) for rw in (3, 4, 5, 10, 11, 12)]
    first, last = (metres(row)[1] for row in located([*asked, *pins], town()).rows[:2])
    assert first < 400 < 600 < last


def test_a_member_pinned_before_keeps_the_pin_in_a_new_file():
    pinned = home(1, "Tahunan", (850, 150))
    rows = located([home(1, "Tahunan"), home(2, "Tahunan")], replace(town(), residents=(pinned,))).rows
    assert rows[0] == pinned
    assert rows[1].placed_by == "ward"


LIST = b"Nama,Jalan,No Rumah,Kelurahan,Lintang,Bujur\nA,Jl. Celeban,4,Tahunan,,\nB,,,,,\nC,,,Jetis,-7.7901,110.3812\n"


def test_a_file_keeps_every_row_in_order_and_says_what_became_of_each():
    reading = read_residents(LIST, locate=town())
    (_, rough), (_, waiting), (_, exact) = reading.every_row()
    assert (rough.address, rough.placed_by) == ("Jl. Celeban No. 4, Kel. Tahunan", "street")
    assert (waiting.details.id, waiting.details.name) == ("2", "B")
    assert (exact.id, exact.lat, exact.placed_by) == ("3", -7.7901, None)
    assert "Row 3: It waits for a position. It has no address." in summarise(reading.notes)


def test_without_locate_the_refusal_and_the_notes_name_the_column_and_the_flag():
    with pytest.raises(InputError, match=r"no column holds coordinates.*addresses in Alamat: use --locate"):
        read_banks(b"Nama,Alamat\nMelati,Jl. Celeban 4\n")
    assert any("in Jalan, Kelurahan: use --locate" in note for note in summarise(read_residents(LIST).notes))


def test_a_list_with_neither_is_refused_without_the_offer():
    with pytest.raises(InputError, match="no column holds coordinates") as refusal:
        read_banks(b"Nama,Kapasitas\nMelati,400\n", locate=town())
    assert "--locate" not in str(refusal.value)


def test_the_citys_real_addresses(shared):
    gaps, radii = errors_of(*real_case(shared / "data"))
    assert len(gaps) == 60
    assert statistics.median(gaps) < 250
    assert (gaps <= 1000).mean() >= 0.95
    assert statistics.median(radii) < 700
    assert (gaps <= radii).mean() >= 0.8


def test_a_member_with_no_address_keeps_the_pin_too():
    pinned = home(1, None, (850, 150))
    assert located([home(1, None)], replace(town(), residents=(pinned,))).rows == [pinned]


def test_any_jumble_of_words_is_placed_or_waits_with_a_reason():
    draw = random.Random(2)
    words = "Jl. Gg Kel. Kec Dusun Kab. RT RW 04 0 / , ( UH III No. km ² Pak Lor Celeban Sapen Jetis Tahunan Bantul"
    rows = [home(number, " ".join(draw.choices(words.split(), k=draw.randint(1, 9)))) for number in range(80)]
    result = located([*rows, home(80, "Celeban RT 04", at=(100, 200))], town())
    assert {at for at, row in enumerate(result.rows) if isinstance(row, Waiting)} == set(result.reasons)
    assert 10 < len(result.reasons) < 70
