"""What an application works on: a sample, an uploaded table or the open instance, each with its settings."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import PurePosixPath
from urllib.parse import urlencode

import streamlit as st

from decomp.core.errors import InputError, Problem
from decomp.core.locations import SAMPLES
from decomp.documents.records import Document
from decomp.families import family_of
from decomp.formats.instance_file import write_document
from decomp.formats.link import LONGEST_LINK, packed, unpacked
from decomp.formats.read_context import Options
from decomp.ui.bridge.browser_storage import keep_now, loaded
from decomp.ui.bridge.components import component
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import note, problems
from decomp.ui.links import instance_query
from decomp.ui.session import SAMPLE_PREFIX, Work, current_work
from decomp.ui.workspace import Record, as_content, new_id

Files = tuple[tuple[str, bytes], ...]
Columns = dict[str, dict[str, str]]
_OPEN = "open"
#: What an address may have besides settings.
_NO_SETTINGS = {"data", "table", "instance", "sample", "embed", "embed_options"}
#: The answers about a file that are yes or no.
_SWITCHES = ("header", "directed", "snap", "merge_names")


@dataclass(frozen=True)
class PageData:
    files: Files
    settings: Settings
    #: The columns of numbers in the file from which the open instance was read, by edge.
    columns: Columns = field(default_factory=dict)

    @property
    def options(self) -> Options:
        """What the visitor has answered about the files. A link may have brought anything."""
        with suppress(ValueError, TypeError, AttributeError, RecursionError, InputError):
            answers = json.loads(self.settings.values.get("answers", "{}"))
            columns = answers.pop("columns", {})
            texts = [*columns.values(), *(value for key, value in answers.items() if key not in _SWITCHES)]
            if all(isinstance(text, str) for text in texts):
                return Options(columns=columns, **answers)
        return Options()

    def answer(self, options: Options) -> None:
        plain = asdict(Options())
        answers = {name: value for name, value in asdict(options).items() if value != plain[name]}
        self.settings.set("answers", as_content(answers) if answers else None)
        st.rerun()


def page_data(page: str, samples: Mapping[str, str], what: str, fits: Callable[[Document], bool]) -> PageData:
    """Draw the bar that chooses it.

    ``samples`` are titles by path under ``sample_instances``, ``what`` says what may be uploaded, and
    ``fits`` whether the open instance can be used.
    """
    work = current_work()
    paths = {PurePosixPath(path).stem: path for path in samples}
    linked, work.linked = work.linked, {}
    _follow_table(work, page, linked)
    if linked.keys() & {"instance", "sample"} and fits(work.document):
        linked.setdefault("data", _OPEN)
    titles = (
        {_OPEN: f"Open instance: {work.document.get('title') or 'untitled'}"} if fits(work.document) else {}
    )
    titles |= {key: f"Yours: {title}" for key, title in work.saved.titles(page).items()}
    titles |= {name: samples[path] for name, path in paths.items()}
    if "data" in linked and linked["data"] not in titles:
        note(
            "open", "This address names data that is not in this browser.", ["Ask for its link or its file."]
        )
        linked = {}
    # Until something else is chosen, the page uses what the visitor has opened or uploaded.
    usual = next(key for key in titles if key != _OPEN or not work.sample)
    choice = next(key for key in (linked.get("data"), work.saved.shown.get(page), usual) if key in titles)
    assert choice is not None
    work.saved.show(page, choice)
    owner = work.owner if choice == _OPEN else SAMPLE_PREFIX + choice if choice in paths else choice
    settings = Settings(work.saved, f"{owner}/{page}")
    if "data" in linked or linked.keys() - _NO_SETTINGS:
        settings.replace({name: text for name, text in linked.items() if name not in _NO_SETTINGS})
    columns = _kept_columns(work) if choice == _OPEN and page == "game" else {}
    if choice == _OPEN:
        files: Files = (("instance.json", write_document(work.document).encode()),)
    elif choice in paths:
        files = ((PurePosixPath(paths[choice]).name, (SAMPLES / paths[choice]).read_bytes()),)
    else:
        files = _files_in(loaded(work, work.saved.records[choice]))
    query = {"data": choice, **settings.values}
    if query != st.query_params.to_dict() and (st.query_params or query != {"data": next(iter(paths))}):
        st.query_params.from_dict(query)
    keep_now(work, page)
    _bar(work, page, titles, what, query)
    data = PageData(files, settings, columns)
    if "answers" in settings.values and st.button("Take back my answers on this file", type="tertiary"):
        data.answer(Options())
    return data


def _bar(work: Work, page: str, titles: dict[str, str], what: str, query: dict[str, str]) -> None:
    choice = query["data"]
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        chosen = st.selectbox(
            "Data",
            titles,
            list(titles).index(choice),
            lambda key: titles.get(key, key),
            key=f"{page}-data-{zlib.crc32(repr((choice, titles)).encode())}",
            label_visibility="collapsed",
        )
        if st.button("Upload"):
            _upload(work, page, what)
        if st.button("Link"):
            _link(work, query)
    if chosen != choice:
        work.saved.show(page, chosen)
        st.rerun()


@st.dialog("Upload")
def _upload(work: Work, page: str, what: str) -> None:
    files = st.file_uploader(what, accept_multiple_files=True)
    if files and st.button("Use them" if files[1:] else "Use it", type="primary"):
        work.saved.show(page, keep_files(work, page, tuple((file.name, file.getvalue()) for file in files)))
        st.rerun()


@st.dialog("Link")
def _link(work: Work, query: dict[str, str]) -> None:
    if query["data"] == _OPEN:
        if query.keys() & {"cost", "mu"}:
            note(
                "open",
                "The link will not have the columns of your file.",
                ["Upload it here for one that does."],
            )
        source: dict[str, str] | None = instance_query(work) or None
    elif record := work.saved.get(query["data"]):
        text = packed(record.content or "")
        source = {"table": text} if text and len(text) <= LONGEST_LINK else None
        query = {name: value for name, value in query.items() if name != "data"}
    else:
        source = {}
    if source is None:
        note("open", "This data is too large for a link.", ["Send its file instead."])
        return
    st.markdown("**A link to this page**, with its data and settings")
    component("page/sharing")(
        key="page-link", data={"link": f"{st.context.url or ''}?{urlencode(query | source)}"}
    )


def _follow_table(work: Work, page: str, linked: dict[str, str]) -> None:
    """Keep the table that a link has brought, and make it the link's data."""
    if "table" not in linked:
        return
    try:
        files = _files_in(Record("", page, "", unpacked(linked["table"])))
        if not any(content for _, content in files):
            raise InputError(Problem("link", "it has no table"))
        linked["data"] = keep_files(work, page, files)
    except InputError as error:
        problems("This link cannot be followed. Your own work is unchanged.", error)
        linked.clear()


def keep_files(work: Work, page: str, files: Files) -> str:
    """Returns the id of their record."""
    content = as_content({"files": [[name, base64.b64encode(data).decode()] for name, data in files]})
    known = next((record for record in work.saved.of_kind(page) if record.content == content), None)
    about = f"{max(1, round(sum(len(data) for _, data in files) / 1000)):,} kB"
    return (known or work.saved.put(Record(new_id(), page, files[0][0], content, about))).id


def keep_columns(work: Work, columns: Columns) -> None:
    """The open instance has only those of its file's columns that got a role. The game offers them all."""
    if columns:
        work.saved.put(Record(f"{work.owner}/columns", "columns", "", as_content(columns)))


def _kept_columns(work: Work) -> Columns:
    """For the edges that the instance still has."""
    if (record := work.saved.get(f"{work.owner}/columns")) is None:
        return {}
    elements = family_of(work.document).elements
    kept = {name: values for name, values in loaded(work, record).data.items() if isinstance(values, dict)}
    return {name: {e: str(values[e]) for e in elements if e in values} for name, values in kept.items()}


def _files_in(record: Record) -> Files:
    """A damaged record gives an empty file, which the readers refuse."""
    with suppress(LookupError, TypeError, ValueError):
        if files := tuple((str(name), base64.b64decode(data)) for name, data in record.data["files"]):
            return files
    return ((record.title, b""),)
