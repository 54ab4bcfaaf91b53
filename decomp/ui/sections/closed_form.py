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

_FOUND = "A shortcut has found it without the steps of Algorithm 1, and it is checked."


def offer_answer(session: Session, found: Result) -> None:
    """The closed form that ``found`` it becomes the visitor's way, unless it is the result already."""
    with st.container(key="closed-form", width="content"):
        if st.button("There is a lottery: show it", icon=":material/check:", help=_FOUND):
            if found.reason != TOO_SLOW:
                session.choose(Method(found.method))
            st.switch_page(DISTRIBUTION)


def offer_the_other(session: Session, analysis: Analysis) -> None:
    """Beside a player that has no verdict, or only the first steps of Algorithm 1, or a large closed form."""
    instance, result = analysis.instance, analysis.result
    is_large_closed_form = (
        len(instance.elements) > MOST_WHOLE and result.method == instance.system.closed_form
    )
    has_steps = is_in_parts(instance, result)
    if is_large_closed_form and can_step_at_once(instance.system):
        label = "Give Algorithm 1 more time" if has_steps else "Step through Algorithm 1"
        with st.container(key="own-rule", width="content"):
            st.button(label, on_click=session.choose, args=[Method(instance.system.own_rule or "")])
    if found := result if is_large_closed_form and has_steps else analysis.other_answer():
        offer_answer(session, found)
