"""Which of the paper's theorems apply to the instance, and why the others do not."""

import streamlit as st

from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser, retry_button
from decomp.ui.controls.text import line, question
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.theorems import tested_hypotheses, theorem_cards, witnesses
from decomp.ui.session import current_work

ensure_frame()
work = current_work()
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    instance_chooser(work)
    star = "(⋆) says that the marginals of each member add up to at least its π."
    line(f"{star} Where one of these theorems applies, that is enough for a lottery.", clamped=True)
analysis = analysis_or_stop(work)
question(analysis.instance)
tested = tested_hypotheses(analysis)
cards, pictures = st.columns([6, 5], gap="medium")
with cards, st.container(gap="xsmall"):
    theorem_cards(work, analysis, tested)
with pictures, st.container(gap="xsmall"):
    witnesses(work, analysis, tested)
with bar:
    retry_button(analysis)
