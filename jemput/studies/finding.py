"""What a sweep found, in sentences computed from its points."""

from babel.lists import format_list

from geodata.vehicles import unloading_notes
from jemput.language import _, current_language, ngettext, number, rupiah, say
from jemput.language.labels import by_fleet, vehicle_label, vehicles_used_label
from jemput.language.spans import per_span, the_span
from jemput.studies.axes import VEHICLE_FIELDS, Value, shown, subject_of, vehicle_of
from jemput.studies.results import co2_charge
from jemput.studies.sweep import Point, Sweep

MOST_OF_A_SAVING = 0.9


def finding(sweep: Sweep) -> str:
    """Costs are compared only among the points that serve the most residents."""
    fair = [point for point in sweep.points if sweep.comparable(point)]
    sentences = _compared(sweep, fair) if len({point.case.values for point in fair}) > 1 else []
    if unfair := len(sweep.points) - len(fair):
        sentences.append(
            ngettext(
                "{count} point leaves more residents unserved than the best does, so its cost is not compared.",
                "{count} points leave more residents unserved than the best does, so their cost is not compared.",
                unfair,
            )
        )
    if sweep.fewest_unserved:
        sentences.append(
            ngettext(
                "Even at best, {count} resident is unserved.",
                "Even at best, {count} residents are unserved.",
                sweep.fewest_unserved,
            )
        )
    if not sentences and sweep.points:
        sentences.append(
            _("{span} costs {cost}.", span=the_span(sweep.days).capitalize(), cost=rupiah(_total(fair[0])))
        )
    if len(visits := {point.outcome.visits for point in fair}) > 1:
        least, most = number(min(visits)), number(max(visits))
        sentences.append(_("The points differ in their visits, from {least} to {most}.", least=least, most=most))
    if "trips" in map(subject_of, sweep.study.axes):
        notes = (note for point in sweep.points for note in unloading_notes(point.case.scenario.settings))
        sentences += map(say, dict.fromkeys(notes))
    if sweep.unsettled:
        sentences.append(
            ngettext(
                "This is provisional: {count} point has not settled.",
                "This is provisional: {count} points have not settled.",
                sweep.unsettled,
            )
        )
    return " ".join(sentences)


def point_name(sweep: Sweep, point: Point) -> str:
    return point.case.label if point.case.name else _settings(sweep, point)


def _compared(sweep: Sweep, points: list[Point]) -> list[str]:
    if sweep.study.kind == "table-6":
        return _strongest_changes(sweep, points)
    if sweep.study.kind == "grid":
        return _extremes(sweep, points)
    points = sorted(points, key=lambda point: point.case.values)
    axis = sweep.study.axes[0]
    if axis == "mix":
        return _self_delivery(sweep, points)
    if axis == "co2-price":
        return _emissions(points[0], points[-1])
    if subject_of(axis) in VEHICLE_FIELDS:
        return [_rise(axis, points[0], points[-1]), *_enough(axis, points), _carts_shift(points[0], points[-1])]
    if axis in ("gamma", "beta"):
        return [_rise(axis, points[0], points[-1]), *_flexible_shift(points[0], points[-1])]
    return [_rise(axis, points[0], points[-1]), *_enough(axis, points), *_stranding(points[0], points[-1])]


def _total(point: Point) -> float:
    """Rounded as it is shown, so that the differences add up for a reader."""
    return round(point.outcome.figures.total)


def _days(point: Point) -> int:
    return point.outcome.day.problem.days


def _percent(part: float, whole: float) -> str:
    percent = 100 * abs(part) / whole if whole else 100
    return number(percent, 1 if percent >= 0.1 else 3)


def _cost_change(old: str, before: float, new: str, after: float, days: int) -> str:
    values = {
        "span": the_span(days),
        "old": old,
        "new": new,
        "amount": rupiah(abs(after - before)),
        "percent": _percent(after - before, before),
    }
    if round(after - before) == 0:
        return _("With {new} instead of {old}, {span} costs the same.", **values)
    if after > before:
        return _("With {new} instead of {old}, {span} costs {amount} more ({percent}%).", **values)
    return _("With {new} instead of {old}, {span} costs {amount} less ({percent}%).", **values)


def _setting(axis: str, value: Value) -> str:
    if isinstance(value, tuple):
        pickup, delivering, flexible = (number(100 * weight / sum(value)) for weight in value)
        shares = {"pickup": pickup, "delivering": delivering, "flexible": flexible}
        return _("{pickup}% pick-up, {delivering}% self-delivery and {flexible}% flexible residents", **shares)
    setting = {
        "gamma": _("γ at Rp {value}/km", value=shown(value)),
        "beta": _("β at Rp {value}/kg", value=shown(value)),
        "range": _("a range of {value} km", value=shown(value)),
        "bank-count": ngettext("{count} bank", "{count} banks", int(value)),
        "co2-price": _("CO₂ at Rp {value}/kg", value=shown(value)),
        "trips": ngettext("{count} trip a day", "up to {count} trips a day", int(value)),
        "load": _("a load of {value} kg", value=shown(value)),
    }[subject_of(axis)]
    return f"{setting} ({vehicle_label(vehicle_of(axis))})" if vehicle_of(axis) else setting


def _rise(axis: str, first: Point, last: Point, column: int = 0) -> str:
    old, new = (_setting(axis, point.case.values[column]) for point in (first, last))
    return _cost_change(old, _total(first), new, _total(last), _days(last))


def _flexible_shift(first: Point, last: Point) -> list[str]:
    before, after = (point.outcome.figures.flexible_collected for point in (first, last))
    if before == after:
        return []
    return [_("Flexible residents collected go from {before} to {after}.", before=number(before), after=number(after))]


def _carts_shift(first: Point, last: Point) -> str:
    before, after = (point.outcome.figures.vehicles for point in (first, last))
    types, counts = first.outcome.day.problem.vehicles, {"before": number(before), "after": number(after)}
    if _days(first) > 1:
        label = vehicles_used_label(first.outcome.day.problem)
        if before == after:
            return _("{vehicles} stay at {count}.", vehicles=label, count=number(after))
        return _("{vehicles} go from {before} to {after}.", vehicles=label, **counts)
    if before == after:
        return by_fleet(
            types,
            _("The number of carts stays at {count}.", count=number(after)),
            _("The number of vehicles stays at {count}.", count=number(after)),
        )
    return by_fleet(
        types,
        _("The number of carts goes from {before} to {after}.", **counts),
        _("The number of vehicles goes from {before} to {after}.", **counts),
    )


def _enough(axis: str, points: list[Point]) -> list[str]:
    """Where most of the saving is already made, if that is before the end."""
    first, last = points[0], points[-1]
    if round(saving := _total(first) - _total(last)) <= 0:
        return []
    enough = next(point for point in points if _total(first) - _total(point) >= MOST_OF_A_SAVING * saving)
    if enough.case.values == last.case.values:
        return []
    percent, setting = number(100 * (_total(first) - _total(enough)) / saving), _setting(axis, enough.case.values[0])
    return [_("With {setting}, {percent}% of that saving is already made.", setting=setting, percent=percent)]


def _stranding(first: Point, last: Point) -> list[str]:
    before, after = (point.outcome.figures.stranded for point in (first, last))
    if before == after:
        return []
    counts = {"before": number(before), "after": number(after)}
    if first.outcome.is_period:
        return [
            _(
                "Self-delivering residents who are collected because no bank in range suits their days "
                "go from {before} to {after}.",
                **counts,
            )
        ]
    return [
        _(
            "Self-delivering residents who are collected for want of a bank in range go from {before} to {after}.",
            **counts,
        )
    ]


def _emissions(first: Point, last: Point) -> list[str]:
    before, after = (point.outcome.figures.co2_kg for point in (first, last))
    old, new = (_setting("co2-price", point.case.values[0]) for point in (first, last))
    if round(before - after, 2) <= 0:
        values = {"new": new, "old": old, "co2": number(after, 2), "per": per_span(_days(first))}
        return [_("With {new} instead of {old}, emissions stay at {co2} kg {per}.", **values)]
    spent, spending = (_total(point) - co2_charge(point.outcome) for point in (first, last))
    return [
        _(
            "With {new} instead of {old}, emissions fall by {co2} kg {per} ({percent}%), "
            "and the cost without the charge itself goes from {before} to {after}.",
            new=new,
            old=old,
            co2=number(before - after, 2),
            per=per_span(_days(first)),
            percent=_percent(before - after, before),
            before=rupiah(spent),
            after=rupiah(spending),
        )
    ]


def _self_delivery(sweep: Sweep, points: list[Point]) -> list[str]:
    base = min((point for point in points if not point.outcome.figures.delivering), key=_total, default=None)
    best = min(points, key=_total)
    if base is None or round(saving := _total(base) - _total(best)) <= 0:
        return _extremes(sweep, points)
    saved = _(
        "Against collecting from everyone, self-delivery saves up to {amount} {per} ({percent}%), with {mix}.",
        amount=rupiah(saving),
        per=per_span(sweep.days),
        percent=_percent(saving, _total(base)),
        mix=_settings(sweep, best),
    )
    return [saved + " " + _carts_shift(base, best)]


def _settings(sweep: Sweep, point: Point) -> str:
    parts = [_setting(axis, value) for axis, value in zip(sweep.study.axes, point.case.values, strict=True)]
    return format_list(parts, locale=current_language())


def _extremes(sweep: Sweep, points: list[Point]) -> list[str]:
    low, high = min(points, key=_total), max(points, key=_total)
    span = the_span(sweep.days).capitalize()
    if round(_total(high) - _total(low)) == 0:
        return [_("{span} costs {cost} at every point compared.", span=span, cost=rupiah(_total(low)))]
    return [
        _(
            "{span} costs from {least}, with {cheapest}, to {most}, with {dearest}.",
            span=span,
            least=rupiah(_total(low)),
            cheapest=_settings(sweep, low),
            most=rupiah(_total(high)),
            dearest=_settings(sweep, high),
        )
    ]


def _strongest_changes(sweep: Sweep, points: list[Point]) -> list[str]:
    """For each setting, its change with the largest effect; the strongest first."""
    base, *changed = points
    if base.case is not sweep.study.cases[0]:
        return _extremes(sweep, points)
    sentences: dict[str, str] = {}
    for point in sorted(changed, key=lambda point: -abs(_total(point) - _total(base))):
        for column, axis in enumerate(sweep.study.axes):
            if point.case.values[column] != base.case.values[column]:
                sentences.setdefault(axis, _rise(axis, base, point, column))
    return list(sentences.values())
