"""The security game."""

import streamlit as st

from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.applications.common import attempt
from decomp.ui.sections.applications.game import (
    cheapest_plan,
    no_plan,
    penalty_section,
    plan_picture,
    proof_section,
)
from decomp.ui.sections.applications.game_settings import SAMPLES, WANTED, game_settings
from decomp.ui.sections.applications.page_data import page_data
from decomp.ui.sections.applications.plan import answer, checks_section, pairs_section, seeded_draw
from decomp.views.plans import game_plan

ensure_frame()
data = page_data("game", SAMPLES, WANTED)
asked = attempt(data, lambda: game_settings(data))
game = cheapest_plan(data, asked)
if game.document and game.instance and game.result:
    plan = game_plan(game, game.document, game.instance, game.result, asked.in_words, asked.reward)
    answer(plan)
    picture, days = st.columns(2, gap="medium")
    with days:
        draw = seeded_draw(data, plan, "The patrols, day by day", 7)
    with picture:
        plan_picture(game.document, draw, asked.reward)
    proof_section(game, game.document, game.instance, asked.reward)
    penalty_section(data, asked, game)
    pairs_section(data, plan, "an attack that is only just deterred")
    checks_section(data, draw, game.document)
else:
    no_plan(data, game, asked.reward)
