"""Carries out what the visitor asks for in the player: another number, another set, or an undo."""

from typing import Literal, NoReturn, NotRequired, TypedDict

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.core.budget import OutOfBudget
from decomp.core.errors import InputError, Problem
from decomp.documents.dials import turned
from decomp.documents.records import without
from decomp.views.own_set import Marking, mark_set
from decomp.views.player.another_set import Iteration, iteration_at, why_not_go_on
from decomp.views.player.what_if import label

#: The time that marking a set may take.
MARKING_SECONDS = 10.0


class TriedSet(TypedDict):
    """A set for the iteration of one frame of one run."""

    run: str
    position: int
    #: Whether the part on the screen is a thorough one.
    thorough: NotRequired[bool]
    elements: list[int]
    number: int


class Request(TypedDict, total=False):
    """As ``web/player/what_if/line.js`` sends it."""

    number: int
    epoch: str
    gesture: int
    action: Literal["turn", "pick", "undo"]
    dial: int
    text: str
    trial: TriedSet


def take_requests(session: Session, requests: list[Request]) -> None:
    """Each message repeats the requests that are not answered yet, as Streamlit may skip any but the last."""
    history = session.history
    with session.lock:
        for request in requests:
            if request["number"] > history.answered and request["epoch"] == history.epoch:
                carry_out(session, request)
                history.answered = request["number"]


def carry_out(session: Session, request: Request) -> None:
    try:
        if request["action"] == "undo":
            session.undo()
        elif request["action"] == "pick":
            _pick(session, request)
        else:
            _turn(session, request)
    except InputError as error:
        session.history.refused[request["number"]] = f"{error.problems[0]}."
    session.history.outcome = session.analysis().id


def _turn(session: Session, request: Request) -> None:
    before = session.analysis()
    dial = before.dials[request["dial"]]
    # What a sample says about itself need not be true once it is changed.
    document = without(session.document, "description") if session.sample else session.document
    after = Analysis(turned(document, dial, request["text"]), session.waiter)
    if after.dials != before.dials:
        session.vary(after, label(dial), request["gesture"])


def marked(session: Session, tried: TriedSet) -> tuple[Iteration, Marking] | None:
    """None if the set was meant for another run than the one shown. Raises OutOfBudget."""
    analysis = session.analysis()
    if tried["run"] != analysis.run_id(session.focus):
        return None
    system, listed = analysis.instance.system, analysis.survey.listed
    shown = analysis.playback(session.focus, tried["position"])
    iteration = iteration_at(system, analysis.result, shown, tried["position"])
    if iteration is None:
        return None
    chosen = {system.elements[e] for e in tried["elements"]}
    members = listed.sets if listed else None
    marking = analysis.jobs.start(
        "mark",
        (tried["run"], tried["position"], tried["elements"]),
        lambda budget: mark_set(iteration.state, chosen, members, budget),
        undecided=_out_of_budget,
        seconds=MARKING_SECONDS,
    )
    return iteration, marking.value()


def _out_of_budget(reason: str) -> NoReturn:
    raise OutOfBudget(reason)


def _pick(session: Session, request: Request) -> None:
    try:
        found = marked(session, request["trial"])
    except OutOfBudget as reason:
        raise InputError(Problem("S", f"it is not decided, as {reason}")) from None
    if found is None:
        raise InputError(Problem("S", "it was put together for another run"))
    iteration, marking = found
    if obstacle := marking.faults.breach or why_not_go_on(iteration, session.analysis().survey):
        raise InputError(Problem("S", str(obstacle).removesuffix(".")))
    picks = (*iteration.earlier, marking.faults.chosen)
    session.pick(picks, iteration.rule, f"S in iteration {iteration.number + 1}", request["gesture"])
    session.focus = iteration.run
