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
