"""The player's dialog for taking things away: a link, and files."""

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.files import exported, instance_file, workspace_file
from decomp.app.links import run_query
from decomp.app.session import Session
from decomp.app.way import AUTO
from decomp.core.result import Result
from decomp.ui.bridge.address import link_to
from decomp.ui.bridge.components import component
from decomp.ui.controls.download import download_button, forget_ordered_file
from decomp.ui.controls.text import line, note
from decomp.ui.sections.course_pack import worksheet_form

_FILES = {
    "The whole run, to open offline or to print": {"html": ("HTML page", "text/html")},
    "A lecture, and why the run works": {
        "slides": ("Slides (need LaTeX)", "text/x-tex"),
        "proof": ("Proof (LaTeX)", "text/x-tex"),
    },
    "This step as a drawing": {"svg": ("SVG", "image/svg+xml"), "tikz": ("TikZ", "text/x-tex")},
    "The problem, the iterations and the result, for a paper": {"tex": ("LaTeX", "text/x-tex")},
    "The distribution, for a spreadsheet": {"csv": ("CSV", "text/csv")},
}


@st.dialog("Share and export", width="medium", on_dismiss=forget_ordered_file)
def share_dialog(session: Session, analysis: Analysis, step: int) -> None:
    # As tabs, since below the files the worksheet's buttons would be off a small screen.
    run, homework = st.tabs(["This run", "Worksheets for homework"])
    with run:
        _link(session, analysis, step)
        _files(analysis, step, session.history.focus)
    with homework:
        worksheet_form()


def _link(session: Session, analysis: Analysis, step: int) -> None:
    st.markdown("**A link to this step**")
    query = run_query(session, analysis.way)
    link = query and link_to(query | {"step": str(step)} if step else query)
    component("page/sharing")(key="sharing", data={"link": link})
    if link:
        return
    if analysis.way == AUTO:
        note("open", "This instance is too large for a link.", ["Send its file instead."])
        download_button("Download the instance", instance_file(session.document))
    else:
        advice = "Send this file instead. It opens with “Restore from a file” in the Gallery."
        note("open", "This instance and its lottery are too large for a link.", [advice])
        download_button("Download both", workspace_file(session))


def _files(analysis: Analysis, step: int, focus: int) -> None:
    result = analysis.result
    for about, forms in _FILES.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            line(about)
            for form, (label, media) in forms.items():
                file = exported(analysis, form, media, 0 if result.stopped_run else step, focus)
                download_button(label, file, _why_not(form, result))


def _why_not(form: str, result: Result) -> str | None:
    if form in ("svg", "tikz") and result.stopped_run:
        return "This run was stopped, so only its answer can be exported."
    return "There is no lottery." if form == "csv" and not result.strip else None
