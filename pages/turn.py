"""Algorithm 1 by hand."""

import streamlit as st

from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser
from decomp.ui.controls.text import line
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.course_pack import course_pack_button
from decomp.ui.sections.teaching import exercise_chooser, solution_button, turn_board

ensure_frame()
session = current_session()
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    heading()
    instance_chooser(session)
    exercise_chooser(session)
    line("You are Algorithm 1: choose each set, and say how much probability it gets.", clamped=True)
analysis = analysis_or_stop(session)
with bar:
    solution_button(session, analysis)
    course_pack_button(analysis)
turn_board(session)
