"""What can still be done to an instance that the editor cannot show."""

from functools import partial

import streamlit as st

from decomp.app.editing import act
from decomp.app.jobs import obeying
from decomp.app.session import Session
from decomp.ui.controls.text import line, note
from decomp.views.diagnosis import diagnose

_ACTIONS = {"Evenly": "even", "At random": "random", "Repair": "repair"}
#: The document before the latest button, with the epoch of its outcome.
_EARLIER = "before-marginals"


def marginal_buttons(session: Session) -> None:
    epoch, earlier = st.session_state.get(_EARLIER, (None, None))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Fill in marginals", width="content")
        pressed = [name for label, name in _ACTIONS.items() if st.button(label)]
        with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
            st.markdown("seed", width="content")
            seed = st.text_input("Seed", "1", label_visibility="collapsed", width=80)
        undoes = st.button("Undo", disabled=epoch != session.epoch)
    if undoes and epoch == session.epoch:
        session.revise(earlier)
        st.rerun()
    if pressed:
        document = session.document
        act(session, {"name": pressed[0], "seed": seed.strip()})
        if session.document != document:
            st.session_state[_EARLIER] = session.epoch, document
        st.rerun()
    testing = obeying(partial(diagnose, session.document))
    verdict = session.jobs.start("diagnosis", session.document, testing).value("Testing (⋆)")
    note(verdict.tone, f"{verdict.headline}.", [verdict.text])
    if session.notice:
        line(session.notice)
