"""What Streamlit keeps for one visitor from run to run."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from decomp.app.channel import Channel
from decomp.app.session import Session
from decomp.ui.bridge.waiting import PageWaiter


@dataclass
class Visit:
    waiter: PageWaiter
    channel: Channel
    #: False while a run of the page draws them, which so is told from a run of their fragment alone.
    has_carriers: bool = False
    #: Whether a request has changed what the page shows besides the component that made it.
    is_outdated: Callable[[], bool] | None = None


def current_visit() -> Visit:
    if "visit" not in st.session_state:
        waiter = PageWaiter()
        session = st.session_state.setdefault("session", Session(waiter, restored=False))
        st.session_state["visit"] = Visit(waiter, Channel(session))
    visit: Visit = st.session_state["visit"]
    return visit


def current_session() -> Session:
    return current_visit().channel.session
