"""Which of the paper's theorems apply to the instance, and why the others do not."""

import streamlit as st

from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser, retry_button
from decomp.ui.controls.text import line, question
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.theorems import tested_hypotheses, theorem_cards, witnesses

ensure_frame()
session = current_session()
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    heading()
    instance_chooser(session)
    star = "(⋆) says that the marginals of each member add up to at least its π."
    line(f"{star} Where one of these theorems applies, that is enough for a lottery.", clamped=True)
analysis = analysis_or_stop(session)
question(analysis.instance)
tested = tested_hypotheses(analysis)
cards, pictures = st.columns([6, 5], gap="medium")
with cards, st.container(gap="xsmall"):
    theorem_cards(session, analysis, tested)
with pictures, st.container(gap="xsmall"):
    witnesses(session, analysis, tested)
with bar:
    retry_button(analysis)
