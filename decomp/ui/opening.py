"""Starting afresh, uploading, pasting and downloading."""

import re

import streamlit as st

from decomp.checks.verdict import count
from decomp.errors import InputError
from decomp.formats.document import build, write_document
from decomp.formats.reading import FORMAT_NAMES, read
from decomp.ui.session import Work
from decomp.ui.text import note, problems
from decomp.views.forms import BLANKS
from decomp.views.picture import with_positions
from decomp.views.report import contents_phrase

_EXAMPLE = "s -> a 1/2\na -> t 1/2\n\nor a set list:\n\nP1: a b >= 3/4\nrho: a=1/2 b=1/4"


def new_menu(work: Work) -> None:
    if choice := st.menu_button("New", list(BLANKS)):
        work.open_own(BLANKS[choice])
        st.rerun()


@st.dialog("Upload or paste", width="medium")
def upload_dialog(work: Work) -> None:
    form = st.selectbox(
        "Read as",
        [None, *FORMAT_NAMES],
        format_func=lambda key: FORMAT_NAMES.get(key or "", "whatever it looks like"),
    )
    file = st.file_uploader("Instance JSON, GraphML, DIMACS, TNTP, MATPOWER, or an edge or set list")
    outcome = st.container()
    with st.form("paste", border=False):
        text = st.text_area("Or paste it here", placeholder=_EXAMPLE, height=190)
        pasted = st.form_submit_button("Read the text")
    if not pasted and file is None:
        return
    data, name = (
        (text.encode("utf-8", "replace"), "") if pasted or file is None else (file.getvalue(), file.name)
    )
    try:
        reading = read(data, name, form)
        if reading.document["kind"] == "coverage":
            build(reading.document)  # It says where such a file belongs.
    except InputError as error:
        with outcome:
            problems("This could not be read, so your instance is unchanged.", error)
        return
    notes = [f"Read as {FORMAT_NAMES[reading.format]}: {contents_phrase(reading.document)}.", *reading.notes]
    work.open_own(with_positions(reading.document, notes, declutter=reading.format != "json"), notes)
    st.rerun()


def download_button(work: Work) -> None:
    name = re.sub(r"[^\w]+", "-", work.document.get("title", "")).strip("-").lower()[:60] or "instance"
    # A callable is run at the click, so the file has even an edit that was made just before it.
    st.download_button(
        "Download",
        lambda: write_document(work.document),
        f"{name}.json",
        "application/json",
        on_click="ignore",
    )


def reading_notes(work: Work) -> None:
    """Short, so that the editor keeps its room. The details are one click away."""
    if work.notes:
        summary, *details = work.notes
        with st.popover(
            f"{summary} **{count(len(details), 'note')}**" if details else summary, type="tertiary"
        ):
            note("open", summary, ["", *details])
