"""Starting afresh, uploading and pasting."""

import zlib
from dataclasses import dataclass, replace
from functools import partial
from itertools import repeat
from typing import NamedTuple

import streamlit as st

from decomp.app.jobs import Jobs
from decomp.app.session import Session
from decomp.core.budget import Budget
from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.documents.records import SYMBOLS, positions_of
from decomp.families import family_of, require_instance
from decomp.formats.offers import without_flags
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import FORMATS, Files, Reading, read_together
from decomp.formats.text.delimiters import DELIMITERS
from decomp.ui.bridge.components import still
from decomp.ui.controls.offers import accepted, ask, in_format, is_question, refuse
from decomp.ui.controls.text import note
from decomp.ui.sections.applications.page_data import keep_columns
from decomp.views.draft import blanks
from decomp.views.layout import is_crowded
from decomp.views.picture import with_positions
from decomp.views.report import contents_phrase
from decomp.views.still_pictures import document_still

_EXAMPLE = "s -> a 1/2\na -> t 1/2\n\nor a set list:\n\nP1: a b >= 3/4\nrho: a=1/2 b=1/4"
_ENCODINGS = {
    None: "detect",
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gbk": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp850": "DOS",
    "mac-roman": "old Mac",
}
_LABELS = SYMBOLS | {"id": "name"}
_TABLE_OPTIONS: tuple[tuple[str, str, dict[object, str]], ...] = (
    ("Header", "header", {None: "detect", True: "yes", False: "no"}),
    ("Delimiter", "delimiter", {None: "detect", **{name: name for name in DELIMITERS}}),
    ("Decimal mark", "decimal", {None: "detect", "point": "point", "comma": "comma"}),
)


class _Attempt(NamedTuple):
    context: ReadContext
    #: Its document has a position for every node.
    outcome: Reading | InputError
    #: Whether crowded nodes were moved apart, if there were any.
    spread: bool | None = None


@dataclass
class _Upload:
    """The files in the dialog, and what the visitor has corrected. Each new upload starts afresh."""

    files: Files
    options: Options
    spread: bool | None = None

    @property
    def key(self) -> str:
        return f"upload-{zlib.crc32(repr(self.options).encode())}-{id(self)}"

    def read(self, jobs: Jobs) -> _Attempt:
        def not_read(reason: str) -> _Attempt:
            cause = f"it was not read, as {reason}"
            return _Attempt(ReadContext(self.options), InputError(Problem("file", cause)))

        asked = self.files, self.options, self.spread
        return jobs.start("upload", asked, partial(_read, *asked), undecided=not_read).value("Reading")


def _read(files: Files, options: Options, spread: bool | None, budget: Budget) -> _Attempt:
    context, notes = ReadContext(options), list[str]()
    with budget.in_force():
        try:
            reading = read_together(files, context)
            require_instance(reading.document)
        except InputError as error:
            return _Attempt(context, error)
        if not is_crowded(positions_of(reading.document)):
            spread = None
        elif spread is None:
            spread = reading.format != "json"
        document = with_positions(reading.document, notes, declutter=bool(spread))
    return _Attempt(context, replace(reading, document=document, notes=(*reading.notes, *notes)), spread)


def new_menu(session: Session) -> None:
    if choice := st.menu_button("New", list(blanks())):
        session.open_own(blanks()[choice])
        st.rerun()


def upload_button(session: Session) -> None:
    if st.button("Upload or paste"):
        st.session_state.pop("upload", None)
        _dialog(session)


@st.dialog("Upload or paste", width="large")
def _dialog(session: Session) -> None:
    upload: _Upload | None = st.session_state.get("upload")
    if upload is None:
        _ask_for_files()
        return
    context, outcome, spread = upload.read(session.jobs)
    # What was read comes first, so that on a phone no question hides below the settings.
    shown, settings = st.columns([6, 5], gap="medium")
    with settings:
        options = _corrections(upload, context, outcome)
    if isinstance(outcome, InputError):
        with shown:
            offer = refuse("This could not be read, so your instance is unchanged.", outcome, upload.key)
    else:
        summary = f"Read as {FORMATS[outcome.format].name}: {contents_phrase(outcome.document)}."
        if spread is not None:
            with settings:
                _ask_to_spread(upload, spread)
        document, notes = outcome.document, [summary, *map(without_flags, outcome.notes)]
        with shown:
            if family_of(document).elements:
                still("preview", document_still(document), 19)
            others = [without_flags(text) for text in outcome.notes if not is_question(text)]
            with st.container(height=340 if notes[5:] else "content", border=False):
                note("good", summary)
                offer = ask(outcome.notes, upload.key)
                if others:
                    note("open", "", others)
    if offer or options != upload.options:
        upload.options = accepted(options, offer) if offer else options
        st.rerun(scope="fragment")
    with settings.container(horizontal=True, horizontal_alignment="right"):
        if st.button("Choose another"):
            del st.session_state["upload"]
            st.rerun(scope="fragment")
        if isinstance(outcome, Reading) and st.button("Open it", type="primary"):
            session.open_own(document, notes)
            keep_columns(session, outcome.columns)
            del st.session_state["upload"]
            st.rerun()


def _ask_to_spread(upload: _Upload, spread: bool) -> None:
    about = "Otherwise the coordinates stay as given."
    if st.checkbox("Move crowded nodes apart", spread, key=f"{upload.key}-{spread}", help=about) != spread:
        upload.spread = not spread
        st.rerun(scope="fragment")


def _ask_for_files() -> None:
    left, right = st.columns(2, gap="medium")
    uploaded = left.file_uploader("A file, or a network with its node file", accept_multiple_files=True)
    left.markdown(
        "**Graphs:** GraphML, GML, DOT, node-link and Cytoscape JSON, DIMACS, TNTP, MATPOWER, "
        "edge lists, an adjacency matrix\n\n"
        "**Set systems:** HIF, hMETIS, PACE, one set a line, element-set pairs, an incidence matrix, "
        "an assignment matrix\n\n"
        "Tables may be CSV, TSV or xlsx. You can check and correct what was understood before it opens."
    )
    with right.form("paste", border=False):
        text = st.text_area("Or paste it here", placeholder=_EXAMPLE, height=220)
        pasted = st.form_submit_button("Read the text")
    files = [("", text.encode("utf-8", "replace"))] if pasted else [(f.name, f.getvalue()) for f in uploaded]
    if files:
        st.session_state["upload"] = _Upload(files, Options())
        st.rerun(scope="fragment")


def _corrections(upload: _Upload, context: ReadContext, outcome: Reading | InputError) -> Options:
    """Each input shows what was understood. Only one that is changed becomes an option."""
    options, changes = upload.options, dict[str, object]()

    def choose(label: str, name: str, titles: dict[object, str], understood: object) -> None:
        keys = list(titles)
        place = keys.index(understood) if understood in keys else None
        value = st.selectbox(label, keys, place, lambda k: titles.get(k, ""), key=f"{upload.key}-{name}")
        if place is not None or value is not None:
            changes.update({name: value} if value != understood else {})

    cells = (cell for _ in repeat(None) for cell in st.columns(3, gap="xsmall"))
    choose("Read as", "format", {key: form.name for key, form in FORMATS.items()}, context.format)
    if "format" in changes:
        return in_format(options, str(changes["format"]))
    for role, found in context.roles.items():
        if found.offered:
            with next(cells):
                titles: dict[object, str] = {"": "none"} | {
                    heading: heading for heading in found.offered[:200]
                }
                choose(f"Column for {_LABELS.get(role, role)}", role, titles, found.taken or "")
    if chosen := {role: str(changes.pop(role)) for role in context.roles if role in changes}:
        return replace(options, columns={**options.columns, **chosen})
    family = family_of(outcome.document) if isinstance(outcome, Reading) else None
    if (family and "directed" in family.shape().fields) or options.directed is not None:
        with next(cells):
            direction = family.directed if family else options.directed
            choose("Edges are", "directed", {True: "directed", False: "undirected"}, direction)
    if context.delimiter or (context.format in FORMATS and FORMATS[context.format].is_table):
        for label, name, answers in _TABLE_OPTIONS:
            if name != "delimiter" or not context.sheets:
                with next(cells):
                    choose(label, name, answers, getattr(options, name))
    with next(cells):
        if context.sheets:
            choose(
                "Sheet", "sheet", {None: "the first"} | {name: name for name in context.sheets}, options.sheet
            )
        else:
            choose("Encoding", "encoding", dict(_ENCODINGS.items()), options.encoding)
    # These begin as answers to a question, and can then be taken back.
    if options.totals:
        with next(cells):
            choose("Totals", "totals", {None: "detect", "skip": "skip", "keep": "keep"}, options.totals)
    for label, name in (("Snap to simple fractions", "snap"), ("Merge names that look alike", "merge_names")):
        if getattr(options, name):
            changes[name] = st.checkbox(label, True, key=f"{upload.key}-{name}")
    return replace(options, **changes)  # type: ignore[arg-type]


def reading_notes(session: Session) -> None:
    """Short, so that the editor keeps its room. The details are one click away."""
    if session.notes:
        summary, *details = session.notes
        with st.popover(
            f"{summary} **{count(len(details), 'note')}**" if details else summary, type="tertiary"
        ):
            note("open", summary, ["", *details])
