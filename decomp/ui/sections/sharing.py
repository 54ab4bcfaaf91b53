"""The player's dialog for taking things away: a link, and files."""

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.formats.link import LONGEST_LINK
from decomp.ui.bridge.components import component
from decomp.ui.controls.download import download_button, exported
from decomp.ui.controls.file_button import file_button, forget_ordered_file, ordered_file
from decomp.ui.controls.text import line, note
from decomp.ui.links import link_to
from decomp.ui.sections.course_pack import worksheet_form

_FILES = {
    "The whole run, to open offline or to print": {"html": ("HTML page", "text/html")},
    "The whole run as slides for a lecture": {"slides": ("Slides (need LaTeX)", "text/x-tex")},
    "This step as a drawing": {"svg": ("SVG", "image/svg+xml"), "tikz": ("TikZ", "text/x-tex")},
    "The problem, the iterations and the result, for a paper": {"tex": ("LaTeX", "text/x-tex")},
    "The distribution, for a spreadsheet": {"csv": ("CSV", "text/csv")},
}


@st.dialog("Share and export", width="medium", on_dismiss=forget_ordered_file)
def share_dialog(session: Session, analysis: Analysis, step: int, focus: int) -> None:
    # As tabs, since below the files the worksheet's buttons would be off a small screen.
    run, homework = st.tabs(["This run", "Worksheets for homework"])
    with run:
        _link_and_files(session, analysis, step, focus)
    with homework:
        worksheet_form()


def _link_and_files(session: Session, analysis: Analysis, step: int, focus: int) -> None:
    st.markdown("**A link to this step**")
    link = link_to(session, step, focus)
    if link and len(link) > LONGEST_LINK:
        link = None
    component("page/sharing")(key="sharing", data={"link": link})
    if link is None:
        note("open", "This instance is too large for a link.", ["Send its file instead."])
        download_button(session, "Download the instance")
    elif session.way == "given":
        line("The link holds the instance, which is then solved afresh, and not this very lottery.")
    subject = analysis.file_subject(step, focus)
    for about, forms in _FILES.items():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            line(about)
            for form, (label, media) in forms.items():
                why_not = "There is no lottery." if form == "csv" and not analysis.result.strip else None
                file_button(label, exported(analysis, form, media, step, focus), why_not)
    ordered_file(subject)
