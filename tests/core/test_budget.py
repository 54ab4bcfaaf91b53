"""All work looks at the clock often, and stops soon after its time is up.

Nothing here is timed. The clock counts the lines of the package that have run, and a second for HiGHS.
"""

import re
import sys
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random
from threading import Thread

import numpy as np
import pytest
import scipy.optimize

import decomp
from benchmarks import instances
from decomp.applications.committee import elect, pool_document
from decomp.applications.coverage import hedge
from decomp.applications.game import play
from decomp.core.budget import Budget, OutOfBudget, budget_in_force
from decomp.core.locations import PACKAGE
from decomp.families import build
from decomp.families.coverage import coverage_problem
from decomp.formats.candidates import Table
from decomp.lab.choosing.choose import preferred
from decomp.lab.gap import gap
from decomp.lab.sufficiency import sufficiency
from decomp.optimise.highs import incidence_matrix
from decomp.optimise.max_coverage import climb
from decomp.solving.plan import plans
from decomp.solving.solver import follow_plans
from decomp.structure.survey import Survey
from tests import generate
from tests.generate import new_document

LINES_A_SECOND = 40_000
SECONDS = 8


class Clock:
    def __init__(self):
        self.lines = self.last_look = self.longest_gap = 0
        self.place = ""

    def monotonic(self):
        if self.lines - self.last_look > self.longest_gap:
            self.longest_gap, caller = self.lines - self.last_look, sys._getframe(2)
            self.place = f"{caller.f_back.f_code.co_name} > {caller.f_code.co_name}"
        self.last_look = self.lines
        return self.lines / LINES_A_SECOND

    def run(self, work):
        def count(frame, event, argument):
            self.lines += 1
            return count

        folder, before = str(PACKAGE), sys.gettrace()
        sys.settrace(lambda frame, *_: count if frame.f_code.co_filename.startswith(folder) else None)
        try:
            with suppress(OutOfBudget):
                work()
        finally:
            sys.settrace(before)
        self.monotonic()


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr("decomp.core.budget.time", clock)
    return clock


def solving(instance, **how):
    return lambda seconds: decomp.solve(instance, seconds=seconds, **how)


def budgeted(work, *arguments, **options):
    return lambda seconds: work(*arguments, Budget(seconds), **options)


def choosing(instance, prefer):
    return budgeted(preferred, instance, decomp.solve(instance, roster=True), prefer, 0)


def triples():
    return build(generate.triples(Random(1), 70))


def grid():
    return generate.just_tight(generate.two_way_grid(12), Random(1))


def lattice_oracle():
    cuts = instances.cuts(16, 30, directed=False)

    def highest(within):
        p = cuts.system.highest(set(cuts.rho) - within)
        return p.elements, p.pi

    return decomp.from_lattice_oracle(cuts.rho, highest)


def committee(values, **options):
    table = Table.read(generate.pool(Random(1), 60, values, votes=9), [])
    pool = table.pool([f"criterion {i}" for i in range(len(values))], "votes", [])
    return budgeted(elect, pool_document(pool, 12, []), 12, **options)


def coverage():
    rng, items = Random(1), [f"u{i}" for i in range(100)]
    covers = {f"e{i}": rng.sample(items, 4) for i in range(100)}
    rewards = [{u: str(rng.randint(0, 9)) for held in covers.values() for u in held} for _ in range(3)]
    scenarios = [{"reward": reward, "cost": dict.fromkeys(covers, "5")} for reward in rewards]
    return budgeted(hedge, coverage_problem(new_document("coverage", covers=covers, scenarios=scenarios)))


#: Each makes work that takes its time budget, and would need more than SECONDS.
WORK = {
    "auto": lambda: solving(triples()),
    "lp": lambda: solving(triples(), method="lp"),
    "search": lambda: solving(triples(), rule="search"),
    "perfect": lambda: solving(instances.intervals(150), method="perfect"),
    "paths": lambda: solving(build(grid())),
    "cuts": lambda: solving(instances.cuts(50, 90, directed=False)),
    "smuggling": lambda: solving(instances.smuggling(40, 120)),
    "listed lattice": lambda: solving(instances.chain(110)),
    "value oracle": lambda: solving(instances.value_oracle(22)),
    "lattice oracle": lambda: solving(lattice_oracle()),
    "gap": lambda: budgeted(gap, triples()),
    "sufficiency": lambda: budgeted(sufficiency, build(generate.triples(Random(1), 30)).system),
    "game": lambda: budgeted(play, generate.triples(Random(1), 120), None),
    "coverage": coverage,
    "rounding": partial(committee, (4, 5), prefer="fewest"),
    "even": lambda: choosing(decomp.sample("street-grid"), "even"),
    "spread": lambda: choosing(decomp.sample("street-grid"), "spread"),
    "stretching": lambda: choosing(build(grid()), "even"),
    "generation": partial(committee, (12,) * 9),
}


@pytest.mark.parametrize("name", WORK)
def test_work_looks_at_the_clock_often_and_ends_when_the_time_is_up(name, clock, monkeypatch):
    def charged(solver, **more):
        def call(*arguments, options, **keywords):
            clock.lines += min(options["time_limit"], 1) * LINES_A_SECOND
            return solver(*arguments, options=options | more, **keywords)

        return call

    monkeypatch.setattr(scipy.optimize, "linprog", charged(scipy.optimize.linprog))
    monkeypatch.setattr(scipy.optimize, "milp", charged(scipy.optimize.milp, node_limit=1))
    work = WORK[name]()
    clock.run(lambda: work(SECONDS))
    assert clock.longest_gap < 2 * LINES_A_SECOND, clock.place
    assert SECONDS / 3 < clock.lines / LINES_A_SECOND < SECONDS + 2


def test_the_local_search_stops_too_although_it_runs_few_lines():
    with pytest.raises(OutOfBudget):
        climb(incidence_matrix([[0]], 1), np.ones(1), np.ones(1), np.ones((1, 1)), Budget(0))


def test_highs_is_reached_through_one_module():
    pattern = re.compile(r"scipy(\.| import .*)optimize|highspy")
    assert [file.name for file in PACKAGE.rglob("*.py") if pattern.search(file.read_text("utf-8"))] == [
        "highs.py"
    ]


@pytest.mark.parametrize(("function", "method"), [("linprog", "lp"), ("milp", "perfect")])
def test_highs_gets_the_time_that_is_left_and_no_answer_comes_of_running_out(
    function, method, clock, monkeypatch
):
    limits = []

    def too_slow(*_, options, **__):
        limits.append(options["time_limit"])
        clock.lines += options["time_limit"] * LINES_A_SECOND
        return scipy.optimize.OptimizeResult(x=None, success=False)

    monkeypatch.setattr(scipy.optimize, function, too_slow)
    result = decomp.solve(instances.intervals(12), method=method, seconds=4)
    assert (limits, result.status, result.reason) == ([4], "unknown", "the time budget of 4 s ran out")


def test_a_budget_is_in_force_within_its_block_and_its_thread_alone():
    budget, elsewhere = Budget(0), []
    with budget.in_force():
        thread = Thread(target=lambda: elsewhere.append(budget_in_force().left))
        thread.start()
        thread.join()
        assert budget_in_force() is budget
    assert elsewhere == [budget_in_force().left] == [float("inf")]


def test_cancelling_stops_an_oracle_at_its_next_value():
    budget, asked = Budget(), []

    def value(p):
        asked.append(budget.cancel() if len(asked) == 5 else None)
        return Fraction(len(p), 20) ** 2

    instance = decomp.from_value_oracle({f"e{i}": "1/20" for i in range(20)}, value)
    survey = Survey(instance.system, budget, 0)
    result = follow_plans(instance, survey, plans(survey), budget)
    assert (result.status, result.reason, len(asked)) == ("unknown", "it was cancelled", 6)
