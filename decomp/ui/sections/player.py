"""The player on its page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from decomp.app.analysis import Analysis
from decomp.app.player import player_view
from decomp.app.session import Session
from decomp.ui.bridge.components import connected
from decomp.ui.bridge.visit import current_visit
from decomp.ui.controls.chooser import choices_on_offer, focus_chooser, retry_button, way_chooser
from decomp.ui.sections.closed_form import offer_answer, offer_the_other
from decomp.views.player.mixture import needs_focus
from decomp.views.player.playback import Playback


def player(session: Session, analysis: Analysis, bar: DeltaGenerator) -> int | None:
    """``bar`` gets the lists for choosing the run. Returns the frame that the visitor has asked to share.

    A run that takes long shows its first frames at once, and the page then waits for it. After a change in
    the player the old run stays instead, since the new one is to open at the same moment.
    """
    # A progress bar needs a place that is always there, or the player below it would be built anew.
    progress = st.container(key="progress")
    is_early = not session.is_variation and not analysis.is_ready_soon(session.history.focus)
    if found := analysis.other_answer() if is_early else None:
        with bar:
            offer_answer(session, found)
    preview = analysis.preview(0) if is_early else None
    if found and not preview:
        with progress:
            analysis.playback(session.history.focus, 0)
        st.rerun()
    view = player_view(session, preview or _awaited_run(session, analysis, bar, progress))
    said = connected("bridge/player", "player", view, "player/marks.css", on_share_change=lambda: None)
    if preview:
        with bar:
            way_chooser(session, analysis)
        with progress:
            analysis.playback(session.history.focus, 0)
        st.rerun()
    offered = choices_on_offer(session)
    current_visit().is_outdated = lambda: choices_on_offer(session) != offered
    return int(said["share"]["step"]) if said.get("share") else None


def _awaited_run(
    session: Session, analysis: Analysis, bar: DeltaGenerator, progress: DeltaGenerator
) -> Playback:
    with progress:
        result = analysis.result
    with bar:
        if needs_focus(result):
            focus_chooser(session, analysis)
        way_chooser(session, analysis)
    with progress:
        shown = analysis.playback(session.history.focus, 0)
    with bar:
        offer_the_other(session, analysis)
        retry_button(analysis)
    return shown
