"""The Tour and Your turn: the learner's moves go to ``decomp.teaching``, and its board comes back."""

from collections.abc import Callable
from dataclasses import replace

from decomp.app.requests import Move, Reply
from decomp.app.session import SAMPLE_PREFIX, Attempt, Destination, Session
from decomp.app.way import Picks, Way, way_to
from decomp.app.workspace import Record, as_content
from decomp.core.budget import Budget
from decomp.core.result import Result
from decomp.solving.own_rule import OWN_RULE
from decomp.teaching.board import Remark
from decomp.teaching.lessons import LESSONS
from decomp.teaching.moves import moves_text, replay
from decomp.teaching.plans import BRIDGE
from decomp.teaching.turn import SECONDS, Turn
from decomp.views.picture import picture

#: The time for repeating all the moves of an address.
_REPLAY_SECONDS = 60.0
#: The lessons that were passed are kept as settings of the opening sample.
_TOUR_RECORD = f"{SAMPLE_PREFIX}{BRIDGE}/tour"


def move(session: Session, request: Move) -> Reply:
    """One that was meant for a board that has changed since is passed over."""
    if request["epoch"] == _epoch(session, "tour"):
        _tour_move(session, request)
    elif session.attempt and request["epoch"] == _epoch(session, "turn"):
        _turn_move(session, session.attempt, request)
    if request["epoch"].startswith("tour"):
        return Reply(view=tour_view(session))
    return Reply(view=turn_view(session, session.attempt) if session.attempt else None)


def _epoch(session: Session, board: str) -> str:
    return f"{board}-{session.id}-{session.board_epoch}"


def tour_view(session: Session) -> dict[str, object]:
    _keep_passed(session)
    return session.tour.as_json() | {"epoch": _epoch(session, "tour")}


def go_to_lesson(session: Session, position: int) -> None:
    if position != session.tour.at:
        session.tour.act(str(position))
        session.board_epoch += 1


def _keep_passed(session: Session) -> None:
    tour, kept = session.tour, session.saved.settings(_TOUR_RECORD)
    tour.passed |= {i for i, lesson in enumerate(LESSONS) if lesson.address in kept}
    session.saved.keep_settings(_TOUR_RECORD, kept | {LESSONS[i].address: "passed" for i in tour.passed})


def _tour_move(session: Session, request: Move) -> None:
    tour = session.tour
    tour.change(request["dials"], [e for i, e in enumerate(tour.elements) if i in request["selected"]])
    before = tour.at, tour.setting
    if request["action"] == "turn":
        session.destination = Destination("turn")
    elif request["action"]:
        tour.act(request["action"], request["text"])
    if (tour.at, tour.setting) != before:
        session.board_epoch += 1


def turn_view(session: Session, attempt: Attempt) -> dict[str, object]:
    board = attempt.turn.board()
    positions = [board.system.index[e] for e in attempt.turn.selected]
    return board.as_json() | {"selected": positions, "epoch": _epoch(session, "turn")}


def moves_record(session: Session) -> Record | None:
    return session.saved.get(f"{session.owner}/turn")


def original_exercise(session: Session) -> str | None:
    """The owner of the exercise of which a what-if has made the open instance, until that has moves too."""
    origin = next((version.origin for version in session.history.versions if version.origin), None)
    has_exercise = origin is not None and session.saved.get(f"{origin}/turn") is not None
    return origin if has_exercise and moves_record(session) is None else None


def begin_attempt(session: Session) -> Attempt:
    """The one on the open instance. A new one repeats the moves of the address, or else the kept ones."""
    analysis, record = session.analysis(), moves_record(session)
    data = record.data if record else {}
    kept = str(data.get("moves", "")) if data.get("instance") == session.fingerprint else ""
    basis = session.owner, analysis.digest, kept
    if session.attempt and session.attempt.basis == basis and not session.moves:
        return session.attempt
    turn = Turn(analysis.instance, picture(session.document), analysis.survey.listed)
    if moves := session.moves or kept:
        turn = _played(
            session, turn, moves, lambda turn, budget: replay(turn, moves, budget), _REPLAY_SECONDS
        )
    session.attempt, session.moves = Attempt(turn, basis, moves_text(turn)), ""
    session.board_epoch += 1
    return session.attempt


def keep_exercise(session: Session) -> None:
    """From now on a what-if works on a copy, and so leaves the instance and its moves as they are."""
    attempt = session.attempt
    if attempt and attempt.basis[0] == session.owner and attempt.moves and not attempt.basis[2]:
        _keep_moves(session, attempt)
    elif moves_record(session) is None:
        session.saved.put(Record(f"{session.owner}/turn", "exercise", session.document.get("title", ""), ""))


def _keep_moves(session: Session, attempt: Attempt) -> None:
    turn, moves = attempt.turn, moves_text(attempt.turn)
    content = as_content({"instance": session.fingerprint, "moves": moves}) if moves else ""
    about = "finished" if turn.is_over else f"in iteration {len(turn.steps) + 1}"
    title = session.document.get("title", "")
    session.saved.put(Record(f"{session.owner}/turn", "exercise", title, content, about))
    attempt.basis, attempt.moves = (*attempt.basis[:2], moves), moves


def _turn_move(session: Session, attempt: Attempt, request: Move) -> None:
    before, action = attempt.turn, request["action"]
    if attempt.basis[0] != session.owner:
        return
    if not before.accepted:
        before.selected = tuple(before.instance.elements[e] for e in sorted(request["selected"]))
    if action == "show" and before.result:
        session.choose(_way_by_hand(before, before.result), "your own run")
        session.destination = Destination("distribution")
    elif action:
        after = _played(
            session, before, request, lambda turn, budget: turn.act(action, request["text"], budget)
        )
        attempt.turn = after
        if (before.selected, moves_text(before)) != (after.selected, moves_text(after)):
            session.board_epoch += 1
        if moves_text(after) != attempt.moves:
            _keep_moves(session, attempt)


def _way_by_hand(turn: Turn, result: Result) -> Way:
    """The sets of a whole run, unless no rule can be run on so many members."""
    rule = "search" if turn.listed else turn.instance.system.own_rule
    if rule is None or rule == "lattice":
        return way_to(replace(result, rule=OWN_RULE))
    return Picks(tuple(tuple(step.set) for step in turn.steps), rule)


def _played(
    session: Session,
    before: Turn,
    inputs: object,
    play: Callable[[Turn, Budget], None],
    seconds: float = SECONDS,
) -> Turn:
    def played(budget: Budget) -> Turn:
        play(turn := before.copy(), budget)
        return turn

    def undecided(reason: str) -> Turn:
        turn = before.copy()
        turn.feedback = Remark("open", [f"Not decided: {reason}."])
        return turn

    # A move that is made a second time finds another count of moves, and so is marked anew.
    occasion = session.id, session.moves_played, inputs
    job = session.analysis().jobs.start("move", occasion, played, undecided=undecided, seconds=seconds)
    after = job.value("Marking")
    session.moves_played += 1
    return after
