"""Algorithm 1 by hand."""

import streamlit as st

from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser
from decomp.ui.controls.text import line
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.course_pack import course_pack_button
from decomp.ui.sections.teaching import exercise_chooser, solution_button, turn_board
from decomp.ui.session import current_work

ensure_frame()
work = current_work()
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    instance_chooser(work)
    exercise_chooser(work)
    line("You are Algorithm 1: choose each set, and say how much probability it gets.", clamped=True)
analysis = analysis_or_stop(work)
with bar:
    solution_button(work, analysis)
    course_pack_button(analysis)
turn_board(work, analysis)
