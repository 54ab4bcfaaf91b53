"""Committees."""

import streamlit as st

from decomp.library import committee
from decomp.library.budgets import within
from decomp.library.instance import unchanged
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.charts import chart
from decomp.ui.controls.download import stop_page
from decomp.ui.controls.text import note, question
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.applications.committee import SAMPLES, WANTED, committee_settings, group_targets
from decomp.ui.sections.applications.common import answer, attempt, outcome, outputs, seeded_draws
from decomp.ui.sections.applications.page_data import page_data
from decomp.views.applications import amount, committee_json, committee_lines
from decomp.views.figures import target_figure

ensure_frame()
heading()
jobs = current_session().jobs
words, pictures = st.columns([5, 6], gap="medium")
with words:
    data = page_data("committee", SAMPLES, WANTED)
    inputs = document, size, theorem = attempt(data, lambda: committee_settings(data))
    method = "theorem" if theorem else "auto"
    electing = jobs.start(
        "committee",
        inputs,
        lambda budget: within(budget, committee, unchanged(document), size, method=method),
    )
    elected = outcome(data, electing, "Electing")
    if (found := elected.internal) is None:
        note("open", "Not decided:", [f"{elected.reason}."])
        stop_page()
    answer("good" if found.fraction == 1 else "open", committee_lines(found), found.result)
    question(found.instance)
    outputs(data, found.document, found.result, committee_json(found))
with pictures:
    st.subheader("Each group's chance of a seat", anchor=False)
    chart(target_figure(group_targets(found), "its bound", amount), "groups")
    st.subheader("The draw", anchor=False)
    seeded_draws(data.settings, found.instance, found.result, "meeting", 1)
    if "#1" in found.instance.rho:
        st.caption("People without a name are numbered as in the table, so #1 is the first.")
