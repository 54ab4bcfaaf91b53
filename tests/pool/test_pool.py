"""The worker processes: what comes back from them, and how they end."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from random import Random

import psutil
import pytest

import decomp
from decomp.core.budget import OutOfBudget
from decomp.core.errors import InputError, Problem
from decomp.core.locations import HOME
from decomp.families import build
from decomp.pool import worker
from decomp.pool.pool import Allowance, Pool
from decomp.pool.trial import Trial
from decomp.pool.worker import Lost
from decomp.views.layout import arrange
from tests import generate


def stoppable():
    """A closure travels whole, so that its worker need not import this file."""

    def work(budget):
        while not budget.progress.cancelled and budget.left:
            budget.report("Going")
            time.sleep(0.01)
        return "cancelled" if budget.progress.cancelled else "timed out"

    return work


until_stopped = stoppable()


@pytest.fixture(scope="module")
def pool():
    made = Pool(1, 400)
    yield made
    made.close()


def pid(pool):
    return pool.run(lambda _: os.getpid(), Allowance(60))


def wait_for(condition):
    end = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < end
        time.sleep(0.01)
    return found


def test_a_result_is_the_same_from_a_worker(pool):
    instance = build(generate.just_tight(generate.two_way_grid(6), Random(1)))
    here = decomp.solve(instance)
    hashed = pool.run(lambda _: (result := decomp.solve(instance), result.lottery), Allowance(60))
    there = hashed[0]
    assert len(instance.elements) > 100 and there.check == here.check
    assert all(there.lottery[chosen] == p for chosen, p in here.distribution.items())


def test_errors_come_back_and_prints_do_no_harm(pool):
    def refuse(_):
        print("noise", flush=True)
        raise InputError(Problem("here", "it is wrong"))

    before = pid(pool)
    with pytest.raises(InputError, match="here: it is wrong"):
        pool.run(refuse, Allowance(60))
    assert pid(pool) == before != os.getpid()


def test_work_waits_for_its_turn_and_cancel_reaches_it(pool, monkeypatch):
    monkeypatch.setattr(worker, "CANCEL_SECONDS", 60)
    budgets = [Allowance(60), Allowance(60), Allowance(0.1)]
    with ThreadPoolExecutor() as threads:
        values = []
        for budget, text in zip(budgets, ["Going", "number 1 in line", "number 2 in line"], strict=True):
            values.append(threads.submit(pool.run, until_stopped, budget))
            wait_for(lambda budget=budget, text=text: text in budget.progress.text)
        budgets[1].cancel()
        assert isinstance(values[1].exception(), Lost) and not values[2].done()
        budgets[0].cancel()
        assert (values[0].result(), values[2].result()) == ("cancelled", "timed out")


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        (lambda _: os._exit(1), "has stopped"),
        (lambda _: [b"x" * 500_000_000, time.sleep(60)], "more than 400 MB"),
        (lambda budget: budget.report("Deaf") or time.sleep(60), "it was cancelled"),
    ],
)
def test_a_worker_that_misbehaves_is_ended_and_replaced(pool, work, reason):
    before, budget = pid(pool), Allowance(60)

    def wanted():
        if budget.progress.text == "Deaf":
            budget.cancel()
        return True

    with pytest.raises(Lost, match=reason):
        pool.run(work, budget, wanted)
    assert not psutil.pid_exists(before)


def test_a_worker_that_died_while_idle_is_not_used(pool):
    process = psutil.Process(pid(pool))
    process.kill()
    wait_for(lambda: not any(idle.alive for idle in pool._idle))
    assert pid(pool) != process.pid


def test_no_worker_outlives_a_server_that_is_killed():
    code = """import os, time; from decomp.pool.pool import Allowance, Pool
pool = Pool(1, 400); print(pool.run(lambda _: os.getpid(), Allowance(60)), flush=True)
pool.run(lambda _: time.sleep(600), Allowance(600))"""
    with subprocess.Popen([sys.executable, "-c", code], cwd=HOME, stdout=subprocess.PIPE) as server:
        process = psutil.Process(int(server.stdout.readline()))
        server.kill()

    def gone():
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(gone)


def test_a_trial_turns_down_a_long_step_that_it_could_not_interrupt():
    nodes = list(map(str, range(200)))
    with (trial := Trial(0.6)).in_force():
        assert len(arrange(nodes[:5], [], {})) == 5 and not trial.is_over
        with pytest.raises(OutOfBudget):
            arrange(nodes, [], {})
    assert trial.is_over


def test_a_trial_counts_its_own_work_and_a_solvers_clock():
    trial = Trial(0.05)
    time.sleep(0.06)
    trial.part(0).check()
    time.sleep(trial.left + 0.01)
    with pytest.raises(OutOfBudget):
        trial.quiet().check()
    assert trial.is_over
