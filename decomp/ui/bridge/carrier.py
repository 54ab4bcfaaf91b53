"""The channel's messages, carried by Streamlit. The other end is ``web/bridge/carrier.js``.

A rerun of the page costs more than a small solve, so a message reruns only the fragment here. That cannot
interrupt a page that is waiting for long work. So the browser can also send by the courier, which reruns it.
"""

import streamlit as st

from decomp.app.channel import Message
from decomp.app.session import Session
from decomp.app.workspace import Record
from decomp.ui.bridge.address import show_address
from decomp.ui.bridge.components import component
from decomp.ui.bridge.visit import Visit, current_visit

_CARRIERS = ("courier", "carrier")


def take_requests(visit: Visit) -> None:
    """Deal with the browser's latest message."""
    said = (st.session_state.get(key, {}).get("message") for key in _CARRIERS)
    messages: list[Message] = [message for message in said if message]
    if messages:
        with visit.waiter.answering():
            visit.channel.serve(max(messages, key=lambda message: message["serial"]))
    session = visit.channel.session
    if destination := session.destination:
        session.destination = None
        st.session_state.update(destination.inputs)
        st.switch_page(f"pages/{destination.page}.py")


def carriers(visit: Visit) -> None:
    """They are invisible, and on every page. The requests have been taken before."""
    component("courier")(key="courier", on_message_change=lambda: None)
    visit.channel.redraws, visit.is_outdated, visit.has_carriers = False, None, False
    with st.container(key="carrier-place"):
        _carrier(visit)
    visit.has_carriers = True


@st.fragment
def _carrier(visit: Visit) -> None:
    channel, progress, is_outdated = visit.channel, st.container(), False
    if visit.has_carriers:
        with progress:
            take_requests(visit)
        if channel.redraws:
            st.rerun()
        show_address(channel.session)
        is_outdated = visit.is_outdated is not None and visit.is_outdated()
    data = channel.news() | {"isOutdated": is_outdated}
    component("bridge/carrier")(key="carrier", data=data, on_message_change=lambda: None)


def send_now(key: str) -> None:
    """The carrier is drawn before the page. So a page or a fragment calls this after changing a record."""
    component("bridge/late_news")(key=f"news-{key}", data=current_visit().channel.news() | {"replies": []})


def loaded(session: Session, record: Record) -> Record:
    """The same with its content. If that is still in the browser, the page starts again once it has come."""
    if not session.saved.is_loaded(record):
        st.rerun()
    return record
