from dataclasses import replace
from datetime import date, timedelta

import pytest

import solver
from geodata.changes import with_residents, with_settings
from geodata.day import build_day
from geodata.row_edits import edit_residents
from geodata.scenario import Waiting
from jemput.planning.free_plan import Saving, free_saving
from jemput.planning.holds import freed, keeps_days
from jemput.planning.moves import moves, newcomers
from jemput.planning.next_period import following, plan_next, planned
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import matching, usual_dates
from jemput.planning.workable import workable_dates
from jemput.projects.file import project_bytes, project_from_bytes
from jemput.projects.project import Project
from solver import InputError, Plan, check
from tests.geodata.towns import bank, change_bank, change_resident, town
from tests.jemput import towns
from tests.jemput.months import BRIEF, JANUARY, USUAL, dates_by_name, feb, jan, january, member, month, on
from tests.jemput.searches import settled


def february(change=lambda scenario: scenario, before=None):
    scenario, start = following(before or january())
    outcome = planned(build_day(change(scenario)), start=start, **BRIEF)
    assert check(build_day(outcome.day.scenario).problem, outcome.plan).valid
    return outcome


def adding(*homes):
    return lambda scenario: edit_residents(scenario, added=homes)


def reasons(outcome):
    return {outcome.day.names[move.resident]: move.reason for move in moves(outcome)}


def span(first, days):
    return [first + timedelta(number) for number in range(days)]


def test_everyone_keeps_their_weekday_and_week_in_one_search(monkeypatch):
    calls, solve = [], solver.solve
    monkeypatch.setattr(solver, "solve", lambda *given, **more: calls.append(more) or solve(*given, **more))
    outcome = plan_next(january(), **BRIEF)
    assert (outcome.day.dates[0], len(outcome.day.dates)) == (date(2027, 2, 1), 28)
    assert (dates_by_name(outcome), moves(outcome), newcomers(outcome)) == (USUAL, [], [])
    assert [call["start"] for call in calls] == [JANUARY]
    assert outcome.day.problem.resident_by_id["R:Dewi"].patterns == ((14,),)


def test_one_day_has_no_next_period():
    with pytest.raises(InputError, match="Only a period has a next one"):
        following(towns.planned())


@pytest.mark.parametrize(
    ("days", "before", "after"),
    [(30, jan(9), feb(6)), (30, jan(4), feb(8)), (30, jan(4, 18), feb(8, 22)), (10, jan(12), jan(19)), (3, jan(4), ())],
)
def test_a_length_that_is_no_multiple_of_seven_keeps_weekday_and_week(days, before, after):
    first = date(2027, 1, 4)
    assert matching(before, first, span(first + timedelta(days), days)) == after


def test_the_start_of_a_thirty_day_period_is_shifted_onto_the_same_weekdays():
    outcome = plan_next(january(month(days=30)), **BRIEF)
    assert (outcome.day.dates[0], dates_by_name(outcome)) == (date(2027, 2, 3), USUAL)


def test_usual_dates_follow_a_changed_start_or_length():
    home = member("Citra", usual_on=["2027-02-20"])
    assert usual_dates(home, span(date(2027, 2, 3), 28)) == feb(20)
    assert usual_dates(home, span(date(2027, 3, 1), 28)) == (date(2027, 3, 20),)
    assert usual_dates(home, span(date(2027, 2, 1), 14)) == feb(6)


def test_a_holiday_moves_only_its_own_residents_and_to_the_same_weekday():
    outcome = february(lambda scenario: with_settings(scenario, holidays=feb(6, 14)))
    dates = dates_by_name(outcome)
    assert (dates["Ani"], dates["Budi"], dates["Eko"]) == (feb(13, 20, 27), feb(13, 27), feb(21))
    assert [dates[name][0].weekday() for name in ("Citra", "Dewi")] == [5, 6]
    holiday = "2027-02-{:02} is a holiday.".format
    assert reasons(outcome) == {"Budi": holiday(6), "Citra": holiday(6), "Dewi": holiday(14)}


def test_a_resident_whom_a_holiday_moves_changes_weekday_before_another_has_to_move():
    scenario = replace(month(days=14), residents=[member("Ani", 900, waste=30), member("Budi", waste=30)])
    before = january(scenario, Plan(routes=[on(6, "Ani"), on(13, "Budi")]))
    outcome = february(lambda scenario: with_settings(scenario, holidays=jan(30)), before)
    assert (list(reasons(outcome)), dates_by_name(outcome)["Budi"][0].weekday()) == (["Budi"], 6)


def test_those_whom_a_holiday_moved_come_back_when_it_is_taken_out():
    moved = february(lambda scenario: with_settings(scenario, holidays=feb(14)))
    back = planned(build_day(with_settings(moved.day.scenario, holidays=())), start=moved.plan, **BRIEF)
    assert dates_by_name(back) == USUAL


def test_a_banks_changed_days_and_a_changed_frequency():
    def changed(scenario):
        return change_resident(change_bank(scenario, "Melati", open_days=("sat",)), "Ani", frequency="fortnightly")

    outcome = february(changed)
    assert reasons(outcome) == {"Dewi": "No bank is open on 2027-02-14.", "Eko": "No bank is open on 2027-02-21."}
    assert set(dates_by_name(outcome)["Ani"]) < set(USUAL["Ani"])
    assert outcome.plan.unserved == ()


def test_a_rule_by_the_month_moves_its_resident_with_the_rule():
    scenario = town([bank("Melati", 0, 0)], [member("Ani", possible_days=["date-10"])], days=28, start="2027-01-04")
    outcome = plan_next(january(scenario, Plan(routes=[on(7, "Ani")])), **BRIEF)
    assert dates_by_name(outcome) == {"Ani": feb(10)}
    assert reasons(outcome) == {"Ani": "2027-02-07 is not one of their possible days."}


@pytest.mark.parametrize(
    ("earliest", "reason"),
    [
        (800, "The days and hours of their banks do not allow their usual dates."),
        (595, "No bank can serve them within its hours on their usual dates."),
    ],
)
def test_hours_that_no_longer_suit_move_a_resident(earliest, reason):
    def changed(scenario):
        late = change_resident(scenario, "Dewi", earliest=earliest, latest=900)
        return change_bank(late, "Melati", weekday_hours={"sun": (480, 600)})

    assert reasons(february(changed)) == {"Dewi": reason}


def test_a_new_resident_fits_in_where_there_is_room():
    outcome = february(adding(member("Fitri")))
    assert dates_by_name(outcome).items() > USUAL.items()
    assert (newcomers(outcome), moves(outcome)) == (["R:Fitri"], [])


def test_one_resident_makes_room_for_a_new_one_who_has_only_a_full_day():
    outcome = february(adding(member("Fitri", possible_days=feb(6))))
    (move,) = moves(outcome)
    assert (outcome.plan.unserved, dates_by_name(outcome)["Fitri"]) == ((), feb(6))
    assert (move.dates[0].weekday(), move.reason) == (5, "Their usual dates could not take everyone.")
    again = planned(outcome.day, start=outcome.plan, **BRIEF, seed=3)
    assert [each.resident for each in moves(again)] == [move.resident]


def test_one_heavy_resident_moves_rather_than_two_light_ones():
    fixed = {"possible_days": ["sat-1"]}
    homes = [member("Heavy", waste=20), member("A", waste=5), member("B", waste=5)]
    scenario = replace(month(), residents=homes)
    before = january(scenario, Plan(routes=[on(6, "Heavy", "A", "B")]))
    outcome = february(adding(member("C", waste=10, **fixed), member("D", waste=10, **fixed)), before)
    assert (outcome.plan.unserved, list(reasons(outcome))) == ((), ["Heavy"])


def test_a_short_search_that_finds_no_room_leaves_nobody_unserved(monkeypatch):
    solve = solver.solve

    def blind_when_short(problem, *, start, iterations, **more):
        if iterations < BRIEF["iterations"] and start.unserved:
            return start
        return solve(problem, start=start, iterations=iterations, **more)

    monkeypatch.setattr(solver, "solve", blind_when_short)
    outcome = february(adding(member("Fitri", possible_days=feb(6))))
    assert (outcome.plan.unserved, dates_by_name(outcome)["Fitri"]) == ((), feb(6))


def test_a_weekly_resident_who_skips_a_holiday_makes_room_and_the_holiday_is_not_blamed():
    scenario = replace(month(), residents=[member(name, frequency="weekly") for name in "ABC"])
    before = january(scenario, Plan(routes=[on(day, *"ABC") for day in (6, 13, 20, 27)]))
    add = adding(member("Fitri", possible_days=feb(13)))
    outcome = february(lambda scenario: with_settings(add(scenario), holidays=feb(6)), before)
    assert outcome.plan.unserved == ()
    assert list(reasons(outcome).values()) == ["Their usual dates could not take everyone."]


def test_a_holiday_that_crowds_its_weekday_moves_only_those_who_had_it_as_their_own_date(monkeypatch):
    monkeypatch.setattr("jemput.planning.fewest_moves.GENTLE_TRIALS", 1)  # As when a large list uses them all up.
    weekly, others = {f"W{number}": (6, 13, 20, 27) for number in range(12)}, {}
    for number in range(24):
        others |= {f"F{number}": (6, 20), f"G{number}": (13, 27), f"M{number}": (6,), f"N{number}": (13,)}
    days, frequency = weekly | others, {4: "weekly", 2: "fortnightly", 1: "monthly"}
    homes = [
        member(name, service="self", waste=len(own) ** 2 / 4, frequency=frequency[len(own)])
        for name, own in days.items()
    ]
    scenario = change_bank(replace(month(), residents=homes), "Melati", capacity=78)
    served = {f"R:{name}": own for name, own in days.items()}
    before = january(scenario, Plan(dropoffs=dict.fromkeys(served, "B:Melati"), dropoff_days=served))
    outcome = february(lambda scenario: with_settings(scenario, holidays=feb(6)), before)
    assert (outcome.plan.unserved, set(reasons(outcome))) == ((), {name for name in others if name[0] in "FM"})


def test_nobody_moves_for_a_resident_whom_no_plan_serves():
    outcome = february(adding(member("Fitri", waste=31)))
    assert (outcome.plan.unserved, dates_by_name(outcome)) == (("R:Fitri",), USUAL)


def test_locks_carry_over_and_are_never_loosened():
    scenario = change_resident(change_resident(month(), "Citra", locked_on=jan(9)), "Ani", locked_on=jan(9, 16, 23, 30))
    outcome = february(adding(member("Fitri", possible_days=feb(6))), january(scenario))
    assert outcome.day.residents["R:Citra"].locked_on == ("2027-02-06",)
    assert (outcome.plan.unserved, list(reasons(outcome))) == ((), ["Budi"])


def test_those_who_miss_a_period_keep_their_usual_dates_for_the_next():
    scenario = change_resident(month(), "Dewi", possible_days=["sun-3"])
    missed = february(lambda scenario: with_settings(scenario, holidays=feb(21)), january(scenario))
    assert missed.plan.unserved == ("R:Dewi",)
    march = plan_next(missed, **BRIEF)
    assert (newcomers(march), march.day.residents["R:Dewi"].usual_on) == ([], ("2027-03-14",))


def test_a_lock_outlasts_a_period_that_lacks_its_weekday():
    scenario = town([bank("Melati", 0, 0)], [member("Ani", locked_on=jan(4))], days=3, start="2027-01-04")
    between = plan_next(january(scenario, Plan(routes=[on(1, "Ani")])), **BRIEF)
    assert between.day.residents["R:Ani"].locked_on == ("2027-01-11",)
    assert dates_by_name(plan_next(between, **BRIEF)) == {"Ani": jan(11)}


def test_a_resident_who_waits_for_a_position_for_a_while_keeps_their_dates():
    ani, *others = month().residents
    scenario = following(january(change_resident(month(), "Ani", locked_on=jan(9, 16, 23, 30))))[0]
    waiting = with_residents(scenario, others, waiting=[Waiting(replace(ani, id="7"))])
    saved = project_from_bytes("saved", project_bytes(Project(waiting))).scenario
    march = following(planned(build_day(saved), **BRIEF))[0]
    back = with_residents(march, [ani, *others]).residents[0]
    assert back.locked_on == back.usual_on == ("2027-03-06", "2027-03-13", "2027-03-20", "2027-03-27")


def test_no_period_follows_the_last_that_can_be_planned():
    last = planned(build_day(month(start="2999-12-04")), **BRIEF)
    with pytest.raises(InputError, match="Dates must lie in the years 1900 to 2999, but 3000-01-01 does not"):
        following(last)


def test_who_moved_is_read_from_a_saved_project():
    outcome = february(lambda scenario: change_bank(scenario, "Melati", open_days=("sat",)))
    project = project_from_bytes("saved", project_bytes(Project(outcome.day.scenario, outcome.plan)))
    reopened = Outcome.of_valid(build_day(project.scenario), project.plan)
    assert (moves(reopened), keeps_days(reopened.day)) == (moves(outcome), True)
    assert [move.usual for move in moves(reopened)] == [feb(14), feb(21)]


def test_a_free_plan_saves_the_cart_that_serves_one_resident():
    saving = free_saving(february(), **BRIEF)
    assert saving.amount == pytest.approx(61_905, abs=500)
    assert (len(saving.free.plan.routes), keeps_days(saving.free.day)) == (4, False)
    assert saving.sentence().startswith("A free plan would save Rp 6")
    assert set(reasons(saving.free).values()) == {"The plan is free to move anyone."}


def test_a_free_search_that_ends_worse_saves_nothing(monkeypatch):
    kept = february()
    worse = replace(JANUARY, routes=(on(6, "Ani", "Budi"), on(7, "Citra"), *JANUARY.routes[1:]))
    monkeypatch.setattr(solver, "solve", lambda *given, **more: worse)
    saving = free_saving(kept)
    assert (saving.free.plan, saving.amount, saving.worth_taking) == (kept.plan, 0, False)
    assert (
        saving.sentence() == "A free plan was found to save nothing. That is provisional, as a search has not settled."
    )


def test_a_free_plan_that_serves_more_is_not_set_against_the_cost():
    day = february().day
    fewer = replace(JANUARY, routes=JANUARY.routes[:2] + JANUARY.routes[3:], unserved=["R:Dewi"])
    saving = Saving(Outcome.of_valid(day, settled(fewer)), Outcome.of_valid(freed(day), settled(JANUARY)))
    assert (saving.amount, saving.worth_taking) == (0, True)
    assert "would serve 1 more" in saving.sentence()
    assert "provisional" not in saving.sentence()


def test_a_visit_that_is_skipped_for_a_holiday_is_skipped_in_the_free_plan_too():
    saving = free_saving(february(lambda scenario: with_settings(scenario, holidays=feb(27))), **BRIEF)
    assert (dates_by_name(saving.free)["Ani"], saving.free.report.valid) == (feb(6, 13, 20), True)
    assert saving.amount > 60_000


def test_a_free_plan_does_not_save_by_making_fewer_visits():
    homes = [member("Ani", frequency="weekly", usual_on=jan(4), kept_on=jan(4))]
    scenario = town([bank("Melati", 0, 0)], homes, days=8, start="2027-01-04")
    saving = free_saving(january(scenario, Plan(routes=[on(1, "Ani"), on(8, "Ani")])), **BRIEF)
    assert (saving.amount, dates_by_name(saving.free)) == (0, {"Ani": jan(4, 11)})


def test_only_dates_within_the_banks_hours_are_offered():
    scenario = change_bank(month(), "Melati", weekday_hours={"sun": (480, 600)})
    day = build_day(change_resident(scenario, "Budi", earliest=800, latest=900, locked_on=jan(9, 23)))
    assert workable_dates(day, "R:Budi") == [jan(9, 23), jan(16, 30)]
    assert workable_dates(build_day(change_resident(scenario, "Budi", waste=31)), "R:Budi") == []
