"""Between the two lotteries of a large instance: the closed form's, which is quick, and Algorithm 1's."""

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.parts import can_step_at_once
from decomp.app.session import Session
from decomp.app.way import Method
from decomp.core.result import Result
from decomp.solving.solver import TOO_SLOW
from decomp.ui.page_paths import DISTRIBUTION
from decomp.views.player.parts import MOST_WHOLE, is_in_parts

_FOUND = "A closed form has found it without iterations, and it is checked."


def offer_answer(session: Session, found: Result) -> None:
    """The closed form that ``found`` it becomes the visitor's way, unless it is the result already."""
    with st.container(key="closed-form", width="content"):
        if st.button("There is a lottery: show it", icon=":material/check:", help=_FOUND):
            if found.reason != TOO_SLOW:
                session.choose(Method(found.method))
            st.switch_page(DISTRIBUTION)


def offer_the_other(session: Session, analysis: Analysis) -> None:
    """Beside a player that shows the first steps of Algorithm 1, or else a large closed form."""
    instance, result = analysis.instance, analysis.result
    is_large = len(instance.elements) > MOST_WHOLE
    if result.stopped_run and is_in_parts(instance, result):
        offer_answer(session, result)
    elif is_large and result.method == instance.system.closed_form and can_step_at_once(instance.system):
        with st.container(key="closed-form", width="content"):
            own = Method(instance.system.own_rule or "")
            st.button("Step through Algorithm 1", on_click=session.choose, args=[own])
