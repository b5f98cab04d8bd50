import pytest

from geodata.reading import read_residents
from solver.messages import InputError
from tests.geodata.reading.samples import csv_of, noted, said, table_of, text_of


def weights(content, **choices):
    return [home.waste for home in read_residents(content, **choices).places]


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Plastik|Kertas|Logam", "2|1,5|0,5", "-|3|"),
        ("plastic_kg|paper_kg|other_kg", "2|1.5|0.5", "|3|0"),
        ("Organik (kg)|Anorganik (kg)", "2|2", "1|2"),
        ("Berat Plastik (gram)|Berat Kardus (kg)|Saldo", "2500|1.5|9000", "500 gr|25 ons|100"),
        ("Plastik (kg)|Plastik (Rp)|Kaca (kg)|Harga Kaca per kg", "3|90|1|50", "1|30|2|50"),
        ("Plastik (kg)|Emberan (kg)|Kertas (kg)|Target (kg)", "1|2|1|9", "1|1|1|9"),
        ("Plastik|Kertas|Lain-lain|Jumlah", "1|2|1|150", "1|1|1|90"),
        ("Plastik|Kertas|Jelantah (liter)|Botol (pcs)", "2|2|1|7", "1|2|5|9"),
        ("Plastik (kg)|Kertas (kg)|Total (Rp)", "2|2|100", "1|2|50"),
        ("Cans (kg)|Paper (kg)|E-waste (kg)", "1|2|1", "1|1|1"),
        ("Kertas (kg)|Plastic bags (kg)|Botol 600 ml (kg)|Karung Kaca (25 kg)", "1|2|1|3", "1|1|1|2"),
        ("Plastik|Poin Plastik|Kertas|Nomor Buku", "2|20|2|11", "1|10|2|12"),
        ("Plastik (kg)|Umur|Kertas (kg)|Stok (kg)|Emisi (kg CO2e)", "2|40|2|9|9", "1|35|2|9|9"),
        ("Target Plastik (kg)|Plastik (kg)|Kertas (kg)|Total Bulan Lalu (kg)", "9|2|2|7", "9|1|2|8"),
        ("Plastik Jan|Kertas Jan|Plastik Feb|Kertas Feb", "2|2|5|5", "1|2|5|5"),
        ("Rata-rata Plastik (kg)|Rata-rata Kertas (kg)", "2|2", "1|2"),
        ("Plastik|Kertas|Jumlah Anggota Keluarga", "2|2|5", "1|2|4"),
        ("Plastik|Kertas|Setoran|Berat Badan", "2|2|150|60", "1|2|90|70"),
        ("Kertas|Plastik|Isi (kg)", "1|1|4", "0|1|3"),
        ("Kertas|Plastik|Volume Sampah kg per minggu", "2|1|4", "0|1|3"),
        ("Plastik|Kertas|Total", "2|2|4", "1|2|3"),
        ("Berat (kg)|Plastik (kg)|Kertas (kg)", "4|1|1", "|1|2"),
        ("Plastik (kg)|Kertas (kg)|Berat Keseluruhan", "1|1|4", "1|1|3"),
        ("Organik|Plastik|Kertas|Total Anorganik", "1|2|1|3", "1|1|1|2"),
        ("Total Plastik|Total Kertas", "2|2", "1|2"),
        ("Berat|Jenis/Plastik|Jenis/Kertas", "4|1|1", "3|0|1"),
        ("Plastik|Satuan|Kertas|Satuan", "20|ons|2|kg", "1|kg|2|kg"),
        ("Berat Kotor (kg)|Berat Lalu (kg)", "4|2", "3|1"),
    ],
)
def test_materials_are_added_up_and_nothing_else(header, first, second):
    assert weights(csv_of(header, first, second)) == [4, 3]


@pytest.mark.parametrize(
    ("upper", "lower", "cells"),
    [
        ("Berat (gram)||", "Plastik|Kertas|Emberan", "2000|1500|500"),
        ("Jenis Sampah (kg)|||", "Plastik|Kertas|Logam|Jumlah", "2|1|1|4"),
        ("Nilai (Rp)||Berat|", "Plastik|Kertas|Plastik|Kertas", "90|50|3|1"),
        ("Plastik||Kertas|", "Rp|Kg|Rp|Kg", "90|3|50|1"),
        ("Plastik|Kertas", "(ons)|(kg)", "30|1"),
    ],
)
@pytest.mark.parametrize("names_below", [False, True])
def test_a_header_of_two_rows(upper, lower, cells, names_below):
    header, *rows = table_of(upper, cells, cells)
    two = [header, ["", "", "", *lower.split("|")]]
    if names_below:
        two[0][:3], two[1][:3] = two[1][:3], two[0][:3]
    assert weights(text_of([*two, *rows]).encode()) == [4, 4]


def test_the_sum_is_told_and_the_user_can_choose_one_column():
    content = csv_of("Plastik (kg)|Kertas (kg)", "2|1", "|", "banyak|1")
    reading = read_residents(content)
    assert ([home.waste for home in reading.places], noted(reading, "doubt")) == ([3, None, 1], [4])
    assert "sum of these columns: Plastik (kg), Kertas (kg)." in said(reading, "layout")
    assert weights(content, columns={"waste": "Kertas (kg)"}) == [1, None, 1]


def test_a_months_materials_are_shared_among_the_visits():
    (home,) = read_residents(csv_of("Plastik (kg/bulan)|Kertas (kg/bulan)|Frekuensi", "5|3|mingguan")).places
    assert (home.monthly_waste, home.waste) == (8, 2)


def test_a_negative_part_is_refused():
    with pytest.raises(InputError, match=r"row 2, column Kertas.*negative"):
        weights(csv_of("Plastik|Kertas", "2|-1"))
