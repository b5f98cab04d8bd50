"""After any sequence of actions: the plan is valid, other rows are as they were, Undo is exact, and saves reopen equal.

The machine keeps its own account of each place, by name. Names never change here, while ids and rows do.
"""

import re
import shutil
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import count, cycle

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from geodata.changes import with_banks, with_residents
from geodata.day import build_day
from geodata.in_play import counted_banks
from geodata.scenario import VehicleType
from jemput.planning.effort import Effort
from jemput.planning.holds import keeps_days
from jemput.planning.locks import holds_all
from jemput.planning.moves import moves
from jemput.planning.usual_days import as_dates, usual_in
from jemput.planning.workable import workable_dates
from jemput.projects.file import project_bytes, project_from_bytes, read_project
from jemput.studies.bank_choice import choose_banks
from jemput.workspace import actions, period_actions
from jemput.workspace.autosave import autosave_folder
from jemput.workspace.by_hand import edits
from jemput.workspace.by_hand.destinations import destinations
from jemput.workspace.jobs import Job
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver import InputError, check
from tests.geodata.towns import at, bank, home, town
from tests.jemput.searches import finish

PICK = st.integers(0, 999)
SPOTS = st.builds(at, st.integers(0, 30).map(lambda n: 100 * n + 7), st.integers(0, 9).map(lambda n: 100 * n + 7))
SMALL_CART = VehicleType(capacity=5, max_trips=4, unload_time=5)
CARTS = st.builds(
    VehicleType,
    max_trips=st.sampled_from([4, 2, 1]),
    capacity=st.sampled_from([9, 150, 5]),
    unload_time=st.sampled_from([5, 0]),
    speed_factor=st.sampled_from([1, 0.5]),
)


def numbered(places):
    return [replace(place, id=str(row)) for row, place in enumerate(places, 1)]


def start(cart):
    banks = [bank(f"Bank {n}", 500 * n, 300 * (n % 3), closed=n == 2) for n in range(7)]
    homes = [home(f"Home {n}", 290 * n, 170 * (n % 5), bank=str(n) if n in (1, 6) else None) for n in range(11)]
    return town(numbered(banks), numbered(homes), bank_count=4, opening_cost=3000, vehicles=(cart,))


def start_of_period(cart):
    """Every bank works on Saturdays, and each resident can come then, so nobody is ever out of play."""
    scenario = start(cart)
    days, frequencies = cycle([("sat", "sun"), None, ("wed", "sat")]), cycle(["weekly", "fortnightly", None])
    return replace(
        scenario,
        banks=[replace(one, open_days=next(days), capacity=20) for one in scenario.banks],
        residents=[replace(one, frequency=next(frequencies)) for one in scenario.residents],
        settings=replace(scenario.settings, days=14, start="2027-01-04"),
    )


def one_of(items, pick):
    return list(items)[pick % len(items)]


@dataclass
class Seen:
    """What a user sees of a state, by name and free of ids. Any search may change who is held to their dates."""

    banks: dict
    homes: dict
    in_use: set
    tied: set
    locked: dict
    locked_trips: list

    @classmethod
    def of(cls, state):
        day, names = state.day, state.day.names
        ties = {names[one.id]: one.bank and names[one.bank] for one in day.problem.residents}
        every = {f"B:{one.id}": one.name for one in day.scenario.banks} | names
        locks = state.project.locks
        locked = {every[stop]: every[route.bank] for route in locks.routes for stop in route.stops}
        return cls(
            banks={one.name: replace(one, id="-") for one in day.scenario.banks},
            homes={one.name: replace(one, id="-", bank=ties[one.name], kept_on=None) for one in day.residents.values()},
            in_use={one.name for one in day.banks.values()},
            tied=set(filter(None, ties.values())),
            locked=locked | {every[resident]: every[to] for resident, to in locks.dropoffs.items()},
            locked_trips=[[[every[stop] for stop in trip] for trip in route.trips] for route in locks.routes],
        )


class Work(RuleBasedStateMachine):
    scenario_with = staticmethod(start)

    @initialize(cart=st.sampled_from([SMALL_CART, VehicleType()]))
    def begin(self, cart):
        budget = {"iterations": 0, "threads": 1}
        self.work = Workspace(
            self.scenario_with(cart), budget=lambda day: budget, long_budget={**budget, "iterations": 30}
        )
        self.settle()
        self.steps, self.files, self.serial = [], [], count()
        if cart is SMALL_CART and self.one_day():  # Chance alone would seldom lock a route that has returns.
            self.lock(self.with_returns()[0])

    def teardown(self):
        shutil.rmtree(autosave_folder(), ignore_errors=True)

    def one_day(self):
        return not self.work.current.is_period

    def settle(self):
        finish(self.work)

    def do(self, action, *arguments, **keywords):
        """Whether the action was taken. Only one that takes away the last bank or row may be refused."""
        before = self.work.state
        try:
            self.work.apply(action, *arguments, **keywords)
        except InputError as error:
            refusal = str(error)
        else:
            refusal = None
        if refusal:
            assert self.work.state is before
            assert re.search("no bank|at least one row|Every bank is closed", refusal)
            assert 1 in (len(counted_banks(before.project.scenario)), len(before.day.residents))
            return False
        self.settle()
        after = self.work.state
        if after.past is not before.past:
            self.steps.append(before.project)
            assert actions.undo(replace(after, broken=())).project == before.project
        else:
            assert after.project == before.project
        return True

    def only_touches(self, name, action, *arguments, same_banks=True):
        """Take an action on one bank or resident, or on none, and check that all others are as they were."""
        before = Seen.of(self.work.state)
        if not self.do(action, *arguments):
            return None
        after = Seen.of(self.work.state)
        assert without(after.banks, name) == without(before.banks, name)
        for other, was in without(before.homes, name).items():
            now = after.homes[other]
            assert replace(now, bank=None) == replace(was, bank=None)
            assert now.bank == was.bank or {now.bank, was.bank} == {name, None}
            if was.bank and not now.bank:
                assert name in " ".join(self.work.state.notices)
        assert without(after.homes, name).keys() == without(before.homes, name).keys()
        assert before.locked.items() >= after.locked.items()
        assert [pair for pair in before.locked.items() - after.locked.items() if name not in pair] == []
        assert after.locked_trips == keeping(before.locked_trips, after.locked.__contains__)
        if same_banks:
            assert after.in_use ^ before.in_use <= {name} | (after.tied ^ before.tied)
        return after

    def place(self, kind, pick):
        return one_of(getattr(self.work.scenario, kind), pick)

    @rule(kind=st.sampled_from(["banks", "residents"]), pick=PICK, spot=SPOTS, what=st.integers(0, 2))
    def edit(self, kind, pick, spot, what):
        place = self.place(kind, pick)
        own = {"capacity": 9.0} if kind == "banks" else {"service": "pickup", "waste": 7.0}
        cells = (spot, {"id": f"new-{next(self.serial)}"}, own)[what]
        if after := self.only_touches(place.name, actions.edit_table, TableEdit(kind, changed={place.id: cells})):
            row = (after.banks if kind == "banks" else after.homes)[place.name]
            assert all(getattr(row, field) == value for field, value in cells.items() if field != "id")

    @rule(kind=st.sampled_from(["banks", "residents"]), pick=PICK)
    def delete(self, kind, pick):
        place = self.place(kind, pick)
        if after := self.only_touches(place.name, actions.edit_table, TableEdit(kind, deleted=[place.id])):
            assert place.name not in after.banks | after.homes

    @rule(kind=st.sampled_from(["banks", "residents"]), spot=SPOTS)
    def add(self, kind, spot):
        name = f"Added {next(self.serial)}"
        after = self.only_touches(name, actions.edit_table, TableEdit(kind, added=[{"name": name, **spot}]))
        assert name in {*after.in_use, *after.homes}

    @rule(order=st.randoms(), drop=st.booleans())
    def load_banks(self, order, drop):
        banks = list(self.work.scenario.banks)
        order.shuffle(banks)
        gone = banks.pop().name if drop else None
        self.only_touches(
            gone, actions.change_scenario, with_banks(self.work.scenario, numbered(banks)), same_banks=False
        )

    @rule(order=st.randoms())
    def load_residents(self, order):
        homes = list(self.work.scenario.residents)
        order.shuffle(homes)
        self.only_touches(
            None, actions.change_scenario, with_residents(self.work.scenario, numbered(homes)), same_banks=False
        )

    @rule(who=PICK, where=st.none() | PICK)
    def tie(self, who, where):
        resident, to = (
            self.place("residents", who),
            None if where is None else one_of(self.work.day.banks.values(), where),
        )
        if after := self.only_touches(resident.name, actions.tie, resident.id, to and to.id):
            assert after.homes[resident.name].bank == (to and to.name)

    @rule(pick=PICK)
    def close_or_reopen(self, pick):
        site = self.place("banks", pick)
        if after := self.only_touches(site.name, actions.close_banks, [site.id], not site.closed):
            assert (site.name in after.in_use) == site.closed

    @precondition(lambda self: self.one_day() and self.work.state.draft.valid and self.work.current.plan.routes)
    @rule(pick=PICK)
    def lock(self, pick):
        index = pick % len(self.work.current.plan.routes)
        assert self.do(actions.take_draft, edits.lock_route(self.work.state.draft, index))
        assert self.work.current.plan.routes[index] in self.work.state.locks_in_force.routes

    @precondition(one_day)
    @rule(who=PICK, where=PICK)
    def move(self, who, where):
        day = self.work.day
        draft = edits.move_to_dropoff(self.work.state.draft, one_of(day.residents, who), one_of(day.banks, where))
        assert self.do(actions.take_draft, draft)
        assert self.work.state.draft.outcome.plan == draft.outcome.plan

    @precondition(one_day)
    @rule(who=PICK, where=st.integers(0, 5), lock=st.booleans())
    def move_as_offered(self, who, where, lock):
        before, resident = self.work.state.draft, one_of(self.work.day.residents, who)
        after = one_of(destinations(before, resident).values(), where)(lock=lock)
        assert self.do(actions.take_draft, after)
        was, now = ([route.trips for route in one.outcome.plan.routes] for one in (before, after))
        assert keeping(now, resident.__ne__) == keeping(was, resident.__ne__)
        assert not broken_rules(after) & {"once", "empty"}
        assert "trips" in broken_rules(before) or "trips" not in broken_rules(after)

    def with_returns(self):
        return [index for index, route in enumerate(self.work.state.draft.outcome.plan.routes) if route.unloads]

    @precondition(one_day)
    @precondition(with_returns)
    @rule(pick=PICK, who=PICK, where=PICK)
    def move_between_trips(self, pick, who, where):
        before, index = self.work.state.draft, one_of(self.with_returns(), pick)
        route = before.outcome.plan.routes[index]
        resident, trip = one_of(route.stops, who), one_of([None, *range(len(route.trips))], where)
        if trip is None:
            company, moved = (), edits.move_to_new_trip(before, resident, index)
        else:
            company, moved = route.trips[trip], edits.move_to_trip(before, resident, index, trip)
        assert self.do(actions.take_draft, moved)
        after = self.work.state.draft.outcome.plan.routes[index]
        assert {resident, *company} in map(set, after.trips)
        assert keeping([after.trips], resident.__ne__) == keeping([route.trips], resident.__ne__)

    def gaps(self):
        routes = self.work.state.draft.outcome.plan.routes
        return [(index, stop) for index, route in enumerate(routes) for stop in range(1, len(route.stops))]

    @precondition(one_day)
    @precondition(gaps)
    @rule(pick=PICK, lock=st.booleans())
    def add_or_remove_return(self, pick, lock):
        index, stop = one_of(self.gaps(), pick)
        before = self.work.state.draft
        was = before.outcome.plan.routes[index]
        assert self.do(actions.take_draft, edits.return_after(before, index, stop, stop not in was.unloads, lock=lock))
        after = self.work.state.draft
        now = after.outcome.plan.routes[index]
        assert (now.stops, set(now.unloads) ^ set(was.unloads)) == (was.stops, {stop})
        if after.valid:
            assert (now in self.work.state.project.locks.routes) == (lock or was in before.locks.routes)

    @rule(cart=CARTS)
    def change_cart(self, cart):
        self.only_touches(None, lambda state: actions.change_settings(state, vehicles=(cart,)))

    @precondition(lambda self: any(route.unloads for route in self.work.state.locks_in_force.routes))
    @rule()
    def one_trip_and_back(self):
        (cart,), locks = self.work.scenario.settings.vehicles, self.work.state.locks_in_force
        self.change_cart(replace(cart, max_trips=1))
        assert not any(route.unloads for route in self.work.current.plan.routes)
        self.change_cart(cart)
        assert holds_all(self.work.current.plan, locks)

    @rule(km=st.sampled_from([0.2, 1, 3]))
    def slide_range(self, km):
        self.only_touches(None, lambda state: actions.change_settings(state, range=km))

    @rule(pick=PICK)
    def slide_banks(self, pick):
        wanted = 1 + pick % sum(not site.closed for site in self.work.scenario.banks)
        after = self.only_touches(
            None, lambda state: actions.change_settings(state, bank_count=wanted), same_banks=False
        )
        assert len(after.in_use - after.tied) <= wanted <= len(after.in_use)

    @rule()
    def choose(self):
        before = Seen.of(self.work.state)
        choice = choose_banks(self.work.scenario, Effort(iterations=300, threads=1), against_slider=False)
        assert self.do(actions.adopt, choice.chosen)
        after = Seen.of(self.work.state)
        assert (after.banks, after.homes) == (before.banks, before.homes)
        assert after.in_use <= before.in_use

    @rule()
    def keep(self):
        before, name = self.work.state.project, f"Kept {next(self.serial)}"
        assert self.do(actions.keep, name, self.work.current)
        assert without(self.work.state.project.kept, name) == before.kept
        assert self.work.state.project.kept[name].plan == before.plan

    @precondition(lambda self: self.work.state.project.kept)
    @rule(pick=PICK)
    def use_kept(self, pick):
        kept = one_of(self.work.state.project.kept.values(), pick)
        assert self.do(actions.adopt, kept.outcome())
        assert (self.work.scenario, self.work.current.plan) == (kept.scenario, kept.plan)

    @rule()
    def improve(self):
        before = self.work.current.report.rank
        assert self.do(actions.improve)
        assert self.work.current.report.rank <= before

    @precondition(lambda self: self.work.state.can_undo)
    @rule()
    def undo(self):
        before = self.work.state
        self.work.apply(actions.undo)
        assert self.work.state.project == (before.project if before.broken else self.steps.pop())

    @rule()
    def save(self):
        project = self.work.state.project
        self.files.append((project, project_bytes(project)))

    @precondition(lambda self: self.files)
    @rule(pick=PICK)
    def open(self, pick):
        project, content = one_of(self.files, pick)
        assert self.do(actions.open_project, project_from_bytes("saved", content))
        assert self.work.state.project == project

    @invariant()
    def the_plan_is_valid_and_follows_the_locks(self):
        state = self.work.state
        assert check(build_day(state.project.scenario).problem, state.project.plan).valid
        assert state.current.plan == state.project.plan
        assert holds_all(state.project.plan, state.locks_in_force)

    @invariant()
    def no_closed_bank_is_in_use(self):
        assert not any(site.closed for site in self.work.day.banks.values())

    @invariant()
    def the_autosave_reopens_equal(self):
        if self.work.state.touched:
            assert read_project(self.work.autosave.path) == self.work.state.project


class Periods(Work):
    """The same promises in a period, which may change its dates, be followed by the next, or go back to one day."""

    scenario_with = staticmethod(start_of_period)

    def in_period(self):
        return not self.one_day()

    @rule(days=st.sampled_from([14, 10, 7, 28, 1]), first=st.sampled_from(["2027-01-04", "2027-01-21"]))
    def change_period(self, days, first):
        locks = self.work.state.project.locks
        self.only_touches(
            None, lambda state: actions.change_settings(state, days=days, start=first if days > 1 else None)
        )
        assert self.work.state.project.locks == locks

    @precondition(in_period)
    @rule(pick=PICK)
    def strike_out(self, pick):
        holiday = one_of(self.work.day.dates, pick)
        assert self.do(actions.change_settings, holidays=[holiday])
        assert not any(holiday in dates for dates in self.work.current.dates_served.values())

    @precondition(in_period)
    @rule(who=PICK, when=PICK)
    def move_to_dates(self, who, when):
        before, key = self.work.current, one_of(self.work.day.residents, who)
        if choices := workable_dates(before.day, key):
            dates = one_of(choices, when)
            assert self.do(period_actions.lock_to_dates, before.day.residents[key].id, dates)
            after, told = self.work.current, " ".join(self.work.state.notices)
            assert as_dates(after.day.residents[key].locked_on) == dates == after.dates_served.get(key, dates)
            for other, was in without(before.dates_served, key).items():
                assert set(was) & set(after.dates_served.get(other, ())) or told

    @precondition(in_period)
    @rule()
    def release_all(self):
        assert self.do(period_actions.release_dates, [one.id for one in self.work.scenario.residents])
        assert not any(one.locked_on for one in self.work.scenario.residents)

    @precondition(in_period)
    @rule()
    def next_period(self):
        before = self.work.current
        assert self.do(period_actions.plan_next_period)
        after, length = self.work.current, timedelta(len(before.day.dates))
        assert after.day.dates[0] == before.day.dates[0] + length
        if length.days % 7 == 0:
            assert usual_in(after.day) == {
                key: tuple(day + length for day in dates) for key, dates in before.dates_served.items()
            }

    @precondition(lambda self: keeps_days(self.work.day))
    @rule()
    def free_plan_and_back(self):
        saving = self.work.free_saving(self.work.current, Job(print))
        assert saving.free.report.rank <= saving.kept.report.rank
        assert self.do(period_actions.take_free_plan, saving)
        assert self.do(period_actions.keep_usual_days)
        assert keeps_days(self.work.day)

    @invariant()
    def whoever_is_off_their_usual_dates_is_listed(self):
        outcome = self.work.current
        off = {
            key
            for key, usual in usual_in(outcome.day).items()
            if not set(usual) & set(outcome.dates_served.get(key, ()))
        }
        assert off <= {move.resident for move in moves(outcome)}


def without(by_name, name):
    return {other: value for other, value in by_name.items() if other != name}


def keeping(routes, wanted):
    """Each route's trips with only the wanted stops, and without what that leaves empty."""
    routes = [[kept for trip in trips if (kept := list(filter(wanted, trip)))] for trips in routes]
    return [trips for trips in routes if trips]


def broken_rules(draft):
    return {fault.rule for fault in draft.outcome.report.faults}


TestWork = Work.TestCase
TestWork.settings = settings(max_examples=60, stateful_step_count=25)
TestPeriods = Periods.TestCase
TestPeriods.settings = settings(max_examples=12, stateful_step_count=20)
