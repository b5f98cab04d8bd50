"""The Plan page's tables of routes, trips and stops. Trips get columns only where a cart goes out again."""

from collections.abc import Iterable

import pandas as pd

from jemput.language import _, clock
from jemput.language.labels import by_fleet, marked_name, service_label, vehicle_label, window_label
from jemput.maps.trips import NumberedTrip, has_returns, heaviest_trip, numbered_trips
from jemput.planning.outcome import Outcome
from solver.report import Visit

Row = dict[str, object]


def routes_table(outcome: Outcome) -> pd.DataFrame:
    rows, with_trips = [], has_returns(outcome.report.routes)
    for index, schedule in enumerate(outcome.report.routes):
        loads = {_("Load (kg)"): schedule.load}
        if with_trips:
            loads = {_("Heaviest trip (kg)"): heaviest_trip(schedule), _("All trips (kg)"): schedule.load}
        rows.append(
            {
                _("Route"): index + 1,
                _("Bank"): outcome.day.names[schedule.bank],
                _("Vehicle"): vehicle_label(schedule.vehicle),
                _("Leaves"): clock(schedule.departs),
                _("Returns"): clock(schedule.returns),
                **({_("Trips"): len(schedule.trips)} if with_trips else {}),
                _("Stops"): len(schedule.visits),
                _("Distance (km)"): schedule.distance,
                **loads,
                _("Cost (Rp)"): round(schedule.cost),
            }
        )
    return pd.DataFrame(rows)


def trips_table(outcome: Outcome, routes: Iterable[int]) -> pd.DataFrame:
    """The times and the load fit a phone, as the time of leaving again is left to the next row."""
    return pd.DataFrame(
        {
            _("Route"): index + 1,
            _("Trip"): trip.number,
            _("Leaves"): clock(trip.departs),
            _("Returns"): clock(trip.returns),
            _("Handed in (kg)"): float(trip.load),
            _("Stops"): len(trip.visits),
            _("Distance (km)"): trip.distance,
        }
        for index in routes
        for trip in numbered_trips(outcome.report.routes[index])
    )


def stops_table(outcome: Outcome, route: int) -> pd.DataFrame:
    """With a row for each return to the bank, if the route has several trips."""
    schedule, rows = outcome.report.routes[route], []
    unload_time = outcome.day.problem.vehicle_by_id[schedule.vehicle].unload_time
    for trip in numbered_trips(schedule):
        steps = [_stop(outcome, number, visit) for number, visit in enumerate(trip.visits, trip.first_stop)]
        if not trip.is_only:
            steps = [{_("Trip"): trip.number, **row} for row in (*steps, _return(outcome, trip, unload_time))]
        rows += steps
    return pd.DataFrame(rows).astype({_("Stop number"): "Int64"})


def _stop(outcome: Outcome, number: int, visit: Visit) -> Row:
    home = outcome.day.residents[visit.resident]
    return {
        _("Stop number"): number,
        _("Resident"): marked_name(home),
        _("Type"): service_label(home.service or "pickup"),
        _("Arrives"): clock(visit.arrives),
        _("Window"): window_label(home.earliest, home.latest),
        _("Wait (min)"): round(visit.starts - visit.arrives),
        _("Weight (kg)"): float(home.waste or 0),
        _on_board(outcome): float(visit.load),
    }


def _return(outcome: Outcome, trip: NumberedTrip, unload_time: float) -> Row:
    return {
        _("Stop number"): None,
        _("Resident"): f"↩ {outcome.day.names[trip.bank]}",
        _("Type"): _("Unloading"),
        _("Arrives"): clock(trip.returns),
        _("Window"): trip.what_next,
        _("Wait (min)"): round(trip.wait_at_bank(unload_time)),
        _("Weight (kg)"): 0.0 - trip.load,
        _on_board(outcome): 0.0,
    }


def _on_board(outcome: Outcome) -> str:
    return by_fleet(outcome.day.problem.vehicles, _("On the cart (kg)"), _("On the vehicle (kg)"))
