"""Downloading the instance in other formats, and deleting it."""

import warnings
from functools import partial

import streamlit as st

from decomp.app.files import File, file_name
from decomp.app.jobs import Jobs, obeying, refusing
from decomp.app.session import Session
from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError
from decomp.documents.records import Document
from decomp.families import family_of
from decomp.library import Note, Written, save
from decomp.library.instance import unchanged
from decomp.ui.controls.download import download_button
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
    download_button(
        f"Save the {name} file", File(file_name(document, form), media, lambda: written), type="primary"
    )


def _saved(document: Document, form: str) -> Written:
    budget_in_force().expect(len(family_of(document).elements) / _ELEMENTS_A_SECOND)
    return save(unchanged(document), None, to=form)
