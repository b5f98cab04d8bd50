"""The Plan page on a period. Plans are made by hand: the search gives the first of them that fits."""

from dataclasses import replace
from datetime import date

import pytest
from streamlit.testing.v1 import AppTest

import solver
from dashboard.views.period import ANY_DAY
from dashboard.views.plan.focus import Focus
from geodata.changes import with_settings
from jemput.cli.serve import APP
from jemput.workspace import actions
from jemput.workspace.workspace import Workspace
from solver import Plan
from tests.jemput.maps.fortnight import PLAN, fortnight, scenario
from tests.jemput.searches import PATIENCE, finish, searched

SATURDAYS_ONLY = Plan(
    routes=[replace(PLAN.routes[0], day=9), *PLAN.routes[1:]],
    dropoffs=PLAN.dropoffs,
    dropoff_days={"R:eko": (2, 9)},
    unserved=PLAN.unserved,
)


@pytest.fixture(autouse=True)
def no_search(monkeypatch):
    def solve(problem, **_keywords):
        fits = problem.days == 14 and len(problem.residents) == 5 and solver.check(problem, PLAN).valid
        return searched(PLAN if fits else Plan(unserved=tuple(problem.resident_by_id)))

    monkeypatch.setattr(solver, "solve", solve)


def opened(start=None, **state):
    app = AppTest.from_file(str(APP), default_timeout=PATIENCE)
    app.session_state.workspace = Workspace(start or scenario(), goes_on=False)
    for name, value in state.items():
        app.session_state[name] = value
    return replanned(app)


def replanned(app):
    finish(app.session_state.workspace)
    assert not app.run().exception
    return app


def settings(app):
    return app.session_state.workspace.scenario.settings


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def day(app, number):
    return app.button(key=f"calendar_day_{number}")


def day_shown(app):
    return app.subheader[-1].value


def test_the_figures_are_the_periods_and_the_page_opens_on_the_first_day_with_work():
    app, outcome = opened(), fortnight()
    assert app.metric[0].value == f"Rp {outcome.figures.total:,.0f}"
    assert labelled(app.metric, "Cart-days").value == "3"
    captions = {caption.value for caption in app.caption}
    assert {"Sat 2 Jan: **Rp 61,905**", r"At most 1 cart on one day\."} <= captions
    assert (day(app, 1).label, day(app, 4).label) == ("*Friday* **~~1 Jan~~** Holiday", "*Monday* **4** *No work*")
    assert [part.split()[-1] for part in day(app, 2).label.split("]")[:4]] == ["1", "1", "2", "15"]
    assert [number for number in range(1, 15) if "On the map" in day(app, number).label] == [2]
    assert [day(app, number).proto.type for number in (3, 4)] == ["secondary", "tertiary"]
    assert app.table[0].value["Resident"].tolist() == ["Citra"]
    assert any(text.value.endswith("15\N{NO-BREAK SPACE}kg") for text in app.markdown)


def test_the_tables_follow_a_click_and_the_day_outlives_a_new_plan_while_it_has_work():
    app = opened()
    day(app, 3).click().run()
    assert app.dataframe[-1].value["Resident"].tolist() == ["Dewi"]
    labelled(app.slider, "β: pay for weight (Rp/kg)").set_value(500.0).run()
    assert day_shown(replanned(app)) == "Sunday 3 January 2027"
    app.session_state.workspace.apply(actions.adopt, fortnight(SATURDAYS_ONLY))
    assert day_shown(app.run()) == "Saturday 2 January 2027"
    assert day_shown(day(app, 5).click().run()) == "Tuesday 5 January 2027"


def test_a_day_is_struck_out_and_put_back_and_holidays_outside_the_period_stay():
    app = opened(scenario(holidays=["2027-08-17"]))
    day(app, 4).click().run()
    replanned(app.button(key="strike_out").click().run())
    assert settings(app).holidays == ("2027-01-04", "2027-08-17")
    assert app.button(key="strike_out").label == "Remove the holiday"
    labelled(app.multiselect, "Holidays").unselect(date(2027, 1, 4)).run()
    assert settings(app).holidays == ("2027-08-17",)


def test_one_day_offers_four_weeks_and_going_back_sets_the_date_aside():
    app = opened(scenario(days=1, start="2027-01-02"))
    assert "frequencies" in app.info[0].value
    replanned(app.button(key="plan_four_weeks").click().run())
    assert (settings(app).days, settings(app).start) == (28, "2027-01-02")
    assert "Plan four weeks" not in [button.label for button in app.button]
    replanned(labelled(app.selectbox, "Period").set_value(ANY_DAY).run())
    assert (settings(app).days, settings(app).start, list(app.date_input)) == (1, None, [])
    replanned(labelled(app.selectbox, "Period").set_value(7).run())
    assert (settings(app).days, settings(app).start) == (7, "2027-01-02")


def test_one_date_shows_an_empty_date_to_fill_in():
    app = opened(scenario(days=1, start=None))
    replanned(labelled(app.selectbox, "Period").set_value(1).run())
    assert labelled(app.date_input, "Date").value is None
    replanned(labelled(app.date_input, "Date").set_value(date(2027, 1, 2)).run())
    assert (settings(app).days, settings(app).start) == (1, "2027-01-02")


def test_a_rare_script_in_an_address_is_warned_of_as_one_in_a_name_is():
    def page():
        from dashboard.views import exports

        exports.render()

    def warned(address):
        app, homes = AppTest.from_function(page, default_timeout=PATIENCE), scenario().residents
        homes = [replace(home, address=address) for home in homes]
        app.session_state.workspace = Workspace(replace(scenario(), residents=homes), goes_on=False)
        return any("rare characters" in caption.value for caption in replanned(app).caption)

    assert (warned("Jalan Contoh"), warned("ถนนตัวอย่าง")) == (False, True)


def test_a_period_of_another_length_keeps_it_when_its_first_date_moves():
    app = opened(scenario(days=10))
    assert labelled(app.selectbox, "Period").options[2:] == ["A week", "10 days", "A fortnight", "Four weeks"]
    replanned(labelled(app.date_input, "First date").set_value(date(2027, 2, 1)).run())
    assert (settings(app).days, day_shown(app)) == (10, "Monday 1 February 2027")


def test_the_count_of_residents_includes_one_who_has_no_day_in_the_period():
    *others, eko = scenario().residents
    app = opened(replace(scenario(), residents=[*others, replace(eko, frequency=None, possible_days=["date-20"])]))
    assert (len(app.session_state.workspace.day.residents), labelled(app.slider, "Number of residents").value) == (4, 5)


def test_a_residents_dates_lead_to_their_days_and_routes():
    app = opened(focus=Focus(place="R:dewi"))
    assert "Served on other days" in [text.value for text in app.markdown]
    app.button(key="selection_day_3").click().run()
    assert (day_shown(app), app.session_state.focus.route) == ("Sunday 3 January 2027", 0)
    assert any(text.value.startswith(r"Route 1\, stop 1") for text in app.markdown)


def test_a_banks_card_says_that_it_is_shut_and_gives_its_days():
    cards = [text.value for text in opened(focus=Focus(place="B:east")).markdown]
    assert "Not needed on this day  \nOpens on Sun 3 Jan\\, Sun 10 Jan" in cards


def test_a_period_beyond_the_calendar_is_refused_and_the_box_springs_back():
    app = opened(with_settings(scenario(), days=7, start=date(2999, 12, 20)))
    before = app.session_state.workspace.scenario
    labelled(app.selectbox, "Period").set_value(28).run()
    assert "would end after the year 2999" in app.error[0].value
    assert (labelled(app.selectbox, "Period").value, app.session_state.workspace.scenario) == (7, before)
