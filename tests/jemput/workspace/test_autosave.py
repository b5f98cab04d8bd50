import os
from dataclasses import replace

from geodata.changes import with_settings
from jemput.projects.file import read_project
from jemput.workspace import autosave
from jemput.workspace.autosave import Autosave, forget, saved_work
from tests.jemput.projects.example import example


def priced(beta):
    return replace(example(), scenario=with_settings(example().scenario, beta=beta))


def tab_saved(beta, time):
    tab = Autosave()
    tab.save(priced(beta))
    os.utime(tab.path, (time, time))
    return tab


def test_two_tabs_keep_their_own_work():
    first, second = tab_saved(1, 1000), tab_saved(2, 2000)
    first.save(priced(3))
    assert [read_project(tab.path) for tab in (first, second)] == [priced(3), priced(2)]
    assert [one.about.settings.beta for one in saved_work()] == [3, 2]
    assert [one.path for one in saved_work(other_than=first.path)] == [second.path]


def test_unchanged_work_is_written_again_only_if_its_file_is_gone():
    tab = Autosave()
    tab.save(project := priced(1))
    os.utime(tab.path, (1000, 1000))
    tab.save(project)
    assert tab.path.stat().st_mtime == 1000
    tab.path.unlink()
    tab.save(project)
    assert read_project(tab.path) == project


def test_only_the_newest_stay(monkeypatch):
    monkeypatch.setattr(autosave, "MOST_WORKS", 3)
    for beta in range(6):
        tab_saved(beta, 1000 + beta)
    assert len(list(autosave.autosave_folder().iterdir())) == 3
    assert [one.about.settings.beta for one in saved_work()] == [5, 4, 3]


def test_copies_do_not_push_other_work_out(monkeypatch):
    monkeypatch.setattr(autosave, "MOST_WORKS", 3)
    for time, beta in enumerate([1, 2, *[3] * 8], 1000):
        tab_saved(beta, time)
    assert [one.about.settings.beta for one in saved_work()] == [3, 2, 1]
    assert len(list(autosave.autosave_folder().iterdir())) == 4


def test_the_same_plan_from_another_search_is_a_copy_and_another_plan_is_not():
    plan = example().plan
    for other in (plan, replace(plan, run=replace(plan.run, seconds=9)), example().kept["*Dear* β"].plan):
        Autosave().save(replace(example(), plan=other))
    assert len(saved_work()) == 2


def test_copies_and_damaged_files_are_not_offered_but_are_forgotten():
    own, copy, broken = tab_saved(1, 1000), tab_saved(1, 2000), tab_saved(2, 3000)
    broken.path.write_bytes(b"PK")
    assert [one.path for one in saved_work()] == [copy.path]
    forget(other_than=own.path)
    assert list(own.path.parent.iterdir()) == [own.path]
