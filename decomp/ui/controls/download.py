"""Downloading the instance, and deleting it."""

import re
import warnings
from functools import partial

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.jobs import Jobs, obeying, refusing
from decomp.app.session import Session
from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError
from decomp.documents.records import Document
from decomp.families import family_of
from decomp.formats.instance_file import write_document
from decomp.library import Note, Written, export, save
from decomp.library.instance import unchanged
from decomp.ui.controls.file_button import OfferedFile, content_of
from decomp.ui.controls.text import line, problems

_ELEMENTS_A_SECOND = 5000
_DELETE = "Delete this instance"
_OTHER = {
    "GraphML": ("graphml", "application/xml"),
    "HIF": ("hif", "application/json"),
    "CSV": ("csv", "text/csv"),
    "xlsx": ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}
# The dialog shows the notes that ``save`` returns.
warnings.filterwarnings("ignore", category=Note, module=__name__)


def file_stem(document: Document) -> str:
    return re.sub(r"[^\w]+", "-", document.get("title", "")).strip("-").lower()[:60] or "instance"


def file_name(document: Document, form: str) -> str:
    return file_stem(document) + {"hif": ".hif.json", "slides": "-slides.tex"}.get(form, f".{form}")


def exported(analysis: Analysis, form: str, media: str, step: int = 0, focus: int = 0) -> OfferedFile:
    result = analysis.public(analysis.result)
    run = focus + 1 if focus < len(result.runs) else 1
    write = partial(export, result, None, to=form, step=step, run=run)
    return OfferedFile(file_name(analysis.document, form), media, write, analysis.file_subject(step, focus))


def download_button(session: Session, label: str = "Download") -> None:
    # A callable is run at the click, so the file has even an edit that was made just before it.
    name = f"{file_stem(session.document)}.json"
    st.download_button(
        label, lambda: write_document(session.document), name, "application/json", on_click="ignore"
    )


def more_menu(session: Session) -> None:
    choices = [f"Download as {name}" for name in _OTHER]
    choice = st.menu_button("More", choices if session.sample else [*choices, _DELETE])
    if choice == _DELETE:
        session.delete()
        st.rerun()
    elif choice:
        _download_as(session.jobs, session.document, choice.removeprefix("Download as "))


@st.dialog("Download")
def _download_as(jobs: Jobs, document: Document, name: str) -> None:
    form, media = _OTHER[name]
    saving = obeying(partial(_saved, document, form))
    try:
        written = jobs.start("save", (document, form), saving, undecided=refusing(name)).value("Writing")
    except InputError as error:
        problems(f"This instance cannot be written as {name}.", error)
        return
    line(" ".join(["Every value is written exactly, and this app reads the file back.", *written.notes]))
    content = content_of(written)
    file = file_name(document, form)
    st.download_button(f"Save the {name} file", content, file, media, on_click="ignore", type="primary")


def _saved(document: Document, form: str) -> Written:
    budget_in_force().expect(len(family_of(document).elements) / _ELEMENTS_A_SECOND)
    return save(unchanged(document), None, to=form)
