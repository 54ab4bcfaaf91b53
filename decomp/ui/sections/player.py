"""The player on its page. A change in it reruns one small fragment, and so does a side question."""

from typing import TypedDict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.app.what_if import TriedSet, marked, take_requests
from decomp.core.budget import OutOfBudget
from decomp.ui.bridge.browser_storage import keeper_data
from decomp.ui.bridge.components import component
from decomp.ui.controls.chooser import choices_on_offer, focus_chooser, retry_button, way_chooser
from decomp.ui.links import show_address
from decomp.views.player.another_set import has_choices, trial_data, undecided_trial
from decomp.views.player.mixture import needs_focus
from decomp.views.player.playback import Playback
from decomp.views.player.what_if import dial_data, group_data


class WantedPart(TypedDict):
    run: str
    position: int
    thorough: bool
    number: int


def player(session: Session, analysis: Analysis, bar: DeltaGenerator) -> int | None:
    """``bar`` gets the lists for choosing the run. Returns the frame that the visitor has asked to share.

    A run that takes long shows its first frames at once, and the page then waits for it. After a change in
    the player the old run stays instead, since the new one is to open at the same moment.
    """

    def remember_style() -> None:
        session.style = "decimal" if st.session_state["player"].get("style") == "decimal" else "fraction"

    # A progress bar needs a place that is always there, or the player below it would be built anew.
    progress = st.container(key="progress")
    is_change = session.history.outcome == analysis.id
    pending = not is_change and not analysis.is_ready_soon(session.focus) and analysis.preview(0) is not None
    if not pending:
        _await_run(session, analysis, bar, progress)
    with st.container(key="relay-place"):
        _relay(session, None if pending else choices_on_offer(session, analysis), pending)
    said = component("player/what_if/player", "player/marks.css")(
        key="player", on_style_change=remember_style, on_share_change=lambda: None
    )
    with st.container(key="side-answers"):
        _side_answers(session, pending)
    if pending:
        with bar:
            way_chooser(session, analysis)
        with progress:
            analysis.playback(session.focus, 0)
        st.rerun()
    return int(said["share"]["step"]) if said.get("share") else None


def _await_run(session: Session, analysis: Analysis, bar: DeltaGenerator, progress: DeltaGenerator) -> None:
    with progress:
        result = analysis.result
    with bar:
        if needs_focus(result):
            focus_chooser(session, analysis)
        way_chooser(session, analysis)
    with progress:
        analysis.playback(session.focus, 0)
    with bar:
        retry_button(analysis)


@st.fragment
def _relay(session: Session, offered: object, pending: bool) -> None:
    """``offered`` is what the lists above the player show. The browser has outdated ones renewed."""
    take_requests(session, st.session_state.get("relay", {}).get("requests") or [])
    show_address(session)
    analysis, history = session.analysis(), session.history
    preview = analysis.preview(0) if pending else None
    data = {
        "trace": _trace(session, preview or analysis.playback(session.focus, 0)),
        "style": session.style,
        "start": None
        if session.start is None
        else {"link": f"{session.id}-{session.epoch}", "step": session.start},
        "sameMoment": history.outcome == analysis.id,
        "keep": keeper_data(session) if history.answered else None,
        "whatIf": {
            "epoch": history.epoch,
            "answered": history.answered,
            "refused": history.refused,
            "changes": len(history.versions),
            "latest": history.versions[-1].subject if history.versions else "",
            "pageOutdated": not preview and choices_on_offer(session, analysis) != offered,
            "hasChoices": not preview and has_choices(analysis.result),
            "groups": group_data(analysis.dials, analysis.instance.system.noun),
            "dials": dial_data(analysis.document, analysis.instance, analysis.dials),
        },
    }
    component("player/what_if/relay")(key="relay", data=data, on_requests_change=lambda: None)


def _trace(session: Session, shown: Playback) -> dict[str, object]:
    """One run has another ``edition`` once it is checked, and when it was cancelled and is tried again."""
    analysis, span = session.analysis(), shown.data.get("span")
    total = span["total"] if span else len(shown.data["frames"])
    run = analysis.run_id(session.focus)
    edition = f"{run}-pending" if total is None else f"{run}-{analysis.result.status}-{total}"
    name = f"{edition}-{span['first']}-{span['thorough']}" if span else edition
    return {"id": name, "run": run, "edition": edition, **shown.data}


@st.fragment
def _side_answers(session: Session, pending: bool) -> None:
    """After a change the browser asks for these once it has painted the run, which so does not wait."""
    analysis, question = session.analysis(), st.session_state.get("answers", {}).get("question") or {}
    data = {
        "run": analysis.run_id(session.focus),
        "thresholds": None if pending else analysis.thresholds(session.focus),
        "trial": _trial(session, question["trial"]) if question.get("trial") and not pending else None,
        "part": _part(session, question["part"], pending) if question.get("part") else None,
    }
    component("player/what_if/answers")(key="answers", data=data, on_question_change=lambda: None)


def _part(session: Session, wanted: WantedPart, pending: bool) -> dict[str, object] | None:
    """The browser has the picture and the elements already."""
    analysis, position = session.analysis(), max(0, wanted["position"])
    if wanted["run"] != analysis.run_id(session.focus):
        return None
    if pending:
        shown = analysis.preview(position, wanted["thorough"])
    else:
        shown = analysis.part(position, wanted["thorough"])
    return {
        "number": wanted["number"],
        "trace": shown and _trace(session, shown) | {"picture": None, "elements": None},
    }


def _trial(session: Session, tried: TriedSet) -> dict[str, object] | None:
    """The browser's last question stands until its next, so the answer is kept."""
    analysis = session.analysis()
    kept: dict[str, object] = st.session_state.get("trial", {})
    if kept.get("number") == tried["number"]:
        return kept
    try:
        if (found := marked(session, tried)) is None:
            return None
        shown = analysis.playback(session.focus, tried["position"], tried.get("thorough", False))
        data = trial_data(
            *found, analysis.survey, shown, analysis.parts.names if "span" in shown.data else None
        )
    except OutOfBudget as reason:
        data = undecided_trial(str(reason))
    kept = st.session_state["trial"] = {**data, "number": tried["number"]}
    return kept
