"""Algorithm 1 by hand."""

import streamlit as st

from decomp.ui.chooser import analysis_or_stop, instance_chooser
from decomp.ui.course_pack import course_pack_button
from decomp.ui.navigation import ensure_frame
from decomp.ui.session import current_work
from decomp.ui.teaching import exercise_chooser, solution_button, turn_board
from decomp.ui.text import line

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
