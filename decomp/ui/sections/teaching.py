"""The pages of the Tour and of Your turn."""

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.boards import (
    begin_attempt,
    go_to_lesson,
    keep_exercise,
    moves_record,
    original_exercise,
    tour_view,
    turn_view,
)
from decomp.app.links import instance_query
from decomp.app.session import Session
from decomp.app.way import AUTO, Method
from decomp.core.errors import quoted
from decomp.families import family_of
from decomp.teaching.exercises import FAMILIES, SIZES, exercise
from decomp.teaching.tour import lesson_at
from decomp.ui.bridge.address import link_to, show_address
from decomp.ui.bridge.carrier import loaded
from decomp.ui.bridge.components import component, connected
from decomp.ui.controls.settings import KEEP
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import STEP


def tour_page(session: Session) -> None:
    asked = st.query_params.get("lesson")
    if asked and asked != session.addressed_lesson:
        if (linked := lesson_at(asked)) is None:
            note("open", f"There is no lesson {quoted(asked)}.", ["Pick one below."])
        else:
            go_to_lesson(session, linked)
    show_address(session)
    connected("bridge/tour", "lesson", tour_view(session), "player/marks.css")


def turn_board(session: Session) -> None:
    with st.container(key="original", horizontal=True, vertical_alignment="center"):
        if owner := original_exercise(session):
            line("This is your changed copy of an exercise.")
            if st.button("Back to the exercise"):
                session.open_owner(owner)
                st.rerun()
    if record := moves_record(session):
        loaded(session, record)
    with st.container(key="marking"):
        attempt = begin_attempt(session)
    show_address(session)
    connected("bridge/board", "turn", turn_view(session, attempt), "player/marks.css")


def exercise_chooser(session: Session) -> None:
    """A new exercise, and the link to the open one."""
    with st.popover("New exercise", key=f"exercise-{session.epoch}"):
        family = st.selectbox("Family", list(FAMILIES), key="exercise-family", **KEEP)
        size = st.select_slider("Elements", list(SIZES), 5, key="exercise-size", **KEEP)
        about = "The same seed gives everybody the same exercise."
        seed = st.number_input("Seed", 0, 10**9, 1, key="exercise-seed", help=about, **KEEP)
        if st.button("Make it", type="primary"):
            session.open_own(exercise(family, size, seed))
            keep_exercise(session)
            st.rerun()
    with st.popover("Link"):
        if query := instance_query(session):
            st.markdown("**A link to this exercise**, without your moves")
            component("page/sharing")(key="exercise-link", data={"link": link_to(query)})
            st.caption("The browser's address has your moves too, so you can hand that in.")
        else:
            note("open", "This instance is too large for a link.", ["Send its file instead."])


def solution_button(session: Session, analysis: Analysis) -> None:
    if st.button("See a solution"):
        rule = analysis.survey.listed and family_of(session.document).exercise_rule
        keep_exercise(session)
        session.choose(Method(rule) if rule else AUTO)
        st.switch_page(STEP)
