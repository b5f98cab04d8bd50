from streamlit.testing.v1 import AppTest

from tests.jemput.exports.days import village
from tests.jemput.exports.test_rough import roughened


def shown(outcome):
    def page(day):
        from dashboard.views.plan.positions import show_positions

        show_positions(day)

    return AppTest.from_function(page, args=(outcome.day,), default_timeout=60).run()


def test_the_plan_page_counts_rough_places_and_waiting_rows_and_leads_to_them():
    app = shown(roughened(village(), "Sri"))
    told = app.warning[0].value.replace("\\", "")
    assert "rough position: 1 of 11" in told
    assert "not in the plan: 2." in told
    assert [button.label for button in app.button] == ["Pin them on the Data page"]
    assert not shown(village()).button
