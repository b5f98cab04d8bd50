import subprocess
import sys

import pytest

from jemput.cli.main import main
from tests.geodata.reading.samples import xlsx


@pytest.fixture
def read(tmp_path, capsys):
    def run(content, kind, *flags):
        (tmp_path / "list.csv").write_bytes(content)
        code = main(["read", str(tmp_path / "list.csv"), "--as", kind, *flags])
        return code, *capsys.readouterr()

    return run


def test_the_table_goes_to_output_and_the_notes_to_errors(read):
    code, out, err = read(
        b"No;Nama;Lat;Long;Berat;Jam\n01;Sri;7,801234;110,364567;1125 g;8-10\n02;Joko;;;;\n", "residents"
    )
    assert (code, out.splitlines()) == (
        0,
        [
            "id,name,lat,lon,service,waste,earliest,latest,service_time,bank,"
            "frequency,possible_days,monthly_waste,address,phone,rt,rw",
            "01,Sri,-7.801234,110.364567,,1.1250,08:00,10:00,,,,,,,,,",
        ],
    )
    assert "list.csv: Row 3: “Joko” was left out" in err
    assert "list.csv: Row 2: A minus" in err


BANKS = b"nama,lat,lon,kapasitas,jam,gerobak,biaya,status\nMelati,-7.801,110.361,1.500,8-12,3,Rp 50.000,tutup\n"
BANKS += b"Mawar,-7.802,110.362,,Senin-Jumat 8-15; Sabtu ke-2 8-12,,,\n"
MEMBERS = b"nama,lat,lon,kg/bulan,frekuensi,alamat,hp,rt/rw\nSri,-7.801,110.361,10,tiap Sabtu,Gang 1,+62800,04/05\n"


def test_days_and_contacts_come_last(read):
    assert read(BANKS, "banks")[1].endswith("08:00,15:00,,,open,Monday–Friday; 2nd Saturday,Saturday 08:00–12:00,,,\n")
    assert read(MEMBERS, "residents")[1].endswith(",2.5,,,,,Weekly,Saturday,10,Gang 1,+62800,04,05\n")


@pytest.mark.parametrize(
    ("make", "kind"), [(xlsx, "residents"), (lambda: BANKS, "banks"), (lambda: MEMBERS, "residents")]
)
def test_what_it_prints_reads_back_the_same(read, make, kind):
    printed = read(make(), kind)[1]
    assert read(printed.encode(), kind)[:2] == (0, printed)


def test_flags_settle_what_is_ambiguous(read):
    book = xlsx(A=[["Nama", "Lat", "Lon"], ["A", -7.81, 110.36]], B=[["P", "Q", "R"], ["B", 790000, 9235000]])
    flags = ["--sheet", "B", "--column", "lon=Q", "--column", "lat=C", "--column", "name="]
    code, out, err = read(book, "banks", *flags)
    assert (code, out) == (2, "")
    assert "names no zone" in err
    assert read(book, "banks", *flags, "--utm-zone", "48S")[1].splitlines()[1].startswith("1,1,-6.91")


def test_the_citys_banks_or_the_users_own_judge_a_repair(read, tmp_path):
    assert ",-7.8" in read(b"nama,x,y\nA,430000,9137000\n", "residents")[1]
    (tmp_path / "banks.csv").write_text("id,nama,lat,lon\nP1,Melati,-0.951,100.351\n", encoding="utf-8")
    out = read(b"nama,lat,lon,bank\nA,0.952,100.352,Melati\n", "residents", "--banks", str(tmp_path / "banks.csv"))[1]
    assert out.splitlines()[1] == "1,A,-0.952000,100.352000,,,,,,P1,,,,,,,"


def test_plain_csv_loads_no_heavy_library(tmp_path):
    (tmp_path / "banks.csv").write_bytes(BANKS)
    heavy = {"geopandas", "numba", "pandas", "pyogrio", "pyproj", "scipy", "shapely", "streamlit"}
    program = "import sys; from jemput.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", program, "read", str(tmp_path / "banks.csv"), "--as", "banks"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert "Melati" in printed
    assert not heavy.intersection(printed.split())
