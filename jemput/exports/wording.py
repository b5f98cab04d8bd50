"""Sentences that several exports share, and each resident's notice."""

from geodata.scenario import Household
from jemput.exports.characters import one_line
from jemput.exports.plan_details import BankDay, Delivery, LeftOut, PlanDetails, RouteDetails, Stop
from jemput.language import _, clock, ngettext, number, rupiah
from jemput.language.labels import route_label, window_label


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


def route_facts(route: RouteDetails) -> str:
    schedule = route.schedule
    return " · ".join(
        [hours(schedule.departs, schedule.returns), stop_count(route), km(schedule.distance), kg(schedule.load)]
    )


def stop_facts(stop: Stop) -> str:
    return _(
        "Arrive at {time}. Window: {window}. Expect {waste}.",
        time=clock(stop.visit.arrives),
        window=window(stop.home),
        waste=kg(stop.waste),
    )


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
