import pytest

from jemput.workspace.grid import Grid
from jemput.workspace.table_edits import with_edit
from solver import InputError
from tests.jemput.towns import street

SPOT = {"lat": -7.8, "lon": 110.4}


class Editor:
    """Reports as Streamlit's does: all changes since it was drawn, by row number."""

    def __init__(self):
        self.scenario = street()
        self.grid = Grid.of(self.scenario, "residents")

    def report(self, edited=None, added=(), deleted=()):
        grid, self.edit = self.grid.after(self.scenario, edited or {}, added, deleted)
        self.scenario, self.grid = with_edit(self.scenario, self.edit)[0], grid
        return {home.id: home.name for home in self.scenario.residents}


def test_each_report_gives_only_what_is_new_in_it():
    editor = Editor()
    editor.report(deleted=[0])
    editor.report({1: {"id": "b"}}, deleted=[0])
    editor.report({1: {"id": "b", "name": "Bud"}}, deleted=[0])
    assert (editor.edit.changed, editor.edit.deleted) == ({"b": {"name": "Bud"}}, [])
    assert list(editor.report(deleted=[0, 1])) == ["citra", "dewi", "eko"]
    editor.report(deleted=[0, 1])
    assert (editor.edit.changed, editor.edit.added, editor.edit.deleted) == ({}, [], [])


def test_a_new_row_waits_for_its_position_and_keeps_its_id_when_an_earlier_one_goes():
    editor, first, second = Editor(), {"name": "A", **SPOT}, {"name": "B", **SPOT}
    assert len(editor.report(added=[{"name": "A"}])) == 5
    assert list(editor.report(added=[first, second]).items())[5:] == [("1", "A"), ("2", "B")]
    assert list(editor.report(added=[second]).items())[5:] == [("2", "B")]
    assert list(editor.report(added=[second | {"name": "C"}]).items())[5:] == [("2", "C")]


def test_a_refused_cell_is_taken_once_it_is_mended():
    editor = Editor()
    with pytest.raises(InputError, match="not a time"):
        editor.report({0: {"latest": "soon"}})
    editor.report({0: {"latest": "09:00"}})
    assert editor.scenario.residents[0].latest == 540
