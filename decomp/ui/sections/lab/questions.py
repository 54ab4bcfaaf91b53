"""The lab's sections on the verdict, on the fewest sets, and on other orders."""

from collections.abc import Callable
from functools import partial
from itertools import islice

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.core.budget import Budget
from decomp.core.exact import Vector, as_fraction
from decomp.core.finding import Finding
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.question import values_phrase
from decomp.core.result import Certificate, Status
from decomp.core.system import few
from decomp.library import gap, smallest_support
from decomp.library.budgets import within
from decomp.ui.bridge.components import still
from decomp.ui.controls.charts import chart
from decomp.ui.controls.download import figure_download, stop_page
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import DISTRIBUTION, STEP
from decomp.ui.sections.distribution import result_download
from decomp.ui.sections.theorems import tested_hypotheses, use_order_button
from decomp.views.choosing import SUPPORT_MEANING
from decomp.views.editor_actions import with_marginals
from decomp.views.export.lab_figures import certificate_figure
from decomp.views.figures import short_fraction, strip_figure
from decomp.views.lab import headline, support_note
from decomp.views.orders import ORDER_MEANINGS, ORDER_TITLES, order_note, order_still, sequence_lines
from decomp.views.report import gap_lines, scoring_lines
from decomp.views.still_pictures import certificate_still, witness_matrix

_MOST_LINES = 20
_BRIEF_SECONDS = 5.0


def listed_or_stop(analysis: Analysis) -> Listed:
    if analysis.survey.listed is None:
        note("open", "This needs a list of the members, and this instance has too many.")
        stop_page()
    return analysis.survey.listed


def first_look[Value](analysis: Analysis, name: str, search: Callable[[Budget], Value], label: str) -> Value:
    """A search that has something to show early is cut short, until ``longer_button`` is used."""
    if st.session_state.get(f"longer {name}") == analysis.id:
        return analysis.jobs.start(name, "in full", search).value(label)
    return analysis.jobs.start(name, "briefly", lambda budget: search(budget.part(_BRIEF_SECONDS))).value(
        label
    )


def longer_button(analysis: Analysis, name: str) -> None:
    if st.session_state.get(f"longer {name}") != analysis.id and st.button("Search for longer"):
        st.session_state[f"longer {name}"] = analysis.id
        st.rerun()


def verdict_section(session: Session, analysis: Analysis) -> None:
    instance, result = analysis.instance, analysis.automatic_result
    tone, title, sentence = headline(instance, result)
    note(tone, title, [sentence, *([f"Checked exactly: {result.check}."] if result.check else [])])
    words, picture = st.columns(2, gap="medium")
    with words:
        if proof := result.certificate:
            _proof(instance, proof)
        if result.status in (Status.INFEASIBLE, Status.STAR_VIOLATED):
            _gap(session, analysis)
        with st.container(horizontal=True, vertical_alignment="center"):
            result_download(analysis, result)
            st.page_link(STEP, label="Step through →")
            if result.status is Status.FEASIBLE:
                st.page_link(DISTRIBUTION, label="See the lottery →")
    with picture:
        if proof:
            still("proof", certificate_still(instance.system, proof), 27)
            figure_download("certificate", partial(certificate_figure, instance, proof))
        else:
            marked = result.violated.elements if result.violated else ()
            still("instance", analysis.picture(violated=marked), 27)


def _proof(instance: Instance, proof: Certificate) -> None:
    earned = sum(y * p.pi for p, y in proof.sets)
    need, bound = proof.need(instance.rho), as_fraction(proof.bound)
    st.subheader("The proof, a Farkas certificate", anchor=False)
    paying = {e: instance.rho[e] for e, _ in proof.elements}
    line(
        "(⋆) says that the marginals of each member add up to at least its π. "
        f"Here {values_phrase('ρ', paying, 12)}. Now give a score to each set that could be drawn.",
    )
    line(" ".join(scoring_lines(proof)))
    line(
        f"No set scores more than {bound}, so no lottery does on average. But a lottery that met the "
        "requirements "
        f"would earn at least {earned} and, with these marginals, pay exactly {earned - need}. It would "
        "score "
        f"{as_fraction(need)} or more."
    )


def _gap(session: Session, analysis: Analysis) -> None:
    st.subheader("How far off is it?", anchor=False)
    found = analysis.jobs.start(
        "gap", None, lambda budget: within(budget, gap, analysis.instance).internal
    ).value("Measuring the gap")
    for text in gap_lines(found):
        line(text)
    if found.increase and st.button("Raise them", type="primary"):
        load_marginals(
            session, analysis, {e: analysis.instance.rho[e] + value for e, value in found.increase.items()}
        )


def load_marginals(session: Session, analysis: Analysis, rho: Vector) -> None:
    session.open_own(with_marginals(analysis.document, analysis.instance, rho))
    st.rerun()


def support_section(session: Session, analysis: Analysis) -> None:
    instance, start = analysis.instance, analysis.automatic_result
    if start.status is not Status.FEASIBLE:
        tone, title, sentence = headline(instance, start)
        note(tone, title, [sentence, "The fewest sets can only be sought where there is a lottery."])
        return
    given = analysis.public(start)
    found = first_look(
        analysis, "support", lambda budget: within(budget, smallest_support, given).internal, "Searching"
    )
    tone, title, lines = support_note(found, start)
    note(tone, title, lines)
    words, picture = st.columns([2, 3], gap="medium")
    with words:
        if not found.proved:
            longer_button(analysis, "support")
        line(SUPPORT_MEANING)
        with st.container(gap="xxsmall"):
            for chosen, p in islice(found.result.lottery.items(), _MOST_LINES):
                line(f"With probability {short_fraction(p)}: {few(instance.system.ordered(chosen), 12)}")
        if found.size > _MOST_LINES:
            line(f"The other {found.size - _MOST_LINES:,} are in the download.")
        result_download(analysis, found.result)
    with picture:
        st.caption("Throw a dart at [0, 1]: the elements whose bars cover that point are drawn.")
        chart(strip_figure(instance.elements, found.result.strip, None, short_fraction), "fewest")


def orders_section(session: Session, analysis: Analysis) -> None:
    line("Two theorems need an order, and the file's may be the wrong one, or missing. Would any order do?")
    searches = tested_hypotheses(analysis).orders
    for column, (name, found) in zip(st.columns(2, gap="medium"), searches.items(), strict=True):
        with column:
            st.subheader(ORDER_TITLES[name], anchor=False)
            line(ORDER_MEANINGS[name])
            tone, title, lines = order_note(name, found)
            note(tone, title, lines)
            use_order_button(session, analysis, name, found)
            if found.ordered and found.ordered.has_order:
                still(f"order-{name}", order_still(found.ordered), 19)
                line(", ".join(str(p) for p in found.ordered.sets if p.name), clamped=True)
            elif found.ordered:
                with st.container(gap="xxsmall"):
                    for text in sequence_lines(found.ordered):
                        line(text)
            elif found.members:
                witness = Finding("", False, members=found.members)
                still(f"order-{name}", witness_matrix(analysis.instance.system, witness), 16)
