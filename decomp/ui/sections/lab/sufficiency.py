"""The lab's section on sufficiency: for which π, how far off at worst, and the region."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import parse_number
from decomp.core.system import System, few
from decomp.lab.region import region
from decomp.lab.sufficiency import Scope, Sufficiency, natural_scope
from decomp.library import sufficient
from decomp.library.budgets import within
from decomp.ui.bridge.components import region_picker, still
from decomp.ui.controls.download import figure_download
from decomp.ui.controls.text import line, note
from decomp.ui.sections.lab.questions import first_look, listed_or_stop, load_marginals, longer_button
from decomp.views.export.lab_figures import cycle_figure, region_figure
from decomp.views.region import RegionData, region_data
from decomp.views.still_pictures import cycle_still, document_still, witness_members
from decomp.views.sufficiency import (
    CRITERIA,
    SCOPES,
    answer_note,
    corner_still,
    scope_notes,
    witness_document,
    worst_explanation,
)

#: Each of the three questions gets this long at first, and only the chosen one gets more.
_GLANCE_SECONDS = 1.5
_ANSWERS = {True: ":green[**yes**]", False: ":red[**no**]", None: "choose it to find out"}


def sufficiency_section(session: Session, analysis: Analysis) -> None:
    instance, system = analysis.instance, analysis.instance.system

    def decide(scope: Scope, budget: Budget) -> Sufficiency:
        return within(budget, sufficient, instance, scope=scope).internal

    def glance(budget: Budget) -> dict[Scope, Sufficiency]:
        return {scope: decide(scope, budget.part(_GLANCE_SECONDS)) for scope in Scope}

    words, picture = st.columns(2, gap="medium")
    with words:
        answers = analysis.jobs.start("sufficiency at a glance", None, glance).value("Deciding")
        chosen = st.radio(
            "Do all marginals that fulfil (⋆) have a lottery?",
            list(Scope),
            list(Scope).index(natural_scope(instance)),
            format_func=lambda scope: f"For {SCOPES[scope]}: {_ANSWERS[answers[scope].sufficient]}",
            captions=[CRITERIA[scope] for scope in Scope],
            key=f"scope-{session.openings}",
        )
        scope = Scope(chosen or Scope.GIVEN)
        found = answers[scope]
        if found.sufficient is None:
            found = analysis.jobs.start("sufficiency", scope, partial(decide, scope), kept=len(Scope)).value(
                "Deciding"
            )
        tone, title, lines = answer_note(found)
        note(tone, title, [*lines, *scope_notes(instance, scope)])
        if found.witness:
            _load_button(
                "Load these marginals" if scope is Scope.GIVEN else "Open this instance",
                session,
                analysis,
                found,
            )
        below_answer = st.container()
        axes = _axes(system) if scope is Scope.GIVEN else ()
    with picture:
        if scope is Scope.GIVEN:
            _region(session, analysis, axes)
        else:
            _picture(analysis, found)
    if found.witness:
        with below_answer:
            _worst(session, analysis, found)


def _load_button(label: str, session: Session, analysis: Analysis, found: Sufficiency) -> None:
    if not (found.witness and st.button(label, type="primary")):
        return
    if found.scope is Scope.GIVEN:
        load_marginals(session, analysis, found.witness.rho)
    elif document := witness_document(found):
        session.open_own(document)
        st.rerun()


def _worst(session: Session, analysis: Analysis, found: Sufficiency) -> None:
    instance = analysis.instance
    st.subheader("How wrong can (⋆) be?", anchor=False)
    name = f"worst {found.scope}"
    answer = first_look(
        analysis,
        name,
        lambda budget: within(budget, sufficient, instance, scope=found.scope, worst=True),
        "Looking for the worst case",
    )
    worse, worst = answer.internal, answer.internal_worst
    assert worst is not None
    is_shown = worse.witness is None or worse.rho == found.rho
    line(worst_explanation(worst, is_shown))
    if not is_shown:
        _load_button("Load the worst case", session, analysis, worse)
    if not worst.complete:
        longer_button(analysis, name)


def _picture(analysis: Analysis, found: Sufficiency) -> None:
    system = analysis.instance.system
    if found.finding is None:
        still("instance", document_still(analysis.document), 27)
    elif found.scope is Scope.ALL:
        st.caption("The odd special cycle: its elements are the corners, and its members the sides.")
        still("cycle", cycle_still(found.finding), 21)
        sides = witness_members(found.finding).items()
        line(", ".join(f"{name} = {few(p.elements, 12)}" for name, p in sides))
        figure_download("odd-cycle", partial(cycle_figure, found.finding))
    else:
        st.caption("The tight members, with the fractional corner under their elements.")
        still("corner", corner_still(system, found.finding), 25)


def _axes(system: System) -> Sequence[str]:
    elements = system.elements
    if len(elements) <= 3:
        return elements
    key = f"axes-{hash(elements)}"
    return st.multiselect(
        "The picture's two or three axes; the other marginals stay as they are",
        elements,
        elements[:2],
        max_selections=3,
        key=key,
    )


def _region(session: Session, analysis: Analysis, axes: Sequence[str]) -> None:
    if len(axes) < 2:
        note("open", "The picture needs two or three elements.")
        return
    listed, rho = listed_or_stop(analysis), analysis.instance.rho

    def trace(budget: Budget) -> RegionData | str:
        try:
            return region_data(region(listed, rho, axes, budget), rho)
        except OutOfBudget as reason:
            return str(reason)

    data = analysis.jobs.start("region", tuple(axes), trace).value("Tracing the region")
    if isinstance(data, str):
        note("open", "The picture is not finished:", [f"{data}."])
        return
    point = region_picker(data)
    figure_download("region", partial(region_figure, data))
    if point and point["axes"] == list(axes):
        load_marginals(
            session, analysis, {e: parse_number(text) for e, text in zip(axes, point["values"], strict=True)}
        )
