"""What differs on Windows, acted out on any system."""

import ctypes
import sys
from pathlib import Path

import pytest

from jemput.cli.main import main
from jemput.exports.folder import require_usable
from solver import InputError
from solver.compiling import cache_folder
from solver.files import require_writable


@pytest.fixture
def denied(monkeypatch):
    """Folders that look writable and refuse every new file. It lists the tries."""
    tries = []

    def refuse(path, *_arguments):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "open", lambda path, mode="r", **more: refuse(path) if "x" in mode else open(path, mode))  # noqa: PTH123, SIM115
    return tries


def test_a_folder_that_denies_writing_is_tried_once(denied, tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        require_usable(tmp_path / "day", (), ())
    with pytest.raises(InputError, match="cannot be written"):
        require_writable(tmp_path / "plan.json", tmp_path / "problem.json")
    assert len(denied) == 2


def test_kernels_do_without_a_cache_that_denies_writing(denied, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache_folder(tmp_path) is None
    assert 0 < len(denied) <= 3


def test_a_missing_runtime_says_what_to_install(monkeypatch, capsys):
    def missing(name):
        raise OSError(name)

    monkeypatch.setattr("jemput.cli.runtime.sys", type("Windows", (), {"platform": "win32"}))
    monkeypatch.setattr(ctypes, "CDLL", missing)
    monkeypatch.setitem(sys.modules, "numba", None)
    assert main(["data", "list"]) == 2
    assert "Visual C++ Redistributable" in capsys.readouterr().err
