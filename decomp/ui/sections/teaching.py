"""The tour and the exercises: the learner's moves go to ``decomp.teaching``, and its board comes back."""

import uuid
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypedDict
from urllib.parse import urlencode

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.jobs import Job
from decomp.app.session import SAMPLE_PREFIX, Session
from decomp.app.workspace import Record, as_content
from decomp.core.budget import Budget
from decomp.core.errors import quoted
from decomp.families import family_of
from decomp.teaching.board import Board, Remark
from decomp.teaching.exercises import FAMILIES, SIZES, exercise
from decomp.teaching.lessons import LESSONS
from decomp.teaching.lessons.base import Setting
from decomp.teaching.moves import moves_text, replay
from decomp.teaching.plans import BRIDGE
from decomp.teaching.tour import Tour, lesson_at
from decomp.teaching.turn import SECONDS, Turn
from decomp.ui.bridge.browser_storage import keep_now, loaded
from decomp.ui.bridge.components import component
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import note
from decomp.ui.links import instance_query, show_moves
from decomp.ui.page_paths import DISTRIBUTION, STEP, TURN
from decomp.ui.sections.applications.common import KEEP
from decomp.views.picture import picture

#: The time for repeating all the moves of an address.
_REPLAY_SECONDS = 60.0
#: The lessons that were passed are kept as settings of the sample on which the Tour plays.
_TOUR_RECORD = f"{SAMPLE_PREFIX}{BRIDGE}/tour"


class _Move(TypedDict):
    number: int
    epoch: str
    action: str
    text: str
    dials: list[int]
    selected: list[int]


@dataclass
class _Line:
    """The line to one board. The board takes its clicks and dials from here only when the epoch changes."""

    key: str
    epoch: str = field(default_factory=lambda: uuid.uuid4().hex)
    answered: int = 0

    def moves(self) -> Iterator[_Move]:
        for move in st.session_state.get(self.key, {}).get("moves") or ():
            if move["number"] > self.answered:
                self.answered = move["number"]
                if move["epoch"] == self.epoch:
                    yield move

    def renew(self) -> None:
        self.epoch = uuid.uuid4().hex

    def show(self, board: Board, selected: Sequence[str], dials: Sequence[int] = ()) -> None:
        own = {"selected": [board.system.index[e] for e in selected], "setting": list(dials)}
        data = board.as_json() | own | {"epoch": self.epoch, "answered": self.answered}
        component("board", "player/marks.css")(key=self.key, data=data, on_moves_change=lambda: None)


def _line(key: str) -> _Line:
    line: _Line = st.session_state.setdefault(f"{key}-line", _Line(key))
    return line


def tour_page(session: Session) -> None:
    tour: Tour = st.session_state.setdefault("tour", Tour())
    line, asked = _line("lesson"), st.query_params.get("lesson")
    passed = Settings(session.saved, _TOUR_RECORD)
    tour.passed |= {i for i, lesson in enumerate(LESSONS) if lesson.address in passed.values}
    if asked and asked != st.session_state.get("lesson-address"):
        if (linked := lesson_at(asked)) is None:
            note("open", f"There is no lesson {quoted(asked)}.", ["Pick one below."])
        else:
            tour.act(str(linked))
            line.renew()
    for move in line.moves():
        elements = tour.board().system.elements
        tour.change(Setting(tuple(move["dials"]), tuple(elements[e] for e in sorted(move["selected"]))))
        before = tour.at, tour.setting
        if move["action"] == "turn":
            st.switch_page(TURN)
        if move["action"]:
            tour.act(move["action"], move["text"])
        if (tour.at, tour.setting) != before:
            line.renew()
    passed.replace({LESSONS[i].address: "passed" for i in tour.passed})
    st.session_state["lesson-address"] = st.query_params["lesson"] = LESSONS[tour.at].address
    line.show(tour.board(), tour.setting.selected, tour.setting.dials)
    keep_now(session, "tour")


def exercise_chooser(session: Session) -> None:
    """A new exercise, and the link to the open one."""
    with st.popover("New exercise", key=f"exercise-{session.epoch}"):
        family = st.selectbox("Family", list(FAMILIES), key="exercise-family", **KEEP)
        size = st.select_slider("Elements", list(SIZES), 5, key="exercise-size", **KEEP)
        about = "The same seed gives everybody the same exercise."
        seed = st.number_input("Seed", 0, 10**9, 1, key="exercise-seed", help=about, **KEEP)
        if st.button("Make it", type="primary"):
            session.open_own(exercise(family, size, seed))
            st.rerun()
    with st.popover("Link"):
        if query := instance_query(session):
            st.markdown("**A link to this exercise**, without your moves")
            link = f"{st.context.url or ''}?{urlencode(query)}"
            component("page/sharing")(key="exercise-link", data={"link": link})
            st.caption("The browser's address has your moves too, so you can hand that in.")
        else:
            note("open", "This instance is too large for a link.", ["Send its file instead."])


def solution_button(session: Session, analysis: Analysis) -> None:
    if st.button("See a solution"):
        session.way = (analysis.survey.listed and family_of(session.document).exercise_rule) or "auto"
        st.switch_page(STEP)


@dataclass
class _Attempt:
    """Your turn on one instance."""

    analysis: Analysis
    turn: Turn
    #: The id of the record of its moves, and the moves that the record had when it was last looked at.
    record_id: str
    kept: str
    #: The moves that the board last showed. Those of an address are kept only once they are continued.
    shown: str | None = None
    #: It gives the turn after the move that is being marked.
    marking: Job[Turn] | None = None


def _attempt(session: Session, analysis: Analysis, line: _Line) -> _Attempt:
    """A new board repeats the moves of the address, or else those in the workspace."""
    record = session.saved.get(record_id := f"{session.owner}/turn")
    data = loaded(session, record).data if record else {}
    kept = str(data.get("moves", "")) if data.get("instance") == session.fingerprint else ""
    attempt: _Attempt | None = st.session_state.get("attempt")
    if attempt and (attempt.analysis, attempt.record_id, attempt.kept) == (analysis, record_id, kept):
        return attempt
    turn = Turn(analysis.instance, picture(session.document), analysis.survey.listed)
    attempt = st.session_state["attempt"] = _Attempt(analysis, turn, record_id, kept)
    session.moves = session.moves or kept
    line.renew()
    return attempt


def _keep_moves(session: Session, attempt: _Attempt) -> None:
    turn, moves = attempt.turn, moves_text(attempt.turn)
    if moves != attempt.shown:
        content = as_content({"instance": session.fingerprint, "moves": moves}) if moves else ""
        about = "finished" if turn.is_over else f"in iteration {len(turn.steps) + 1}"
        session.saved.put(
            Record(attempt.record_id, "exercise", session.document.get("title", ""), content, about)
        )
        attempt.kept = attempt.shown = moves
    keep_now(session, "turn")


def turn_board(session: Session, analysis: Analysis) -> None:
    line = _line("turn")
    attempt = _attempt(session, analysis, line)
    with st.container(key="marking"):
        _await_marking(attempt, line)
        if moves := session.moves:
            session.moves = ""
            _mark(attempt, line, lambda turn, budget: replay(turn, moves, budget), _REPLAY_SECONDS)
        if attempt.shown is None:
            attempt.shown = moves_text(attempt.turn)
        for move in line.moves():
            _take_move(session, attempt, line, move)
    _keep_moves(session, attempt)
    show_moves(instance_query(session), moves_text(attempt.turn))
    line.show(attempt.turn.board(), attempt.turn.selected)


def _take_move(session: Session, attempt: _Attempt, line: _Line, move: _Move) -> None:
    turn = attempt.turn
    if not turn.accepted:
        turn.selected = tuple(turn.instance.elements[e] for e in sorted(move["selected"]))
    if move["action"] == "show" and turn.result:
        session.show_own(turn.result)
        st.switch_page(DISTRIBUTION)
    if move["action"]:
        _mark(attempt, line, lambda turn, budget: turn.act(move["action"], move["text"], budget), SECONDS)


def _mark(attempt: _Attempt, line: _Line, play: Callable[[Turn, Budget], None], seconds: float) -> None:
    before = attempt.turn

    def played(budget: Budget) -> Turn:
        play(turn := before.copy(), budget)
        return turn

    def undecided(reason: str) -> Turn:
        turn = before.copy()
        turn.feedback = Remark("open", [f"Not decided: {reason}."])
        return turn

    attempt.marking = attempt.analysis.jobs.start(
        "move", uuid.uuid4(), played, undecided=undecided, seconds=seconds
    )
    _await_marking(attempt, line)


def _await_marking(attempt: _Attempt, line: _Line) -> None:
    """A click on Cancel reruns the page, which then waits here again."""
    if attempt.marking is None:
        return
    before, after = attempt.turn, attempt.marking.value("Marking")
    attempt.turn, attempt.marking = after, None
    if (before.selected, moves_text(before)) != (after.selected, moves_text(after)):
        line.renew()
