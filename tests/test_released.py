"""What release 1.0.0 offered to programs. These lists may grow, and nothing may leave them."""

import inspect
from importlib import import_module

import pytest

from jemput.cli.main import main

SIGNATURES = {
    "solver.Bank": "id x y opens closes capacity fleet opening_cost",
    "solver.Compensation": "gamma beta range",
    "solver.InputError": "message",
    "solver.PaperParameters": "t0 alpha n_non_improving i_iter multiplier rho load_scale",
    "solver.Plan": "routes dropoffs unserved status run",
    "solver.Problem": "banks residents vehicles compensation distance speed name",
    "solver.Progress": "seconds share cost unserved",
    "solver.Report": "cost routes dropoffs bank_loads unserved faults",
    "solver.Resident": "id x y service waste service_time earliest latest bank",
    "solver.Route": "bank vehicle stops",
    "solver.Tables": "distance duration walk junction offset",
    "solver.Vehicle": "id capacity fixed_cost distance_cost max_duration",
    "solver.check": "problem plan",
    "solver.read_plan": "path",
    "solver.read_problem": "path",
    "solver.solve": "problem method seconds iterations threads seed start locked on_progress cancel paper",
    "solver.write_plan": "problem plan path",
    "solver.write_problem": "problem path",
    "geodata.BankSite": "id name lat lon capacity opens closes fleet opening_cost closed",
    "geodata.Household": "id name lat lon service waste service_time earliest latest bank",
    "geodata.Scenario": "banks residents settings streets bank_source resident_source",
    "geodata.Settings": (
        "gamma beta range bank_count resident_count mix collect_stranded distance vehicles speed_kmh "
        "co2_price bank_opens bank_closes bank_capacity opening_cost waste service_time earliest latest"
    ),
    "geodata.VehicleType": "id capacity fixed_cost distance_cost shift co2 per_bank",
    "geodata.build_day": "scenario",
    "geodata.default_scenario": "",
    "geodata.read_banks": "source name near columns sheet utm_zone encoding",
    "geodata.read_residents": "source name near columns sheet utm_zone encoding banks",
    "geodata.read_streets": "source name",
    "geodata.with_banks": "scenario banks source",
    "geodata.with_residents": "scenario residents source",
    "geodata.with_settings": "scenario changes",
    "geodata.with_streets": "scenario streets",
    "geodata.reading.read_banks": "source name near columns sheet utm_zone encoding",
    "geodata.reading.read_residents": "source name near columns sheet utm_zone encoding banks",
    "geodata.reading.summarise": "notes",
}

FLAGS = {
    "": "version language port no-browser",
    "solve": "out language method seconds iterations threads seed paper",
    "read": "as banks language column sheet utm-zone encoding",
    "plan": (
        "out language banks residents streets bank-count resident-count gamma beta range distance "
        "collect-stranded no-collect-stranded method seconds iterations threads seed paper"
    ),
    "sweep": (
        "vary out language banks residents streets bank-count resident-count gamma beta range distance "
        "collect-stranded no-collect-stranded method seconds iterations threads seed paper"
    ),
    "data": "language",
}


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_name_takes_the_same_arguments(name):
    module, attribute = name.rsplit(".", 1)
    parameters = list(inspect.signature(getattr(import_module(module), attribute)).parameters.values())
    released = SIGNATURES[name].split()
    assert [one.name for one in parameters[: len(released)]] == released
    assert [one.name for one in parameters[len(released) :] if one.default is one.empty] == []


@pytest.mark.parametrize("command", FLAGS)
def test_a_released_command_has_its_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    offered = capsys.readouterr().out.replace(",", " ").split()
    assert [flag for flag in FLAGS[command].split() if f"--{flag}" not in offered] == []
