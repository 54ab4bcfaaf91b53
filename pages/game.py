"""The security game."""

import streamlit as st

from decomp.applications.game import cost_curve
from decomp.library import game as plan
from decomp.library.budgets import within
from decomp.library.instance import unchanged
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.charts import chart
from decomp.ui.controls.text import question
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.applications.common import answer, attempt, outcome, outputs, seeded_draws
from decomp.ui.sections.applications.game import SAMPLES, WANTED, attackers_side, game_settings, plan_picture
from decomp.ui.sections.applications.page_data import page_data
from decomp.views.application_figures import cost_figure
from decomp.views.applications import game_json, game_lines

ensure_frame()
heading()
jobs = current_session().jobs
words, picture = st.columns([5, 6], gap="medium")
with words:
    data = page_data("game", SAMPLES, WANTED)
    document, beta = attempt(data, lambda: game_settings(data))
    inputs = document, beta
    planning = jobs.start(
        "game", inputs, lambda budget: within(budget, plan, unchanged(document), beta=beta).internal
    )
    game = outcome(data, planning, "Planning")
    answer("good" if game.result else "bad" if game.undeterrable else "open", game_lines(game), game.result)
    if game.instance:
        question(game.instance)
if game.document and game.instance and game.result:
    with words:
        outputs(data, game.document, game.result, game_json(game))
        seeded_draws(data.settings, game.instance, game.result, "day", 7)
    with picture:
        plan_picture(game, game.document, game.instance, game.result)
        attackers_side(game)
        st.subheader("A higher penalty makes deterrence cheaper", anchor=False)
        varying = jobs.start("curve", inputs, lambda budget: cost_curve(document, game, budget))
        curve = outcome(data, varying, "Varying β")
        chart(cost_figure(curve, game.beta), "costs")
