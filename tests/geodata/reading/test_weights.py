import pytest

from tests.geodata.reading.samples import read_rows


@pytest.mark.parametrize(
    ("cells", "visit", "month", "doubted"),
    [
        ({"Berat per bulan": "10", "Frekuensi": "Mingguan"}, 2.5, 10, False),
        ({"Sampah (kg/bulan)": "10", "Frekuensi": "2x sebulan"}, 5, 10, False),
        ({"kg per month": "10"}, 10, 10, False),
        ({"Berat": "10 kg sebulan", "Frekuensi": "Mingguan"}, 2.5, 10, False),
        ({"Berat (kg/minggu)": "3", "Frekuensi": "Dua mingguan"}, 6, 12, False),
        ({"Sampah mingguan": "3", "Frekuensi": "Dua mingguan"}, 6, 12, False),
        ({"Berat per 2 minggu": "6", "Frekuensi": "Dua mingguan"}, 6, None, True),
        ({"Berat tiga bulan": "30", "Frekuensi": "Mingguan"}, 30, None, True),
        ({"Berat per 1 bulan": "8", "Frekuensi": "Mingguan"}, 2, 8, False),
        ({"Berat (kg/hari)": "0.5", "Frekuensi": "Mingguan"}, 0.5, None, True),
        ({"Berat (kg/hari)": "0.5"}, 0.5, None, False),
        ({"Berat": "3 kg/minggu"}, 3, None, True),
        ({"Berat": "3", "Frekuensi": "Mingguan"}, 3, None, False),
        ({"Berat": "", "Berat per bulan": "8", "Frekuensi": "Mingguan"}, 2, 8, False),
        ({"Berat": "2", "Berat per bulan": "8", "Frekuensi": "Mingguan"}, 2, 8, False),
        ({"Berat": "3", "Berat per bulan": "8", "Frekuensi": "Mingguan"}, 3, None, True),
    ],
)
def test_a_months_weight_is_shared_among_the_visits(cells, visit, month, doubted):
    reading = read_rows(["Nama", "Lat", "Lon", *cells], ["Sri", -7.801234, 110.364567, *cells.values()])
    (home,) = reading.places
    assert (home.waste, home.monthly_waste) == (visit, month)
    assert any(note.kind == "doubt" for note in reading.notes) == doubted


def test_the_users_choice_of_a_weight_covers_the_months_too():
    rows = ["Nama", "Lat", "Lon", "Berat per bulan"], ["Sri", -7.801234, 110.364567, "8"]
    assert read_rows(*rows, columns={"waste": None}).places[0].waste is None
    assert read_rows(*rows, columns={"waste": "D"}).places[0].monthly_waste == 8
