"""What an application works on: a sample, an uploaded table or the open instance, each with its settings."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import PurePosixPath

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from decomp.app.links import instance_query
from decomp.app.session import SAMPLE_PREFIX, Session
from decomp.app.uploads import Attempt, Reader
from decomp.app.workspace import Record, as_content, new_id
from decomp.core.errors import InputError, Problem
from decomp.core.locations import SAMPLES
from decomp.documents.records import Document
from decomp.families import family_of
from decomp.formats.instance_file import write_document
from decomp.formats.link import LONGEST_LINK, packed, unpacked
from decomp.formats.read_context import Options
from decomp.formats.roles import joined
from decomp.ui.bridge.address import link_to
from decomp.ui.bridge.carrier import loaded, send_now
from decomp.ui.bridge.components import component
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import note, problems
from decomp.ui.navigation import heading
from decomp.ui.sections.upload.dialog import Purpose, open_dialog
from decomp.web import styles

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

    @property
    def options_with_settings(self) -> Options:
        """With the columns for the votes and the groups that were chosen on the page."""
        values, columns = self.settings.values, dict(self.options.columns)
        if "votes" in values:
            columns["votes"] = values["votes"]
        with suppress(KeyError, ValueError, TypeError, RecursionError):
            columns["groups"] = joined(list(map(str, json.loads(values["groups"]))))
        return replace(self.options, columns=columns)

    def answer(self, options: Options) -> None:
        self.settings.set("answers", _answers(options))
        st.rerun()


@dataclass(frozen=True)
class Wanted:
    """What a page can use: as ``Purpose`` has it for a file, and whether the open instance ``fits``."""

    reader: Reader
    about: str
    example: str
    fits: Callable[[Document], bool]


def _answers(options: Options) -> str | None:
    plain = asdict(Options())
    answers = {name: value for name, value in asdict(options).items() if value != plain[name]}
    return as_content(answers) if answers else None


def page_data(page: str, samples: Mapping[str, str], wanted: Wanted) -> PageData:
    """Draw the bar that chooses it. ``samples`` are titles by path under ``sample_instances``."""
    session, fits = current_session(), wanted.fits
    paths = {PurePosixPath(path).stem: path for path in samples}
    linked, session.linked = session.linked, {}
    _follow_table(session, page, linked)
    if linked.keys() & {"instance", "sample"} and fits(session.document):
        linked.setdefault("data", _OPEN)
    titles = (
        {_OPEN: f"Open instance: {session.document.get('title') or 'untitled'}"}
        if fits(session.document)
        else {}
    )
    own = session.saved.titles(page)
    titles |= {key: f"Yours: {title}" for key, title in own.items()}
    titles |= {name: samples[path] for name, path in paths.items()}
    if "data" in linked and linked["data"] not in titles:
        note(
            "open", "This address names data that is not in this browser.", ["Ask for its link or its file."]
        )
        linked = {}
    # Until something else is chosen, the page uses what the visitor has opened or uploaded.
    usual = next(key for key in titles if key != _OPEN or not session.sample)
    choice = next(key for key in (linked.get("data"), session.saved.shown.get(page), usual) if key in titles)
    assert choice is not None
    session.saved.show(page, choice)
    owner = session.owner if choice == _OPEN else SAMPLE_PREFIX + choice if choice in paths else choice
    settings = Settings(session.saved, f"{owner}/{page}")
    if "data" in linked or linked.keys() - _NO_SETTINGS:
        settings.replace({name: text for name, text in linked.items() if name not in _NO_SETTINGS})
    columns = _kept_columns(session) if choice == _OPEN and page == "game" else {}
    if choice == _OPEN:
        files: Files = (("instance.json", write_document(session.document).encode()),)
    elif choice in paths:
        files = ((PurePosixPath(paths[choice]).name, (SAMPLES / paths[choice]).read_bytes()),)
    else:
        files = _files_in(loaded(session, session.saved.records[choice]))
    query = {"data": choice, **settings.values}
    if query != st.query_params.to_dict() and (st.query_params or query != {"data": next(iter(paths))}):
        st.query_params.from_dict(query)
    send_now(page)
    data = PageData(files, settings, columns)
    with _bar(session, page, titles, wanted, query):
        if choice in own and st.button("See how it was read"):
            open_dialog(_purpose(session, page, wanted), files, data.options_with_settings)
        if "answers" in settings.values and st.button("Take back my answers on this file"):
            data.answer(Options())
    st.html(f"<style>{styles('page/applications.css')}</style>")
    return data


def _bar(
    session: Session, page: str, titles: dict[str, str], wanted: Wanted, query: dict[str, str]
) -> DeltaGenerator:
    choice = query["data"]
    with (bar := st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="data-bar")):
        heading()
        chosen = st.selectbox(
            "Data",
            titles,
            list(titles).index(choice),
            lambda key: titles.get(key, key),
            key=f"{page}-data-{zlib.crc32(repr((choice, titles)).encode())}",
            label_visibility="collapsed",
        )
        if st.button("Upload"):
            open_dialog(_purpose(session, page, wanted))
        if st.button("Link"):
            _link(session, query)
    if chosen != choice:
        session.saved.show(page, chosen)
        st.rerun()
    return bar


def _purpose(session: Session, page: str, wanted: Wanted) -> Purpose:
    def use(files: Sequence[tuple[str, bytes]], options: Options, found: Attempt) -> None:
        """The page has inputs for some roles, so those become its settings."""
        record_id = keep_files(session, page, tuple(files))
        settings, columns = Settings(session.saved, f"{record_id}/{page}"), dict(options.columns)
        account = found.context.account
        votes, groups = account.taken("votes"), account.taken("groups")
        settings.set("votes", "".join(votes) if columns.pop("votes", None) is not None else None)
        settings.set("groups", as_content(groups) if columns.pop("groups", None) is not None else None)
        settings.set("answers", _answers(replace(options, columns=columns)))
        session.saved.show(page, record_id)

    return Purpose(page, wanted.reader, wanted.about, wanted.example, "Use it", use)


@st.dialog("Link")
def _link(session: Session, query: dict[str, str]) -> None:
    if query["data"] == _OPEN:
        if query.keys() & {"cost", "mu"}:
            note(
                "open",
                "The link will not have the columns of your file.",
                ["Upload it here for one that does."],
            )
        source: dict[str, str] | None = instance_query(session) or None
    elif record := session.saved.get(query["data"]):
        text = packed(record.content or "")
        source = {"table": text} if text and len(text) <= LONGEST_LINK else None
        query = {name: value for name, value in query.items() if name != "data"}
    else:
        source = {}
    if source is None:
        note("open", "This data is too large for a link.", ["Send its file instead."])
        return
    st.markdown("**A link to this page**, with its data and settings")
    component("page/sharing")(key="page-link", data={"link": link_to(query | source)})


def _follow_table(session: Session, page: str, linked: dict[str, str]) -> None:
    """Keep the table that a link has brought, and make it the link's data."""
    if "table" not in linked:
        return
    try:
        files = _files_in(Record("", page, "", unpacked(linked["table"])))
        if not any(content for _, content in files):
            raise InputError(Problem("link", "it has no table"))
        linked["data"] = keep_files(session, page, files)
    except InputError as error:
        problems("This link cannot be followed. Your own work is unchanged.", error)
        linked.clear()


def keep_files(session: Session, page: str, files: Files) -> str:
    """Returns the id of their record."""
    content = as_content({"files": [[name, base64.b64encode(data).decode()] for name, data in files]})
    known = next((record for record in session.saved.of_kind(page) if record.content == content), None)
    about = f"{max(1, round(sum(len(data) for _, data in files) / 1000)):,} kB"
    return (
        known or session.saved.put(Record(new_id(), page, files[0][0] or "Pasted text", content, about))
    ).id


def keep_columns(session: Session, columns: Columns) -> None:
    """The open instance has only those of its file's columns that got a role. The game offers them all."""
    if columns:
        session.saved.put(Record(f"{session.owner}/columns", "columns", "", as_content(columns)))


def _kept_columns(session: Session) -> Columns:
    """For the edges that the instance still has."""
    if (record := session.saved.get(f"{session.owner}/columns")) is None:
        return {}
    elements = family_of(session.document).elements
    kept = {name: values for name, values in loaded(session, record).data.items() if isinstance(values, dict)}
    return {name: {e: str(values[e]) for e in elements if e in values} for name, values in kept.items()}


def _files_in(record: Record) -> Files:
    """A damaged record gives an empty file, which the readers refuse."""
    with suppress(LookupError, TypeError, ValueError):
        if files := tuple((str(name), base64.b64decode(data)) for name, data in record.data["files"]):
            return files
    return ((record.title, b""),)
