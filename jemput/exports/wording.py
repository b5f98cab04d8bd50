"""Sentences that several exports share, and each resident's notice."""

from geodata.scenario import BankSite, Household
from jemput.exports.characters import one_line
from jemput.exports.plan_details import BankDay, Delivery, LeftOut, PlanDetails, RouteDetails, Stop
from jemput.language import _, clock, ngettext, number, rupiah
from jemput.language.labels import day_load_label, route_label, window_label
from jemput.maps.trips import NumberedTrip


def labelled_if_sample(title: str, details: PlanDetails) -> str:
    return _("{title} (sample data)", title=title) if details.is_sample else title


def labelled(title: str, details: PlanDetails) -> str:
    """A title that owns up to synthetic data, and to a plan that has not settled."""
    title = labelled_if_sample(title, details)
    return title if details.outcome.settled else _("{title} – not settled", title=title)


def plan_title(details: PlanDetails) -> str:
    return labelled(_("Collection day plan"), details)


def total_label(details: PlanDetails) -> str:
    return _("Total cost, without the unserved") if details.outcome.plan.unserved else _("Total cost")


def route_title(route: RouteDetails) -> str:
    return route_label(route.number - 1)


def kg(value: float) -> str:
    return f"{number(value, 2)} kg"


def km(value: float) -> str:
    return f"{number(value, 2)} km"


def hours(start: float, end: float) -> str:
    return f"{clock(start)}–{clock(end)}"


def window(home: Household) -> str:
    return window_label(home.earliest, home.latest)


def stop_count(route: RouteDetails) -> str:
    return ngettext("{count} stop", "{count} stops", len(route.stops))


def day_load(route: RouteDetails) -> str:
    return day_load_label(kg(route.schedule.load), len(route.trips))


def route_facts(route: RouteDetails) -> str:
    schedule = route.schedule
    return " · ".join(
        [hours(schedule.departs, schedule.returns), stop_count(route), km(schedule.distance), day_load(route)]
    )


def trip_title(route: RouteDetails, trip: NumberedTrip) -> str:
    return trip.title(route.number - 1)


def trip_facts(trip: NumberedTrip) -> str:
    return " · ".join([hours(trip.departs, trip.returns), trip.stop_count, km(trip.distance), kg(trip.load)])


def return_title(route: RouteDetails, trip: NumberedTrip) -> str:
    return _("Unload trip {trip}: {bank}", trip=trip.number, bank=route.bank_name)


def return_facts(trip: NumberedTrip) -> str:
    back = _("Back at {time}. Hand in {load}.", time=clock(trip.returns), load=kg(trip.load))
    return f"{back} {trip.what_next}."


def stop_facts(stop: Stop) -> str:
    facts = _(
        "Arrive at {time}. Window: {window}. Expect {waste}.",
        time=clock(stop.visit.arrives),
        window=window(stop.home),
        waste=kg(stop.waste),
    )
    return facts if stop.trip.is_only else f"{stop.trip.label}. {facts}"


def waypoint(route: RouteDetails, step: Stop | NumberedTrip) -> tuple[BankSite | Household, str, str]:
    """The place, name and description of a stop or of a return to the bank."""
    if isinstance(step, Stop):
        return step.home, f"{step.number}. {step.name}", stop_facts(step)
    return route.bank, return_title(route, step), return_facts(step)


def pickup_notice(route: RouteDetails, stop: Stop) -> str:
    return one_line(
        _(
            "{name}: {bank} will collect your waste at about {time}. Please have it ready.",
            name=stop.name,
            bank=route.bank_name,
            time=clock(stop.visit.starts),
        )
    )


def delivery_notice(bank: BankDay, delivery: Delivery) -> str:
    return one_line(
        _(
            "{name}: please bring your waste to {bank} ({walk} away) between {opens} and {closes}. "
            "You will be paid {payment} for delivering {waste}.",
            name=delivery.name,
            bank=bank.name,
            walk=km(delivery.dropoff.walk),
            opens=clock(bank.opens),
            closes=clock(bank.closes),
            payment=rupiah(delivery.dropoff.payment),
            waste=kg(delivery.dropoff.waste),
        )
    )


def left_out_notice(resident: LeftOut) -> str:
    return one_line(
        _(
            "{name}: we are sorry, we cannot take your waste on this day. Please contact your waste bank.",
            name=resident.name,
        )
    )
