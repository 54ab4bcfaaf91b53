"""The opening. A first visit to ``/`` has it above the player, and ``/welcome`` shows it at any time."""

import streamlit as st

from decomp.app.session import Session
from decomp.app.way import AUTO
from decomp.teaching.opening import opening
from decomp.teaching.plans import BRIDGE
from decomp.ui.bridge.components import component
from decomp.ui.page_paths import EDIT, STEP, TOUR, TURN
from decomp.ui.sections.course_pack import ask_for_course_pack

_PAGES = {"run": STEP, "tour": TOUR, "edit": EDIT, "teach": TURN}


def opening_above_player(session: Session) -> None:
    """The browser closes it without a word to the server, so no rerun meets the player's first step."""
    with st.container(key="opening-place"):
        if session.is_new_visitor and not session.epoch:
            show_opening(session, above_player=True)


def show_opening(session: Session, *, above_player: bool = False) -> None:
    said = component("page/opening", "answer/answer.css")(
        key="opening" if above_player else "welcome",
        data={**opening(), "abovePlayer": above_player},
        on_onward_change=lambda: None,
    )
    if (page := _PAGES.get(said.get("onward") or "")) is None:
        return
    if page == STEP:
        session.open_sample(BRIDGE)
        session.choose(AUTO)
        session.start = 0
    if page == TURN:
        ask_for_course_pack()
    st.switch_page(page)
