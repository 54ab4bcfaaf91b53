"""The editor's ways to another instance: starting afresh, uploading and pasting."""

from functools import partial

import streamlit as st

from decomp.app.session import Session
from decomp.app.uploads import Attempt, for_editor
from decomp.core.check import count
from decomp.formats.offers import without_flags
from decomp.formats.read_context import Options
from decomp.formats.reading import Files, Reading
from decomp.ui.controls.text import note
from decomp.ui.sections.applications.page_data import keep_columns
from decomp.ui.sections.upload.dialog import Purpose, open_dialog
from decomp.views.draft import blanks

_ABOUT = (
    "**Graphs:** GraphML, GML, DOT, node-link and Cytoscape JSON, DIMACS, TNTP with its node file, MATPOWER, "
    "edge lists, an adjacency matrix\n\n"
    "**Set systems:** HIF, hMETIS, PACE, one set a line, element-set pairs, an incidence matrix, "
    "an assignment matrix\n\n"
    "Tables may be CSV, TSV or xlsx. You can check and correct what was understood before it opens."
)
_EXAMPLE = "s -> a 1/2\na -> t 1/2\n\nor a set list:\n\nP1: a b >= 3/4\nrho: a=1/2 b=1/4"


def new_menu(session: Session) -> None:
    if choice := st.menu_button("New", list(blanks())):
        session.open_own(blanks()[choice])
        st.rerun()


def upload_button(session: Session) -> None:
    if st.button("Upload or paste"):
        open_dialog(Purpose("editor", for_editor, _ABOUT, _EXAMPLE, "Open it", partial(_open, session)))


def _open(session: Session, files: Files, options: Options, found: Attempt) -> None:
    if isinstance(reading := found.outcome, Reading):
        session.open_own(reading.document, [found.headline, *map(without_flags, found.notes)])
        keep_columns(session, reading.columns)


def reading_notes(session: Session) -> None:
    """Short, so that the editor keeps its room. The details are one click away."""
    if session.notes:
        summary, *details = session.notes
        with st.popover(
            f"{summary} **{count(len(details), 'note')}**" if details else summary, type="tertiary"
        ):
            note("open", summary, ["", *details])
