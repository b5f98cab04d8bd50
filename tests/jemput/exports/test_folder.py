"""A folder that holds an earlier plan's files."""

import io

import pytest
from openpyxl import Workbook

from jemput.exports.folder import MOVES_FILE, write_folder
from jemput.exports.tables import Column, Table
from jemput.exports.workbook import tables_workbook


def users_workbook():
    file = io.BytesIO()
    Workbook().save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "stays"),
    [
        (lambda: tables_workbook([Table("Moves", [Column("Name")], [("Sri",)])], "Moves"), False),
        (users_workbook, True),
        (lambda: b"no workbook", True),
    ],
)
def test_an_earlier_list_of_moves_goes_only_if_it_is_ours(tmp_path, content, stays):
    (tmp_path / MOVES_FILE).write_bytes(content())
    write_folder(tmp_path, {"plan.json": lambda: b"{}"})
    assert (tmp_path / MOVES_FILE).exists() == stays
