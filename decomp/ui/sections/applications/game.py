"""The plan of the security game, its picture and its proof."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import streamlit as st

from decomp.app.following import CHOOSING_SECONDS
from decomp.applications.game import Game, cost_curve, play
from decomp.core.exact import ONE
from decomp.core.instance import Instance
from decomp.core.preference import PREFERENCES
from decomp.core.system import loads
from decomp.documents.records import Document
from decomp.ui.bridge.components import still
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.charts import chart
from decomp.ui.controls.text import line, note
from decomp.ui.sections.applications.common import outcome
from decomp.ui.sections.applications.game_settings import PENALTY, Question, typed
from decomp.ui.sections.applications.page_data import PageData
from decomp.ui.sections.applications.plan import on_request
from decomp.views.application_figures import cost_figure
from decomp.views.applications import attack_lines, element_noun, proof_lines, proof_table, quantity
from decomp.views.handover import MOST_DRAWS, Draw
from decomp.views.picture import is_graph, picture
from decomp.views.plans import tolls_of
from decomp.views.player.script import MOST_ROWS
from decomp.views.still_pictures import Still, set_still, with_member
from decomp.views.together import percent

_FEW_LINKS = 26
_MOST_ATTACKS_SHOWN = 500


def cheapest_plan(data: PageData, asked: Question) -> Game:
    document, beta, seed = asked.document, asked.beta, asked.seed
    prefer = asked.lottery if asked.lottery in PREFERENCES else None
    job = current_session().jobs.start(
        "game",
        (document, beta, prefer, seed),
        lambda budget: play(document, beta, budget, prefer, seed, CHOOSING_SECONDS),
    )
    return outcome(data, job, "Planning")


def no_plan(data: PageData, game: Game, reward: Fraction) -> None:
    if not game.undeterrable:
        note("open", "Not decided:", [f"{game.reason}."])
    elif game.needs_higher_penalty:
        least = typed(game.least_beta * reward)
        note(
            "bad", "No patrols can deter this attacker.", [f"An attack earns {least}, more than the penalty."]
        )
        st.button(f"Raise the penalty to {least}", on_click=data.settings.set, args=[PENALTY, least])
    else:
        note("bad", "No patrols can deter this attacker:", [f"{game.reason}."])


def _drawing(
    document: Document, instance: Instance, labels: Mapping[str, str], strengths: Mapping[str, Fraction]
) -> Still:
    system = instance.system
    rows = () if is_graph(document) else islice(system.members(), MOST_ROWS)
    members = {p.name or f"P{i}": p for i, p in enumerate(rows, 1)}
    return replace(
        set_still(picture(document), system, members, chosen=filter(strengths.get, strengths)),
        values=[labels.get(e, "") for e in system.elements],
        weights=[float(strengths.get(e, 0)) for e in system.elements],
    )


def _say_if_rows_are_missing(document: Document, instance: Instance) -> None:
    if not is_graph(document) and instance.system.listing(MOST_ROWS) is None:
        st.caption(f"These are the first {MOST_ROWS} attacks.")


def plan_picture(document: Document, draw: Draw, reward: Fraction) -> None:
    instance, noun = draw.plan.instance, draw.plan.noun
    rho = instance.rho
    # For each view: the numbers to write, and how strongly each element is drawn.
    views: dict[str, tuple[Mapping[str, str], Mapping[str, Fraction]]] = {
        f"How often each {noun} is checked": ({e: percent(float(p)) for e, p in rho.items() if p}, rho),
        f"What checking each {noun} costs": ({e: quantity(cost) for e, cost in instance.prices.items()}, rho),
    }
    if tolls := tolls_of(document, reward):
        views["The tolls that the attacker pays"] = ({e: quantity(toll) for e, toll in tolls.items()}, rho)
    for number, chosen in enumerate(draw.sets[:MOST_DRAWS], 1):
        views[f"The patrol of day {number}"] = ({}, dict.fromkeys(chosen, ONE))
    view = views[st.selectbox("Show", views, label_visibility="collapsed")]
    still("plan", _drawing(document, instance, *view), 29)
    _say_if_rows_are_missing(document, instance)


def proof_section(game: Game, document: Document, instance: Instance, reward: Fraction) -> None:
    def show() -> None:
        drawing, words = st.columns(2, gap="medium")
        with drawing:
            _attackers_side(game, document, instance)
        with words:
            for sentence in (*proof_lines(game), *attack_lines(game, reward)):
                line(sentence)
            table = proof_table(game)
            widths = {name: st.column_config.Column(width=_width(cells)) for name, cells in table.items()}
            st.dataframe(table, hide_index=True, column_config=widths)

    if game.weights:
        on_request("Why no plan is cheaper", "proof", show)


def _attackers_side(game: Game, document: Document, instance: Instance) -> None:
    prices, is_small = instance.prices, len(instance.rho) <= _FEW_LINKS
    labels = {
        e: f"{quantity(load)} of {quantity(prices[e])}"
        if is_small
        else percent(float(load / (prices[e] or ONE)))
        for e, load in loads(game.weights).items()
    }
    attacks = {f"Attack {i}, of weight {quantity(y)}": p for i, (p, y) in enumerate(game.weights, 1)}
    titles = [
        f"The weight on each {element_noun(game)}, against its cost",
        *islice(attacks, _MOST_ATTACKS_SHOWN),
    ]
    title = st.selectbox("Attack", titles, label_visibility="collapsed")
    drawing = _drawing(document, instance, labels, instance.rho)
    if attack := attacks.get(title):
        drawing = with_member(drawing, attack.name or "attack", attack, "violated")
    still("attacks", drawing, 29)
    _say_if_rows_are_missing(document, instance)
    if len(attacks) > _MOST_ATTACKS_SHOWN:
        st.caption(f"The list has the heaviest {_MOST_ATTACKS_SHOWN} of {len(attacks):,} attacks.")


def _width(cells: list[str]) -> int:
    """In pixels, so that the longest cell is not cut off."""
    return max(80, 20 + 7 * max(map(len, cells)))


def penalty_section(data: PageData, asked: Question, game: Game) -> None:
    document, reward = asked.document, asked.reward

    def show() -> None:
        job = current_session().jobs.start(
            "curve", (document, game.beta), lambda budget: cost_curve(document, game, budget)
        )
        curve = [(beta * reward, cost) for beta, cost in outcome(data, job, "Varying the penalty")]
        chart(cost_figure(curve, game.beta * reward), "costs")

    on_request("What a higher penalty saves", "penalty", show)
