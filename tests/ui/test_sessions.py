"""What a visitor's session works out, and when it stops."""

import os
import time

import pytest
from streamlit.testing.v1 import AppTest

from decomp.app import following, jobs
from decomp.app.analysis import Analysis
from decomp.app.jobs import Jobs, Waiter
from decomp.app.session import Session
from decomp.app.way import Method, Picks
from decomp.app.workspace import new_id
from decomp.core.locations import SCRIPT
from decomp.formats.link import link_text
from decomp.formats.samples import sample
from decomp.pool import task
from tests.pool.test_pool import until_stopped


def visit(**query):
    app = AppTest.from_file(str(SCRIPT), default_timeout=60)
    app.session_state["session"] = Session()
    app.query_params.update(query)
    return app.run()


def started(work, name=None, **options):
    """A job of a visitor of its own."""
    return Jobs(Waiter()).start("test", name or new_id(), work, **options)


def test_a_display_option_never_solves_again(monkeypatch):
    calls, solve = [], following.solve
    monkeypatch.setattr(following, "solve", lambda *given, **named: calls.append(1) or solve(*given, **named))
    monkeypatch.setattr(task, "_SHARED", {})
    app = visit().switch_page("pages/distribution.py").run()
    app.button_group(key="style").set_value("decimal").run()
    app.switch_page("pages/lab.py").run().switch_page("pages/step.py").run()
    assert not app.exception and app.session_state["session"].style == "decimal" and len(calls) == 1


@pytest.mark.parametrize(
    ("query", "way", "fault"),
    [
        ({"sample": "bridge", "method": "intervals", "step": "3"}, "Method", ""),
        ({"instance": link_text(sample("choice-matters")), "picks": '[["a","b","c"]]'}, "Picks", ""),
        ({"sample": "bridge", "picks": '[["sb","sa"]]', "method": "network"}, "Picks", ""),
        ({"sample": "power-ring", "picks": '[["cr"]]', "method": "lattice"}, "Picks", ""),
        ({"sample": "power-ring", "picks": '[["ac"]]', "method": "lattice"}, "Auto", "(S1) fails"),
        ({"sample": "tenths", "picks": '[["a","b"]]'}, "Auto", "(S2) fails"),
        ({"sample": "tenths", "picks": '[["z"]]'}, "Auto", "(S1) fails"),
        ({"sample": "tenths", "method": "intervals"}, "Auto", "it needs paths"),
        ({"sample": "power-ring", "run": "99", "step": "-1"}, "Auto", "not a whole number"),
        ({"instance": "2.abc"}, "Auto", "a newer release"),
    ],
)
def test_what_a_link_asks_for_is_checked(query, way, fault):
    app = visit(**query)
    alerts = [html.proto.body for html in app.get("html") if 'role="alert" ' in html.proto.body]
    assert not app.exception and type(app.session_state["session"].history.way).__name__ == way
    assert [fault in alert for alert in alerts] == [True] * bool(fault)


def test_visitors_with_the_same_instance_share_the_work():
    one, other = Analysis(sample("bridge")), Analysis(sample("bridge"))
    assert one.result is other.result and one.playback(0) is other.playback(0)
    assert Analysis(sample("bridge") | {"mu": {}}).result is not one.result
    assert other.under(Method("intervals")).result is not one.result


def test_one_visitor_cannot_cancel_the_work_of_another(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE", 60)
    first, second = (started(until_stopped, "ours", undecided=str, place="worker") for _ in range(2))
    first.cancel()
    assert first.value() == "it was cancelled" and first.cancelled
    assert not second.is_done(0.2) and not second.cancelled
    second.cancel()
    assert second.value() in ("cancelled", "it was cancelled") and second.cancelled
    assert started(lambda _: "anew", "ours").value() == "anew"


@pytest.mark.parametrize("place", ["here", "worker"])
def test_work_ends_when_nobody_waits_for_it(monkeypatch, place):
    monkeypatch.setattr(jobs, "GRACE", 0.1)
    left = started(until_stopped, place=place)._task
    left.outcome.exception(timeout=30)
    assert left.abandoned and left.budget.left


def test_work_that_was_left_starts_again_when_its_visitor_is_back(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE", 0)
    job = started(lambda _: time.sleep(0.2) or os.getpid(), "again", place="worker")
    assert job._task.outcome.exception(timeout=30)
    monkeypatch.setattr(jobs, "GRACE", 60)
    assert job.value() != os.getpid() and not job.cancelled


def test_a_solve_whose_worker_dies_is_not_decided_and_can_be_tried_again(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(task, "QUICK_SECONDS", 0)
        patch.setattr(task, "_SHARED", {})
        patch.setattr(task.POOL, "run", lambda _, *rest, run=task.POOL.run: run(lambda _: os._exit(1), *rest))
        session = Session()
        assert (
            session.analysis().result.status == "unknown"
            and "has stopped" in session.analysis().result.reason
        )
    app = AppTest.from_file(str(SCRIPT), default_timeout=60)
    app.session_state["session"] = session
    for page in ("pages/lab.py", "pages/distribution.py", "pages/step.py"):
        assert not app.switch_page(page).run().exception
    next(button for button in app.button if button.label == "Try again").click().run()
    assert not app.exception and session.analysis().result.status == "feasible"


def test_moves_and_picks_can_be_marked_by_a_worker(monkeypatch):
    sent, run = [], task.POOL.run
    monkeypatch.setattr(task, "QUICK_SECONDS", 0)
    monkeypatch.setattr(task, "_SHARED", {})
    monkeypatch.setattr(task.POOL, "run", lambda work, *rest: sent.append(work.__name__) or run(work, *rest))
    app = visit(sample="tenths", picks='[["a"]]')
    assert app.session_state["session"].history.way == Picks((("a",),)) and "<lambda>" in sent
    app.session_state["session"].moves = "0_1_2_"
    assert not app.switch_page("pages/turn.py").run().exception and "played" in sent
    assert len(app.session_state["session"].attempt.turn.result.lottery) == 3


def test_every_page_can_have_its_work_done_by_a_worker(monkeypatch):
    sent, run = [], task.POOL.run
    monkeypatch.setattr(task, "QUICK_SECONDS", 0)
    monkeypatch.setattr(task, "_SHARED", {})
    monkeypatch.setattr(task.POOL, "run", lambda *arguments: sent.append(1) or run(*arguments))
    app = visit(sample="triangle")
    for page in ("theorems", "game", "coverage", "committee", "lab"):
        before = len(sent)
        assert not app.switch_page(f"pages/{page}.py").run().exception and len(sent) > before, page
    for section in app.button_group(key="section").options:
        assert not app.button_group(key="section").set_value(section).run().exception, section
