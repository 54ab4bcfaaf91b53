"""What Streamlit keeps for one visitor from run to run."""

import streamlit as st

from decomp.app.session import Session
from decomp.ui.bridge.waiting import PageWaiter


def page_waiter() -> PageWaiter:
    waiter: PageWaiter = st.session_state.setdefault("waiter", PageWaiter())
    return waiter


def current_session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session(page_waiter(), restored=False)
    session: Session = st.session_state["session"]
    return session
