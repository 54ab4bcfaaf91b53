"""Committees."""

import streamlit as st

from decomp.ui.controls.text import line
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.applications.committee import SAMPLES, WANTED, committee_settings, elected
from decomp.ui.sections.applications.common import attempt
from decomp.ui.sections.applications.page_data import page_data
from decomp.ui.sections.applications.plan import answer, checks_section, pairs_section, seeded_draw
from decomp.views.applications import loss_sentence
from decomp.views.plans import committee_plan, seats_html

ensure_frame()
data = page_data("committee", SAMPLES, WANTED)
asked = attempt(data, lambda: committee_settings(data))
found = elected(data, asked)
plan = committee_plan(found, asked.votes, asked.in_words)
answer(plan, "good" if found.fraction == 1 else "open")
people, groups = st.columns(2, gap="medium")
with people:
    draw = seeded_draw(data, plan, "Who is drawn, with each one's chance of a seat", 1)
    if "#1" in found.instance.rho:
        st.caption("People without a name are numbered as in the table, so #1 is the first.")
if found.seats:
    with groups, st.container(key="groups", gap="xsmall"):
        line("Each group's seats" + (", and those in meeting 1" if draw.times > 1 else ""), strong=True)
        st.html(seats_html(found, draw.sets[0]))
pairs_section(data, plan, "a group whose share is one seat or less")
checks_section(data, draw, found.document, [loss_sentence(found)] if found.seats else [])
