"""The dialog itself. The editor and the applications differ only in their ``Purpose``."""

import zlib
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial

import streamlit as st

from decomp.app.jobs import Jobs
from decomp.app.uploads import Attempt, Reader, attempt
from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.formats.offers import without_flags
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import Files
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.offers import accepted, ask, is_question, refuse
from decomp.ui.controls.text import note
from decomp.ui.sections.upload.corrections import corrections
from decomp.ui.sections.upload.preview import first_rows, result_picture

_LONGEST_OPEN_NOTES = 400


@dataclass(frozen=True)
class Purpose:
    #: It tells one page's pasted text from another's.
    name: str
    reader: Reader
    #: What may be brought, as Markdown, and as an example to paste.
    about: str
    example: str
    #: The label of the last button, and what that does.
    verb: str
    accept: Callable[[Files, Options, Attempt], None]


@dataclass
class _Upload:
    """The files in the dialog, and what the visitor has corrected. Each new upload starts afresh."""

    files: Files
    options: Options
    spread: bool | None = None

    @property
    def key(self) -> str:
        return f"upload-{zlib.crc32(repr(self.options).encode())}-{id(self)}"

    @property
    def is_pasted(self) -> bool:
        return not self.files[0][0]

    def read(self, reader: Reader, jobs: Jobs) -> Attempt:
        def not_read(reason: str) -> Attempt:
            cause = f"it was not read, as {reason}"
            return Attempt(ReadContext(self.options), InputError(Problem("file", cause)))

        asked = reader, self.files, self.options, self.spread
        return jobs.start("upload", asked, partial(attempt, *asked), undecided=not_read).value("Reading")


def open_dialog(purpose: Purpose, files: Files = (), options: Options | None = None) -> None:
    """With ``files``, it begins at what was understood of them."""
    st.session_state["upload"] = _Upload(files, options or Options()) if files else None
    _dialog(purpose)


@st.dialog("Upload or paste", width="large")
def _dialog(purpose: Purpose) -> None:
    upload: _Upload | None = st.session_state.get("upload")
    if upload is None:
        _ask_for_files(purpose)
        return
    found = upload.read(purpose.reader, current_session().jobs)
    outcome, options = found.outcome, upload.options
    if isinstance(outcome, InputError):
        offer = refuse("This could not be read, so nothing has changed.", outcome, upload.key)
    else:
        note("good", found.headline, [", ".join(name for name, _ in upload.files)])
        offer = ask(found.notes, upload.key)
    rows, beside = st.columns([2, 1], gap="medium")
    with rows:
        problems = outcome.problems if isinstance(outcome, InputError) else ()
        options = first_rows(found.context.account, options, problems, upload.key)
        others = [without_flags(text) for text in found.notes if not is_question(text)]
        if others and not isinstance(outcome, InputError):
            is_long = len("".join(others)) > _LONGEST_OPEN_NOTES
            with st.expander(count(len(others), "note")) if is_long else nullcontext():
                note("open", "", others)
    with beside:
        if not isinstance(outcome, InputError):
            result_picture(outcome)
        elif upload.is_pasted:
            _paste_box(purpose, "Your text")
    with st.expander("Read it otherwise", key=f"otherwise-{id(upload)}"):
        options = corrections(options, found, upload.key)
        _ask_to_spread(upload, found.spread)
    with st.container(horizontal=True, horizontal_alignment="right"):
        _last_buttons(purpose, upload, found)
    if offer or options != upload.options:
        upload.options = accepted(options, offer) if offer else options
        st.rerun(scope="fragment")


def _last_buttons(purpose: Purpose, upload: _Upload, found: Attempt) -> None:
    has_box = isinstance(found.outcome, InputError)
    if st.button("Change the text" if upload.is_pasted and not has_box else "Choose another"):
        st.session_state["upload"] = None
        st.rerun(scope="fragment")
    if not isinstance(found.outcome, InputError) and st.button(purpose.verb, type="primary"):
        purpose.accept(upload.files, upload.options, found)
        st.session_state["upload"] = None
        st.session_state.pop(f"pasted-{purpose.name}", None)
        st.rerun()


def _ask_to_spread(upload: _Upload, spread: bool | None) -> None:
    if spread is None:
        return
    about = "Otherwise the coordinates stay as given."
    if st.checkbox("Move crowded nodes apart", spread, key=f"{upload.key}-{spread}", help=about) != spread:
        upload.spread = not spread
        st.rerun(scope="fragment")


def _ask_for_files(purpose: Purpose) -> None:
    left, right = st.columns(2, gap="medium")
    with right:
        _paste_box(purpose, "Or paste it here")
    if uploaded := left.file_uploader("A file", accept_multiple_files=True):
        _read([(file.name, file.getvalue()) for file in uploaded])
    left.markdown(purpose.about)


def _paste_box(purpose: Purpose, label: str) -> None:
    """It keeps its text until that has been accepted, also while the dialog is closed."""
    kept = f"pasted-{purpose.name}"
    with st.form(f"paste-{label}", border=False):
        text = st.text_area(label, st.session_state.get(kept, ""), placeholder=purpose.example, height=220)
        if st.form_submit_button("Read the text"):
            st.session_state[kept] = text
            _read([("", text.encode("utf-8", "replace"))])


def _read(files: Files) -> None:
    st.session_state["upload"] = _Upload(files, Options())
    st.rerun(scope="fragment")
