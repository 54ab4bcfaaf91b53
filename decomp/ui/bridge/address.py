"""The browser's address, in and out."""

from urllib.parse import urlencode, urlsplit

import streamlit as st

from decomp.app.links import Query, address, follow_link
from decomp.app.session import Session
from decomp.core.errors import InputError
from decomp.ui.controls.text import problems


def follow_address(session: Session) -> None:
    given = st.query_params.to_dict()
    if given and not session.has_arrived:
        session.is_new_visitor = False
    try:
        follow_link(session, given)
    except InputError as error:
        problems("This link cannot be followed. Your own work is unchanged.", error)
    session.has_arrived = True


def show_address(session: Session) -> None:
    """What only opens a view is taken out, so that a reload does not undo what was done since."""
    if session.has_arrived:
        given = st.query_params.to_dict()
        if (query := address(session, given)) != given:
            st.query_params.from_dict(query)


def link_to(query: Query) -> str:
    """The whole address of this page with that query."""
    page = st.context.url or ""
    return f"{page if urlsplit(page).path else page + '/'}?{urlencode(query)}"
