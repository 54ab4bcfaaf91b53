"""Carries out what the visitor asks for in the player: another number, another set, or an undo."""

from typing import NoReturn

from decomp.app.analysis import Analysis
from decomp.app.player import is_shown, player_view, series_of
from decomp.app.requests import Change, Reply, TriedSet, TurnDial
from decomp.app.session import Session
from decomp.app.way import Picks
from decomp.core.budget import OutOfBudget
from decomp.core.errors import InputError, Problem
from decomp.documents.dials import turned
from decomp.documents.records import without
from decomp.views.own_set import Marking, mark_set
from decomp.views.player.another_set import (
    Iteration,
    TrialData,
    iteration_at,
    trial_data,
    undecided_trial,
    why_not_go_on,
)
from decomp.views.player.what_if import label

#: The time that marking a set may take.
MARKING_SECONDS = 10.0


def change(session: Session, request: Change) -> Reply:
    """The answer says why it was refused, if it was. A run that takes long is left to the page."""
    if request["series"] != series_of(session):
        return Reply("", redraws=True)
    refusal = ""
    try:
        if request["type"] == "undo":
            session.undo()
        elif request["type"] == "pick":
            _pick(session, request["trial"])
        else:
            _turn(session, request)
    except InputError as error:
        refusal = f"{error.problems[0]}."
    session.is_variation = True
    analysis, focus = session.analysis(), session.history.focus
    if not analysis.is_ready_soon(focus):
        return Reply(refusal, player_view(session, None), redraws=True)
    return Reply(refusal, player_view(session, analysis.playback(focus, 0)))


def _turn(session: Session, request: TurnDial) -> None:
    before = session.analysis()
    dial = before.dials[request["dial"]]
    # What a sample says about itself need not be true once it is changed.
    document = without(session.document, "description") if session.sample else session.document
    after = Analysis(turned(document, dial, request["text"]), session.waiter)
    if after.dials != before.dials:
        session.vary(after, label(dial), request["gesture"])


def marked(session: Session, tried: TriedSet) -> tuple[Iteration, Marking] | None:
    """None if the set was meant for another run than the one shown. Raises OutOfBudget."""
    if not is_shown(session, tried["run"]):
        return None
    analysis = session.analysis()
    system, listed = analysis.instance.system, analysis.survey.listed
    shown = analysis.playback(session.history.focus, tried["position"])
    iteration = iteration_at(system, analysis.result, shown, tried["position"])
    if iteration is None:
        return None
    chosen = {system.elements[e] for e in tried["elements"]}
    members = listed.sets if listed else None
    job = analysis.jobs.start(
        "mark",
        (tried["run"], tried["position"], tried["elements"]),
        lambda budget: mark_set(iteration.state, chosen, members, budget),
        undecided=_out_of_budget,
        seconds=MARKING_SECONDS,
    )
    return iteration, job.value()


def _out_of_budget(reason: str) -> NoReturn:
    raise OutOfBudget(reason)


def marking(session: Session, tried: TriedSet) -> TrialData | None:
    try:
        if (found := marked(session, tried)) is None:
            return None
        analysis = session.analysis()
        shown = analysis.playback(session.history.focus, tried["position"], tried.get("thorough", False))
        return trial_data(
            *found, analysis.survey, shown, analysis.parts.names if "span" in shown.data else None
        )
    except OutOfBudget as reason:
        return undecided_trial(str(reason))


def _pick(session: Session, tried: TriedSet) -> None:
    try:
        found = marked(session, tried)
    except OutOfBudget as reason:
        raise InputError(Problem("S", f"it is not decided, as {reason}")) from None
    if found is None:
        raise InputError(Problem("S", "it was put together for another run"))
    (iteration, marking), analysis = found, session.analysis()
    if obstacle := marking.faults.breach or why_not_go_on(iteration, analysis.survey):
        raise InputError(Problem("S", str(obstacle).removesuffix(".")))
    way = Picks((*iteration.earlier, marking.faults.chosen), iteration.rule)
    analysis.trust(way)
    session.choose(way, f"S in iteration {iteration.number + 1}")
    session.focus_on(iteration.run)
