"""The pages and the frame round them."""

import streamlit as st

from decomp.home import HOME
from decomp.ui.address import follow_address
from decomp.ui.bundle import WEB, styles
from decomp.ui.components import courier
from decomp.ui.keeping import keeper, restore
from decomp.ui.places import DISTRIBUTION, EDIT, STEP
from decomp.ui.session import current_work
from decomp.views.palette import css_variables

_TITLES = {
    STEP: "Step through",
    EDIT: "Draw or upload",
    DISTRIBUTION: "Distribution",
    "pages/theorems.py": "Which theorem?",
    "pages/lab.py": "Lab",
}
_APPLICATIONS = {
    "pages/game.py": "Security game",
    "pages/coverage.py": "Robust coverage",
    "pages/committee.py": "Committees",
}
_FRAMED = "framed"


def run_app() -> None:
    logo = str(WEB / "logo.svg")
    st.set_page_config(page_title="marginal-decomp", page_icon=logo, layout="wide")
    st.logo(logo)
    pages = [st.Page(HOME / path, title=title, default=path == STEP) for path, title in _TITLES.items()]
    applications = [st.Page(HOME / path, title=title) for path, title in _APPLICATIONS.items()]
    page = st.navigation({"": pages, "Applications": applications}, position="top")
    st.html(f"<style>{css_variables()}{styles('page.css')}</style>")
    work = current_work()
    courier(work)
    # A container of its own, so that a message does not shift the parts below it and have them built anew.
    with st.container(key="messages"):
        restore(work)
        if work.restored:
            follow_address(work)
    keeper(work)
    st.session_state[_FRAMED] = True
    if work.restored:
        page.run()


def ensure_frame() -> None:
    """Each page calls this first: a fresh server runs a deep link's page without the entry point."""
    if not st.session_state.get(_FRAMED):
        run_app()
        st.stop()
