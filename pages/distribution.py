"""The final lottery, or the reason why there is none."""

import streamlit as st

from decomp.core.result import Status
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser, retry_button
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.page_paths import STEP
from decomp.ui.sections.closed_form import offer_answer
from decomp.ui.sections.distribution import (
    answer,
    comparison,
    exact_table,
    result_download,
    style_switch,
    summary,
)

ensure_frame()
session = current_session()
bar = st.container(horizontal=True, vertical_alignment="center")
with bar:
    heading()
    instance_chooser(session)
    style_switch(session)
analysis = analysis_or_stop(session)
meanwhile = st.empty()
if found := analysis.other_answer():
    with meanwhile.container():
        offer_answer(session, found)
result = analysis.result
if result.status is not Status.UNKNOWN:
    meanwhile.empty()
with bar:
    result_download(analysis, result)
    retry_button(analysis)
summary(session, analysis)
comparison(analysis)
answer(session, analysis)
if result.status is Status.FEASIBLE:
    exact_table(analysis)
else:
    st.page_link(STEP, label="See the steps in the player →")
