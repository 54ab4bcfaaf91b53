"""The pages and the frame round them."""

import streamlit as st

from decomp.core.locations import HOME
from decomp.ui.bridge.browser_storage import hear_browser, keeper, unreadable_note
from decomp.ui.bridge.components import carry_out, component, courier
from decomp.ui.bridge.visit import current_session, page_waiter
from decomp.ui.links import follow_address
from decomp.ui.page_paths import DISTRIBUTION, EDIT, STEP, TOUR, TURN
from decomp.ui.sections.lab.kept_search import keep_searches
from decomp.views.glossary import GLOSSARY
from decomp.views.palette import css_variables
from decomp.web import WEB, styles

_SECTIONS = {
    "": {
        "pages/welcome.py": "Welcome",
        STEP: "Step through",
        TOUR: "Tour",
        TURN: "Your turn",
        "pages/gallery.py": "Gallery",
        EDIT: "Draw or upload",
        DISTRIBUTION: "Distribution",
    },
    "Research": {"pages/theorems.py": "Which theorem?", "pages/lab.py": "Lab"},
    "Applications": {
        "pages/game.py": "Security game",
        "pages/coverage.py": "Robust coverage",
        "pages/committee.py": "Committees",
    },
}
_FRAMED = "framed"


def run_app() -> None:
    logo = str(WEB / "page/logo.svg")
    st.set_page_config(page_title="marginal-decomp", page_icon=logo, layout="wide")
    st.logo(logo)
    sections = {
        name: [st.Page(HOME / path, title=title, default=path == STEP) for path, title in titles.items()]
        for name, titles in _SECTIONS.items()
    }
    page = st.navigation(sections, position="top")
    page_waiter().begin_run(page.url_path)
    st.html(f"<style>{css_variables()}{styles('page/page.css')}</style>")
    session = current_session()
    session.page = page.url_path
    action = courier(session)
    component("aids")(key="aids", data={"glossary": GLOSSARY}, on_type_change=lambda: None)
    # A container of its own, so that a message does not shift the parts below it and have them built anew.
    with st.container(key="messages"):
        if action:
            carry_out(session, action)
        if asked_for := hear_browser(session):
            st.switch_page(asked_for)
        unreadable_note(session)
        if session.restored:
            follow_address(session)
    keep_searches(session)
    keeper(session)
    if page.url_path:
        session.is_new_visitor = False
    st.session_state[_FRAMED] = True
    if session.restored and not session.saved.wanted:
        page.run()


def ensure_frame() -> None:
    """Each page calls this first: a fresh server runs a deep link's page without the entry point."""
    if not st.session_state.get(_FRAMED):
        run_app()
        st.stop()
