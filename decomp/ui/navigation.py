"""The pages and the frame round them."""

import streamlit as st

from decomp.app.session import Session
from decomp.core.locations import HOME
from decomp.ui.bridge.address import follow_address, show_address
from decomp.ui.bridge.carrier import carriers, take_requests
from decomp.ui.bridge.components import component
from decomp.ui.bridge.visit import current_session, current_visit
from decomp.ui.controls.download import forget_ordered_file
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import DISTRIBUTION, EDIT, STEP, TOUR, TURN
from decomp.ui.sections.lab.kept_search import keep_searches
from decomp.views.glossary import GLOSSARY
from decomp.views.palette import css_variables
from decomp.web import WEB, styles

_WELCOME, _SUFFIX = "Welcome", " · marginal-decomp"
_SECTIONS = {
    "": {"pages/welcome.py": _WELCOME, STEP: "Step through", EDIT: "Draw or upload"},
    "Learn": {TOUR: "Tour", TURN: "Your turn", "pages/gallery.py": "Gallery"},
    "Research": {DISTRIBUTION: "Distribution", "pages/theorems.py": "Which theorem?", "pages/lab.py": "Lab"},
    "Applications": {
        "pages/game.py": "Security game",
        "pages/coverage.py": "Robust coverage",
        "pages/committee.py": "Committees",
    },
}
_FRAMED, _TITLE = "framed", "page-title"


def run_app() -> None:
    logo = str(WEB / "page/logo.svg")
    sections = {
        name: [st.Page(HOME / path, title=title, default=path == STEP) for path, title in titles.items()]
        for name, titles in _SECTIONS.items()
    }
    page = st.navigation(sections, position="top")
    st.set_page_config(page_title=page.title + _SUFFIX, page_icon=logo, layout="wide")
    st.logo(logo)
    st.html(f"<style>{css_variables()}{styles('page/page.css')}</style>")
    visit, session = current_visit(), current_session()
    visit.waiter.begin_run(page.url_path)
    if session.page != page.url_path:
        forget_ordered_file()
    session.page = page.url_path
    component("aids")(key="aids", data={"glossary": GLOSSARY}, on_type_change=lambda: None)
    group = next(name for name, titles in _SECTIONS.items() if page.title in titles.values())
    place = {"title": page.title, "group": group, "welcome": _WELCOME, "suffix": _SUFFIX}
    component("page/menu")(key="menu", data=place)
    # A container of its own, so that a message does not shift the parts below it and have them built anew.
    with st.container(key="messages"):
        take_requests(visit)
        if session.restored:
            _catch_up(session)
    carriers(visit)
    if page.url_path:
        session.is_new_visitor = False
    st.session_state[_FRAMED], st.session_state[_TITLE] = True, page.title
    # The Gallery needs no record, so it is there even if one cannot be fetched.
    if session.restored and (not session.saved.wanted or page.url_path == "gallery"):
        if not page.url_path:
            heading("phone-only")
        page.run()
        forget_ordered_file()
    elif session.restored:
        _fetching_note(session)


def _catch_up(session: Session) -> None:
    follow_address(session)
    session.catch_up()
    keep_searches(session)
    if (title := session.unreadable) is not None:
        why = "A newer release may have saved it. It stays in your browser."
        note("open", f"Your instance “{title or 'untitled'}” could not be read.", [why])
        session.unreadable = None
    # These two say where they are once they have followed the address further.
    if session.page not in ("tour", "turn"):
        show_address(session)


def _fetching_note(session: Session) -> None:
    """It appears only if that takes a while."""
    with st.container(key="fetching", horizontal=True, vertical_alignment="center"):
        line("Fetching your work from this browser…")
        st.button("Leave it closed", on_click=session.stop_fetching)


def heading(style: str = "") -> None:
    """The page's title. A page puts it into its first row, and a phone shows it in the bar at the top."""
    st.html(f'<h1 class="dc-title {style}">{st.session_state[_TITLE]}</h1>', width="content")


def ensure_frame() -> None:
    """Each page calls this first: a fresh server runs a deep link's page without the entry point."""
    if not st.session_state.get(_FRAMED):
        run_app()
        st.stop()
