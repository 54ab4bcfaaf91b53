"""The sections of the page that says which theorem applies."""

from collections.abc import Sequence
from functools import partial
from html import escape

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.app.way import Method
from decomp.core.exact import as_fraction
from decomp.core.finding import Finding, Theorem
from decomp.library import inspect
from decomp.library.budgets import within
from decomp.solving.methods import METHODS
from decomp.structure.affine import AFFINE
from decomp.structure.balanced import BALANCED
from decomp.structure.order_search import OrderSearch
from decomp.ui.bridge.components import still
from decomp.ui.controls.download import figure_download
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import STEP
from decomp.views.editor_actions import halves_document
from decomp.views.export.lab_figures import cycle_figure
from decomp.views.inspection import Hypotheses
from decomp.views.orders import ordered_document
from decomp.views.picture import picture
from decomp.views.still_pictures import (
    cycle_still,
    document_still,
    set_still,
    witness_matrix,
    witness_members,
)
from decomp.views.sufficiency import corner_still

_TONES = {True: "good", False: "bad", None: "open"}
_SIGNS = {True: "✓", False: "✗", None: "?"}
#: A witness with at most this many members shows each on the graph.
_MOST_GRAPHS = 4
_LONGEST_DETAIL = 420


def tested_hypotheses(analysis: Analysis) -> Hypotheses:
    tested = analysis.jobs.start(
        "hypotheses", None, lambda budget: within(budget, inspect, analysis.instance).internal
    ).value("Testing the hypotheses")
    assert tested is not None
    return tested


def theorem_cards(session: Session, analysis: Analysis, tested: Hypotheses) -> None:
    ways = {method.theorem: way for way, method in METHODS.items()}
    for theorem in tested.theorems:
        way = ways.get(theorem.name)
        with st.container(border=True, gap="xsmall", key=f"theorem-{way or 'ideal'}"):
            _heading(session, analysis, tested, theorem, way)
            _findings(tested.findings(theorem))
            if way == "network":
                st.caption("A stronger property, which the theorem can do without:")
                _findings([finding for finding in tested.special_cases if finding.hypothesis != AFFINE])


def _heading(
    session: Session, analysis: Analysis, tested: Hypotheses, theorem: Theorem, way: str | None
) -> None:
    applies, words = tested.verdict(theorem)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        verdict = f'<span class="dc-verdict {_TONES[applies]}">{words}</span>'
        st.html(f'<p class="dc-line"><b>{theorem.name}</b>, {theorem.title} {verdict}</p>')
        if applies and not theorem.applies:
            use_order_button(session, analysis, theorem.name, tested.orders[theorem.name])
        elif way:
            _try_button(session, analysis, way, bool(applies))


def _try_button(session: Session, analysis: Analysis, way: str, applies: bool) -> None:
    reason = METHODS[way].why_impossible(analysis.survey)
    if st.button(
        "Step through" if applies else "Try it anyway",
        key=f"try-{way}",
        type="primary" if applies else "secondary",
        disabled=bool(reason),
        help=reason and f"It cannot be tried: {reason}.",
    ):
        session.choose(Method(way))
        st.switch_page(STEP)


def use_order_button(session: Session, analysis: Analysis, theorem: str, found: OrderSearch) -> None:
    document = ordered_document(analysis.instance, found)
    if document and st.button(
        "Use that order", key=f"use-{theorem}", type="primary" if found.applies else "secondary"
    ):
        session.open_own(document)
        st.rerun()


def _findings(findings: Sequence[Finding]) -> None:
    rows = (
        f'<i class="{_TONES[f.holds]}" aria-hidden="true">{_SIGNS[f.holds]}</i>'
        f"<span>{escape(f.hypothesis)}: <b>{f.verdict}</b> <small>({escape(_cut(f.detail))})</small></span>"
        for f in findings
    )
    st.html(f'<div class="dc-findings">{"".join(rows)}</div>')


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_DETAIL else f"{text[:_LONGEST_DETAIL]}…"


def witnesses(session: Session, analysis: Analysis, tested: Hypotheses) -> None:
    def distance(theorem: Theorem) -> tuple[bool, bool]:
        holding = (f.holds for f in theorem.hypotheses if f.hypothesis != AFFINE)
        return not any(holding), theorem.hypotheses[0].hypothesis != BALANCED

    named = [(t.name, f) for t in sorted(tested.theorems, key=distance) for f in tested.findings(t)]
    named += [("Special case", f) for f in tested.special_cases if f.hypothesis != AFFINE]
    failed = {f"{name}: {f.hypothesis}": f for name, f in named if f.holds is False and f.members}
    st.subheader("Why it fails" if failed else "The instance", anchor=False)
    if not failed:
        still("instance", document_still(analysis.document), 30)
        return
    finding = failed[
        st.selectbox("Hypothesis", failed, key=f"witness-{analysis.id}", label_visibility="collapsed")
    ]
    note("bad", "", [f"{finding.detail}."])
    system, drawing, members = analysis.instance.system, picture(analysis.document), witness_members(finding)
    if finding.hypothesis == BALANCED and (listed := analysis.survey.listed):
        still("cycle", cycle_still(finding), 21)
        figure_download("odd-cycle", partial(cycle_figure, finding))
        line(
            "With ρ = 1/2 on these elements, every draw would have to hit each side exactly once. No set "
            "does."
        )
        if st.button("Load the marginals of ½", type="primary"):
            session.open_own(halves_document(listed, finding.elements))
            st.switch_page(STEP)
    elif finding.point:
        still("witness", corner_still(system, finding), 20)
        line("Under π = 1, which is affine, these marginals fulfil (⋆) and have no lottery.")
    elif drawing["type"] == "graph" and len(members) <= _MOST_GRAPHS:
        cells = [*st.columns(2), *st.columns(2)]
        for i, (name, p) in enumerate(members.items()):
            with cells[i]:
                line(f"{name}, with π = {as_fraction(p.pi)}")
                still(
                    f"member-{i}",
                    set_still(drawing, system, {}, chosen=p.elements, violated=finding.elements),
                    18,
                )
    else:
        still("witness", witness_matrix(system, finding), 22)
