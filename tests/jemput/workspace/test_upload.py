from dataclasses import replace

from geodata.sample import sample_scenario
from jemput.workspace.upload import Choices, Upload
from tests.geodata.reading.samples import RESIDENTS, xlsx


def test_a_file_replaces_its_table_whole():
    scenario = Upload("residents", "nasabah.xlsx", xlsx()).understood(sample_scenario()).applied_to(sample_scenario())
    assert (scenario.residents, scenario.settings.resident_count) == (RESIDENTS, None)
    assert scenario.resident_source.name == "nasabah.xlsx"


def test_a_refused_table_is_mended_one_column_at_a_time():
    scenario = sample_scenario()
    upload = Upload("banks", "a.csv", b"Nama,P,Q\nMelati,-7801234,110364567\n").understood(scenario)
    assert "no column holds coordinates" in upload.error
    assert (upload.headers, upload.columns) == (("Nama", "P", "Q"), {"name": "Nama"})
    upload = upload.understood(scenario, upload.choices.with_column("lat", "P"))
    assert (upload.reading, upload.columns["lat"]) == (None, "P")
    upload = upload.understood(scenario, upload.choices.with_column("lon", "Q"))
    assert [(bank.lat, bank.lon) for bank in upload.reading.places] == [(-7.801234, 110.364567)]


def test_a_choice_withdraws_those_that_it_contradicts():
    choices = Choices({"lat": "A", "lon": "B", "name": "C", "waste": None})
    assert choices.with_column("position", "C").columns == {"position": "C", "waste": None}


def test_a_file_that_cannot_be_opened_has_only_its_error():
    upload = Upload("banks", "a.pdf", b"%PDF").understood(sample_scenario())
    assert (upload.sheets, upload.headers, upload.reading) == ([], (), None)
    assert upload.error.startswith("a.pdf: it is a PDF")


def test_addresses_are_offered_in_place_of_the_flag():
    scenario, lines = sample_scenario(), ["Nama,RT,RW,Lat,Lon", "Sri,1,5,-7.801,110.371", "Joko,1,5,,", "Wati,,,,"]
    upload = Upload("residents", "a.csv", "\n".join(lines).encode()).understood(scenario)
    assert (upload.addresses, upload.unplaced) == (("RT", "RW"), 2)
    assert [note for note in upload.answered.notes if "--locate" in note.message] == []
    after = upload.understood(scenario, Choices(locate=True)).applied_to(scenario)
    assert [(home.name, home.placed_by) for home in after.residents] == [("Sri", None), ("Joko", "rt")]
    assert [row.details.name for row in after.waiting_residents] == ["Wati"]


def test_nothing_is_offered_when_every_row_has_a_position():
    upload = Upload("banks", "a.csv", b"Nama,Alamat,Lat,Lon\nMelati,Jl. Contoh 1,-7.801,110.371")
    assert upload.understood(sample_scenario()).addresses == ()


def test_the_chosen_service_fills_only_empty_cells_and_reaches_waiting_rows():
    content = b"Nama,Alamat,Layanan,Lat,Lon\nSri,,antar sendiri,-7.801,110.371\nJoko,,,-7.802,110.372\nWati,Entah,,,"
    scenario = sample_scenario()
    upload = Upload("residents", "a.csv", content, service="flexible").understood(scenario, Choices(locate=True))
    after = upload.applied_to(scenario)
    homes = [*after.residents, after.waiting_residents[0].details]
    assert (upload.without_service, [home.service for home in homes]) == (2, ["self", "flexible", "flexible"])


def test_the_note_on_the_mix_goes_once_a_service_is_chosen():
    upload = Upload("residents", "a.csv", b"Nama,Lat,Lon\nSri,-7.801,110.371").understood(sample_scenario())
    gone = set(upload.answered.notes) - set(replace(upload, service="pickup").answered.notes)
    assert ["mix" in note.message for note in gone] == [True]


def test_a_refusal_gives_way_to_the_offer_only_if_placing_would_mend_it():
    upload = Upload("banks", "a.csv", b"Nama,Alamat\nMelati,Jl. Contoh 1").understood(sample_scenario())
    assert (upload.reading, upload.addresses) == (None, ("Alamat",))
    upload = Upload("banks", "--locate.csv", b"Nama,Alamat,X,Y\nMelati,Jl. Contoh 1,430000,9137000")
    upload = upload.understood(sample_scenario(), Choices(utm_zone="none"))
    assert (upload.reading, upload.addresses) == (None, ())


def test_a_saved_table_keeps_its_waiting_rows_unasked():
    content = b"name,address,lat,lon,placed_by,within_m\nSri,Jl. Contoh 1,-7.801,110.371,ward,400\nWati,,,,,"
    after = Upload.received("residents", "a.csv", content, sample_scenario()).applied_to(sample_scenario())
    assert [(home.name, home.within_m) for home in after.residents] == [("Sri", 400)]
    assert [row.details.name for row in after.waiting_residents] == ["Wati"]


def test_a_resident_with_a_position_may_name_a_bank_that_waits():
    banks = Upload("banks", "b.csv", b"Nama,Alamat\nMelati,Entah").understood(sample_scenario(), Choices(locate=True))
    scenario = banks.applied_to(sample_scenario())
    upload = Upload.received("residents", "a.csv", b"Nama,Bank,Lat,Lon\nSri,Melati,-7.801,110.371", scenario)
    assert [note for note in upload.reading.notes if note.row] == []
    assert upload.reading.places[0].bank == "1"
