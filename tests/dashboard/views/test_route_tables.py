from dashboard.views.plan.route_tables import routes_table, stops_table, trips_table
from tests.jemput.exports.days import shuttle, village


def test_a_days_waste_is_never_shown_as_one_load():
    table = routes_table(shuttle())
    assert table[["Trips", "Heaviest trip (kg)", "All trips (kg)"]].values.tolist() == [[3, 50, 125], [1, 5, 5]]
    assert "Load (kg)" not in table


def test_each_return_empties_the_cart_between_its_stops():
    table = stops_table(shuttle(), 0)
    assert list(table["Resident"]) == ["Sri", "Budi", "↩ Melati", "Ani", "↩ Melati", "Joko", "↩ Melati"]
    assert list(table["Trip"]) == [1, 1, 1, 2, 2, 3, 3]
    assert list(table["Weight (kg)"]) == [20, 30, -50, 45, -45, 30, -30]
    assert list(table["On the cart (kg)"]) == [20, 50, 0, 45, 0, 30, 0]
    assert list(table.loc[4, ["Arrives", "Window", "Wait (min)"]]) == ["09:07", "Leaves again at 09:53", 32]


def test_trips_are_listed_with_their_times():
    # A phone has room for five columns. The time of leaving again is the next row's.
    shown = trips_table(shuttle(), [0]).iloc[1:, :5]
    assert shown.values.tolist() == [[1, 2, "08:43", "09:07", 45], [1, 3, "09:53", "10:17", 30]]
    assert "Leaves again" not in trips_table(shuttle(), [0])


def test_a_day_without_returns_has_no_column_for_trips():
    assert "trip" not in " ".join([*routes_table(village()), *stops_table(village(), 0)]).lower()
