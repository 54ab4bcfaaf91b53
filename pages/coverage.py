"""Robust coverage."""

from dataclasses import replace

import streamlit as st

from decomp.app.files import instance_file
from decomp.app.uploads import for_coverage
from decomp.core.system import braces
from decomp.families.coverage import coverage_problem
from decomp.formats.read_context import ReadContext
from decomp.library import coverage
from decomp.library.budgets import within
from decomp.ui.bridge.components import still
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.charts import chart
from decomp.ui.controls.download import download_button, stop_page
from decomp.ui.controls.text import line, note, question
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.applications.common import (
    answer,
    attempt,
    file_notes,
    outcome,
    outputs,
    seeded_draws,
)
from decomp.ui.sections.applications.page_data import Wanted, page_data
from decomp.views.application_figures import profit_figure
from decomp.views.applications import amount, hedge_lines, one_style, scenario_table
from decomp.views.picture import MATRIX
from decomp.views.still_pictures import set_still

SAMPLES = {
    "applications/kiosks.json": "Kiosks along a beach",
    "applications/ring.json": "Three masts on a ring: not balanced",
}
WANTED = Wanted(
    for_coverage,
    'A JSON file of the kind "coverage". For a template, download a sample under “The data”.',
    '{"version": 1, "kind": "coverage", "covers": {…}, "scenarios": […]}',
    lambda document: "covers" in document,
)


ensure_frame()
heading()
jobs = current_session().jobs
words, pictures = st.columns([5, 6], gap="medium")
with words:
    data = page_data("coverage", SAMPLES, WANTED)
    reading = attempt(data, lambda: for_coverage(data.files, ReadContext(data.options)))
    problem = coverage_problem(reading.document)
    line(reading.document.get("description", ""))
    file_notes(data, reading.notes)
    with st.expander("The data"):
        st.dataframe(scenario_table(problem), hide_index=True)
        download_button("Download the data", instance_file(reading.document, "coverage.json"))
    hedging = jobs.start("coverage", reading.document, lambda budget: within(budget, coverage, reading))
    hedged = outcome(data, hedging, "Hedging")
    if (found := hedged.internal) is None:
        note("open", "Not decided:", [f"{hedged.reason}."])
        stop_page()
    answer("good", hedge_lines(problem, found), found.result)
    question(found.instance)
    outputs(data, found.document, found.result, hedged.to_dict())
    seeded_draws(data.settings, found.instance, found.result, "season", 3)
with pictures:
    chart(profit_figure(problem, found), "profits")
    system, rho = found.instance.system, found.instance.rho
    choices = {
        f"With probability {amount(p)}: {braces(system.ordered(s))}": s
        for s, p in found.result.lottery.items()
    }
    chosen = choices[st.selectbox("Choice", choices, label_visibility="collapsed")]
    drawing = set_still(MATRIX, system, {p.name: p for p in list(system.members())[:200]}, chosen=chosen)
    write = one_style(rho.values())
    still("covers", replace(drawing, values=[write(rho[e]) for e in system.elements]), 19)
