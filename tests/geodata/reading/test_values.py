import pytest

from geodata.reading import read_banks, read_residents
from geodata.scenario import BankSite
from solver.messages import InputError
from tests.geodata.reading.samples import csv_of, noted, read_rows, said, text_of


def read_column(header, *cells, **choices):
    rows = ([f"Rumah {at}", -7.801234, 110.364567, cell] for at, cell in enumerate(cells))
    return read_rows(["nama", "lat", "lon", header], *rows, **choices)


def values(reading, field):
    return [getattr(place, field) for place in reading.places]


WEIGHTS = {"4.5": 4.5, "4,5": 4.5, "4,5 kg": 4.5, "4.5Kg": 4.5, "± 5 kg": 5, "500 gr": 0.5, "5 ons": 0.5, "0": 0}
WEIGHTS |= {"1/2 kg": 0.5, "2½": 2.5, "0,5 kuintal": 50, "1.250,5": 1250.5, "1,250.5": 1250.5, "0,125": 0.125}


@pytest.mark.parametrize(("cell", "kg"), WEIGHTS.items())
def test_weights(cell, kg):
    reading = read_column("Berat", cell)
    assert (values(reading, "waste"), noted(reading, "repair")) == ([kg], [])


@pytest.mark.parametrize(("cell", "kg"), [("3-5 kg", 5), ("1.250", 1.25), ("1.500 g", 1.5), ("8 kg/bulan", 8)])
def test_a_weight_with_two_readings_is_reported(cell, kg):
    reading = read_column("Berat", cell)
    assert (values(reading, "waste"), noted(reading, "repair")) == ([kg], [2])


def test_the_header_gives_the_unit_and_the_column_the_decimal_mark():
    assert values(read_column("Berat (gram)", "4500", "2 kg"), "waste") == [4.5, 2]
    assert values(read_column("Berat", "4,5", "1.250", "1,250"), "waste") == [4.5, 1250, 1.25]


WINDOWS = {
    "08:00-10:00": (480, 600),
    "08.00–10.00 WIB": (480, 600),
    "8.30 s/d 10.15": (510, 615),
    "Pukul 08.00 WITA s.d. 10.00 WITA": (480, 600),
    "jam 8 sampai jam 10": (480, 600),
    "8-10": (480, 600),
    "0800-1000": (480, 600),
    "8am-1pm": (480, 780),
    "9:30 a.m. to 12:00 p.m.": (570, 720),
    "1-3 siang": (780, 900),
    "10-2": (600, 840),
    "5-7 pm": (1020, 1140),
    "7-9 malam": (1140, 1260),
    "8-1 siang": (480, 780),
    "Senin - Jumat, 08.00 - 16.00": (480, 960),
    "Pagi (08.00-10.00)": (480, 600),
    "sebelum jam 10": (None, 600),
    "setelah 13.00": (780, None),
    "08.00 - selesai": (480, None),
    "18:00-00:00": (1080, 1440),
    "kapan saja": (0, 1440),
    "pagi": (360, 660),
    "pagi hari": (360, 660),
    "08.00-10.00, 13.00-15.00": (480, 600),
}


@pytest.mark.parametrize(("cell", "window"), WINDOWS.items())
def test_windows(cell, window):
    (home,) = read_column("Jam Jemput", cell).places
    assert (home.earliest, home.latest) == window


@pytest.mark.parametrize(
    "cell", ["08:30", "8.30", "8,30", "8.3", "8.5", "08:30:00", "0830", "830", "8:30 AM", "0.354166667", "8h30"]
)
def test_times(cell):
    assert values(read_column("Jam Mulai", cell, "1000"), "earliest") == [510, 600]


def test_times_with_a_date_or_counted_in_minutes():
    assert values(read_column("start", "2026-03-02T08:30:00+07:00", "2/3/2026 09:00"), "earliest") == [510, 540]
    assert values(read_column("earliest", "480", "600"), "earliest") == [480, 600]


@pytest.mark.parametrize(
    ("service", "cells"),
    [
        ("pickup", ["Dijemput", "JEMPUT", "di jemput", "Pick-up", "pick up", "dijmput", "diambil", "1", "Tipe 1"]),
        ("self", ["Antar sendiri", "self-delivery", "Setor", "mandiri", "drop off", "antar sendri", "tidak dijemput"]),
        ("flexible", ["Fleksibel", "flexible.", "flexibel", "bebas", "Keduanya", "antar/jemput", "either", "3"]),
    ],
)
def test_services(service, cells):
    assert values(read_column("Layanan", *cells), "service") == [service] * len(cells)


def test_yes_and_no_answer_the_headers_question():
    assert values(read_column("Dijemput?", "Ya", "tidak"), "service") == ["pickup", "self"]
    assert values(read_column("Antar sendiri", "TRUE", "false"), "service") == ["self", "pickup"]
    assert values(read_column("Pickup type", "1", "2"), "service") == ["pickup", "self"]


@pytest.mark.parametrize(
    ("header", "field", "cell"),
    [
        ("Berat", "waste", "2 karung"),
        ("Berat", "waste", "#REF!"),
        ("Layanan", "service", "ambil sendiri"),
        ("Layanan", "service", "tidak antar"),
        ("Jam Mulai", "earliest", "25:00"),
        ("Jam Jemput", "earliest", "2026-08-10"),
    ],
)
def test_what_is_not_understood_takes_the_default_and_is_quoted(header, field, cell):
    reading = read_column(header, cell, "")
    assert values(reading, field) == [None, None]
    assert [(note.kind, note.row) for note in reading.notes if note.row] == [("doubt", 2), ("default", 3)]
    assert any(cell in note.message for note in reading.notes)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Berat", cell) for cell in ("-4", "−4 kg", "(4)", "NaN", "inf", "1e999")]
    + [("Jam Jemput", "12:00-09:00"), ("Jam Mulai", "-8"), ("Durasi", "-5")],
)
def test_values_that_no_plan_can_use_are_refused_by_row_and_column(header, cell):
    with pytest.raises(InputError, match=f"list.csv: row 3, column {header}"):
        read_column(header, "", cell, name="list.csv")


def test_stop_times():
    assert values(read_column("Lama berhenti", "10", "5 menit", "0:15", "0,5 jam"), "service_time") == [10, 5, 15, 30]


def test_a_residents_bank_is_found_by_id_or_name():
    names = {"01": "Bank Sampah Melati", "02": "Mawar", "03": "Mawar"}
    banks = [BankSite(id=key, name=name, lat=-7.8, lon=110.36) for key, name in names.items()]
    reading = read_column("Bank Sampah", "02", "1", "BS MELATI", "Mawar", "Dahlia", "", banks=banks)
    assert (values(reading, "bank"), noted(reading, "doubt")) == (["02", "01", "01", None, None, None], [5, 6])


BANK_HEADER = [
    "Nama Bank Sampah",
    "Lat",
    "Lng",
    "Kapasitas",
    "Jam Operasional",
    "Jumlah Gerobak",
    "Biaya Buka",
    "Status",
]


def test_a_banks_own_figures():
    rows = [
        ["A", -7.801, 110.361, "1.500", "Sabtu 08.00-12.00", "3 unit", "Rp 50.000,-", "Aktif"],
        ["B", -7.802, 110.362, "0,5 ton", "", "0", "75rb", "Tidak Aktif"],
    ]
    banks = read_banks(text_of([BANK_HEADER, *rows]).encode()).places
    assert [(b.capacity, b.opens, b.closes, b.fleet, b.opening_cost, b.closed) for b in banks] == [
        (1500, 480, 720, {"cart": 3}, 50_000, False),
        (500, None, None, {"cart": 0}, 75_000, True),
    ]


@pytest.mark.parametrize(("capacity", "carts", "cause"), [("0", "1", "above zero"), ("9", "1,5", "whole number")])
def test_a_bank_that_cannot_be(capacity, carts, cause):
    with pytest.raises(InputError, match=cause):
        read_banks(text_of([BANK_HEADER, ["A", -7.801, 110.361, capacity, "", carts, "", ""]]).encode())


def test_a_note_names_the_service_in_words_that_can_be_translated():
    assert "was read as Pick-up" in said(read_residents(csv_of("Layanan", "antar jemput")), "repair")
