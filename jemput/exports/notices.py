"""Each resident's notice: one message with all their dates. It is one line, so that a spreadsheet copies it bare."""

import re
from collections.abc import Sequence
from itertools import groupby

from babel.lists import format_list

from geodata.notes import plain
from jemput.exports import wording
from jemput.exports.appointments import Agenda, Appointment, agendas
from jemput.exports.characters import one_line
from jemput.exports.plan_details import PlanDetails
from jemput.language import _, clock, current_language, rupiah
from jemput.language.labels import address_label
from jemput.language.neighbourhoods import neighbourhood, unit_number
from solver.report import Dropoff

MESSAGES_MARK = "Jemput · "
LEAST_DIGITS = 4  # Fewer are found in most telephone numbers.


def notice(details: PlanDetails, agenda: Agenda) -> str:
    if not agenda.appointments:
        return one_line(_no_date(details, agenda))
    if dropoff := agenda.appointments[0].dropoff:
        return one_line(" ".join([_delivery(agenda, dropoff), *_estimate(details, agenda)]))
    return one_line(_collection(agenda.name, agenda.appointments))


def addressee(agenda: Agenda) -> str:
    return one_line(" · ".join(filter(None, [agenda.name, neighbourhood(agenda.home).label])))


def matching(everyone: Sequence[Agenda], wanted: str) -> list[Agenda]:
    """Those with this id, or with this text in their name, RT, address or telephone number."""
    text, digits = plain(wanted), "" if re.search(r"[^0-9 +()-]", wanted) else _local_digits(wanted)
    area = re.fullmatch(r"(?:rt\W*(\w+))?\W*(?:rw\W*(\w+))?", text) if re.search("[0-9]", text) else None

    def matches(agenda: Agenda) -> bool:
        home = agenda.home
        if area:
            return all(
                not part or unit_number(part) == unit_number(own)
                for part, own in ((area[1], home.rt), (area[2], home.rw))
            )
        in_phone = len(digits) >= LEAST_DIGITS and digits in _local_digits(home.phone or "")
        return in_phone or text == plain(home.id) or text in plain(f"{agenda.name} {home.address or ''}")

    return sorted(filter(matches, everyone), key=lambda agenda: plain(agenda.home.id) != text)


def _local_digits(phone: str) -> str:
    return re.sub("[^0-9]", "", phone.strip().replace("+62", "0"))


def messages_text(details: PlanDetails) -> bytes:
    """For a phone, on which a workbook is hard to copy from."""
    blocks = [one_line(f"{MESSAGES_MARK}{wording.plan_title(details)}") + "\n" + one_line(details.small_print)]
    for agenda in agendas(details):
        heading = " · ".join(filter(None, [addressee(agenda), one_line(agenda.home.phone or "")]))
        blocks.append(f"{heading}\n{notice(details, agenda)}")
    return ("\n\n".join(block.strip() for block in blocks) + "\n").encode()


def _collection(name: str, appointments: Sequence[Appointment]) -> str:
    when = [
        _on(list(same), _("at about {time}", time=time))
        for time, same in groupby(appointments, lambda each: clock(each.starts))
    ]
    return _(
        "{name}: {bank} will collect your waste {when}. Please have it ready.",
        name=name,
        bank=appointments[0].bank_name,
        when=_listed(when),
    )


def _delivery(agenda: Agenda, dropoff: Dropoff) -> str:
    appointments, bank, walk = agenda.appointments, agenda.appointments[0].bank, wording.km(dropoff.walk)
    if agenda.home.placed_by or bank.placed_by:
        walk = _("about {distance}", distance=wording.km(max(round(dropoff.walk, 1), 0.1)))
    when = [
        _on(list(same), _("between {opens} and {closes}", opens=clock(opens), closes=clock(closes or opens)))
        for (opens, closes), same in groupby(appointments, lambda each: (each.starts, each.closes))
    ]
    request = _(
        "{name}: please bring your waste to {bank} ({walk} away) {when}.",
        name=agenda.name,
        bank=", ".join(filter(None, [appointments[0].bank_name, bank.placed_by and address_label(bank)])),
        walk=walk,
        when=_listed(when),
    )
    pay = {"payment": rupiah(dropoff.payment), "waste": wording.kg(dropoff.waste)}
    if len(appointments) > 1:
        return f"{request} " + _("Each time, you will be paid {payment} for delivering {waste}.", **pay)
    return f"{request} " + _("You will be paid {payment} for delivering {waste}.", **pay)


def _estimate(details: PlanDetails, agenda: Agenda) -> list[str]:
    """A rough position may put the bank farther than it seems, or out of range, and only the resident can tell."""
    if not (agenda.home.placed_by or agenda.appointments[0].bank.placed_by):
        return []
    return [
        _("The distance and the payment are estimated from an address.")
        if details.day.problem.compensation.gamma
        else _("The distance is estimated from an address."),
        _("Tell your waste bank if it is much farther."),
    ]


def _no_date(details: PlanDetails, agenda: Agenda) -> str:
    if not (dates := details.day.dates):
        when = _("on this day")
    elif len(dates) == 1:
        when = _("on {dates}", dates=wording.spoken_date(dates[0]))
    else:
        when = _("from {first} to {last}", first=wording.spoken_date(dates[0]), last=wording.spoken_date(dates[-1]))
    values = {"name": agenda.name, "when": when}
    if agenda.waiting:
        return _(
            "{name}: we cannot take your waste {when}, as your home is not on our map yet. "
            "Please tell your waste bank where it is.",
            **values,
        )
    if agenda.left_out:
        return _("{name}: you have no date {when}, as none of your days falls in that time.", **values)
    return _("{name}: we are sorry, we cannot take your waste {when}. Please contact your waste bank.", **values)


def _on(appointments: Sequence[Appointment], time: str) -> str:
    dates = [wording.spoken_date(each.date) for each in appointments if each.date]
    return " ".join([_("on {dates}", dates=_listed(dates)), time]) if dates else time


def _listed(parts: Sequence[str]) -> str:
    return format_list(parts, locale=current_language())
