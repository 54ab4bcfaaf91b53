"""Robust coverage."""

import streamlit as st

from decomp.app.uploads import for_coverage
from decomp.families.coverage import coverage_problem
from decomp.formats.read_context import ReadContext
from decomp.ui.controls.charts import chart
from decomp.ui.controls.text import line
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.applications.common import (
    LOTTERIES,
    attempt,
    file_notes,
    lottery_choice,
    lottery_in_words,
    settings_row,
)
from decomp.ui.sections.applications.coverage import SAMPLES, WANTED, data_section, hedged
from decomp.ui.sections.applications.page_data import page_data
from decomp.ui.sections.applications.plan import answer, checks_section, pairs_section, seeded_draw
from decomp.views.application_figures import profit_figure
from decomp.views.applications import hedge_lines
from decomp.views.plans import coverage_plan

ensure_frame()
data = page_data("coverage", SAMPLES, WANTED)
reading = attempt(data, lambda: for_coverage(data.files, ReadContext(data.options)))
problem = coverage_problem(reading.document)
with settings_row():
    line(
        reading.document.get("description") or "Which scenario comes is not known when the sites are chosen."
    )
    lottery, seed = lottery_choice(data.settings, LOTTERIES, "first")
file_notes(data, reading.notes)
found = hedged(data, reading, lottery, seed)
title = reading.document.get("title") or "untitled"
plan = coverage_plan(problem, found, title, {"Lottery": lottery_in_words(LOTTERIES[lottery], seed)})
answer(plan)
profits, seasons = st.columns(2, gap="medium")
with profits:
    chart(profit_figure(problem, found), "profits")
with seasons:
    draw = seeded_draw(data, plan, "The sites, season by season", 7)
data_section(reading.document, problem, draw)
pairs_section(data, plan, "an item that is never covered twice")
checks_section(data, draw, found.document, list(hedge_lines(problem, found))[1:])
