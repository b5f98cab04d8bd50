"""The words for a table's fields."""

from jemput.language import _
from jemput.language.labels import VehicleTypes, by_fleet


def field_labels() -> dict[str, str]:
    return {
        "id": _("Id"),
        "name": _("Name"),
        "lat": _("Latitude"),
        "lon": _("Longitude"),
        "position": _("Position or map link"),
        "service": _("Service"),
        "waste": _("Weight (kg)"),
        "earliest": _("Earliest"),
        "latest": _("Latest"),
        "window": _("Time window"),
        "service_time": _("Stop time (min)"),
        "bank": _("Bank"),
        "capacity": _("Capacity (kg)"),
        "opens": _("Opens"),
        "closes": _("Closes"),
        "hours": _("Opening hours"),
        "carts": _("Carts"),
        "opening_cost": _("Opening cost (Rp)"),
        "status": _("Status"),
        "open_days": _("Opening days"),
        "weekday_hours": _("Special hours"),
        "frequency": _("Frequency"),
        "possible_days": _("Possible days"),
        "weeks": _("Week of the month"),
        "monthly_waste": _("Weight a month (kg)"),
        "address": _("Address"),
        "phone": _("Telephone"),
        "rt": "RT",
        "rw": "RW",
        "rt_rw": "RT/RW",
    }


def field_hints(types: VehicleTypes) -> dict[str, str]:
    return {
        "id": _("Your own number or code, different in each row."),
        "name": _("Shown on maps and sheets."),
        "lat": _("Required. In degrees, such as -7.803067. A whole map link may be pasted here instead."),
        "lon": _("In degrees, such as 110.388108."),
        "service": _("Pick-up, self-delivery or flexible. If empty, the mix on the Plan page decides."),
        "waste": _("The waste expected on a collection day."),
        "earliest": by_fleet(
            types,
            _("The earliest time at which a cart may call, such as 08:00."),
            _("The earliest time at which a vehicle may call, such as 08:00."),
        ),
        "latest": by_fleet(
            types,
            _("The latest time at which a cart may call, such as 10:00."),
            _("The latest time at which a vehicle may call, such as 10:00."),
        ),
        "service_time": by_fleet(types, _("How long a cart stays."), _("How long a vehicle stays.")),
        "bank": _("The only bank that may receive this waste. If empty, any may."),
        "capacity": _("The most that the bank takes in a day."),
        "opens": _("A time, such as 07:30."),
        "closes": _("A time, such as 16:00."),
        "carts": _("How many carts the bank can send out."),
        "opening_cost": _("Paid on a day when the bank receives waste."),
        "status": _("Plans do not use a closed bank."),
        "open_days": _("In words, such as Monday–Friday, or 2nd and 4th Sunday. If empty, any day."),
        "weekday_hours": _("The weekdays that have other hours, such as Saturday 08:00–12:00."),
        "frequency": _("Weekly, fortnightly or monthly. If empty, once in a period."),
        "possible_days": _("In words, such as Saturday and Sunday. If empty, any day."),
        "monthly_waste": _("In place of a weight for each visit. It is shared among the visits."),
        "address": _("Shown on the sheets."),
        "phone": _("Shown on the sheets, but not on the schedule for each RT."),
        "rt": _("The neighbourhood, such as 04. Each has a schedule to pin up."),
        "rw": _("The group of neighbourhoods, such as 05."),
    }
