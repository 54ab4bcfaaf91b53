"""The lab's section that hunts in a class of systems, or takes its census.

The page is run again by a timer, and once more when a search ends. A run that is cut short forgets which
button was pressed, so no button is asked by ``if st.button``. Its callback, which comes before anything
else in a run, notes the wish, and the next run that gets that far fulfils it. A run that is cut short would
also forget to switch pages, so a find is opened by a link.
"""

import json
from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from decomp.app.files import File, instance_file, zipped
from decomp.app.search import Search
from decomp.app.session import Session
from decomp.core.errors import InputError
from decomp.core.exact import as_fraction
from decomp.formats.instance_file import write_document
from decomp.formats.link import link_text
from decomp.lab.hunting.census import Census
from decomp.lab.hunting.find import Find
from decomp.lab.hunting.folder import STATE
from decomp.lab.hunting.spec import check_spec, hunt_words
from decomp.lab.hunting.state import Hunt
from decomp.ui.bridge.carrier import send_now
from decomp.ui.bridge.components import small_picture
from decomp.ui.bridge.waiting import presence
from decomp.ui.controls.download import download_button
from decomp.ui.controls.text import line, note, problems
from decomp.ui.page_paths import STEP
from decomp.ui.sections.lab.hunt_form import census_inputs, hunt_inputs
from decomp.ui.sections.lab.kept_search import keep_searches, open_search, start_search, taken_up
from decomp.views.lab import listing_phrase

_POLL_SECONDS = 0.7
_WISH = "hunt-wish"


def hunt_section(session: Session) -> None:
    settings, results = st.columns([2, 3], gap="medium")
    with settings:
        kind = st.radio(
            "Question",
            ["hunt", "census"],
            format_func={"hunt": "Hunt for examples", "census": "Count a class"}.__getitem__,
            horizontal=True,
            key="hunt-kind",
            label_visibility="collapsed",
            persist_state="session",
        )
    with results:
        search = open_search(session, kind)
    with settings:
        fresh = _inputs(kind)
        _button(f"Start the {kind}", "start", type="primary")
        try:
            search = _fulfil(session, kind, search, fresh)
        except InputError as error:
            problems(f"This {kind} cannot start.", error)
    with results:
        if search:
            running = search.running
            st.fragment(_report, run_every=_POLL_SECONDS if running else None)(session, search, running)
        elif kind == "hunt":
            advice = "As it is set up at first, the hunt finds the triangle, and then larger counterexamples."
            note("open", "Nothing has been hunted yet.", [advice])
        else:
            advice = (
                "A census says how many systems of a class are balanced or ideal, and how wrong (⋆) can be."
            )
            note("open", "Nothing has been counted yet.", [advice])


def _inputs(kind: str) -> Hunt | Census:
    name, opened = taken_up(kind)
    if kind == "hunt":
        return Hunt(hunt_inputs(name, opened.spec if isinstance(opened, Hunt) else None))
    return census_inputs(name, opened if isinstance(opened, Census) else None)


def _button(label: str, wish: str, **look: Any) -> None:
    st.button(label, key=f"hunt-{label}", on_click=st.session_state.update, args=[{_WISH: wish}], **look)


def _fulfil(session: Session, kind: str, search: Search | None, fresh: Hunt | Census) -> Search | None:
    """Returns the search to show. Raises InputError if one cannot start, and the one before it then stays."""
    wish = st.session_state.pop(_WISH, None)
    if wish == "start":
        if isinstance(fresh, Hunt):
            check_spec(fresh.spec)
        return start_search(session, kind, fresh)
    if search and wish == "resume":
        search.resume(presence())
    elif search and wish == "cancel":
        search.cancel()
    return search


def _report(session: Session, search: Search, was_running: bool) -> None:
    running, state = search.running, search.state
    if _WISH in st.session_state or running != was_running:
        st.rerun()
    keep_searches(session)
    send_now("search")
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        busy = "Hunting…" if isinstance(state, Hunt) else "Counting…"
        stopped = f"Stopped, as {state.stopped}" if state.stopped else "Stopped"
        st.progress(
            min(1.0, state.share or 0.0),
            busy if running else "Complete" if state.complete else stopped,
        )
        if running:
            _button("Cancel", "cancel")
        elif not state.complete:
            _button("Resume", "resume")
    if isinstance(state, Hunt):
        _finds("find", state.finds)
        words = hunt_words(state.spec)
    else:
        _counts(state)
        words = ["census", state.name, f"--elements={state.elements}"]
    note("good" if state.complete else "open", "Covered:", [state.covered])
    st.code(" ".join(["decomp", *words]), language=None, wrap_lines=True)
    download_button("Download all", File(f"{words[0]}.zip", "application/zip", partial(_archive, state)))


def _counts(state: Census) -> None:
    figures = {
        "Systems": f"{state.systems:,}",
        "Balanced": f"{state.balanced:,}",
        "Ideal": f"{state.ideal:,}",
        "Worst fraction of π that a lottery meets": as_fraction(state.worst_fraction),
    }
    with st.container(horizontal=True):
        for label, figure in figures.items():
            st.metric(label, figure)
    if state.finds:
        st.caption("The minimally non-ideal systems, and one with the worst fraction")
    _finds("system", state.finds)


def _finds(noun: str, finds: Sequence[Find]) -> None:
    """A row stays the same element when a smaller find is put before it."""
    for find in finds:
        with st.container(
            horizontal=True, vertical_alignment="center", key=f"{noun}-{find.number}", border=True
        ):
            small_picture(find.document)
            with st.container(gap=None):
                line(str(find))
                line(listing_phrase(find.document), clamped=True)
            address = {"instance": link_text(find.document) or ""}
            st.page_link(STEP, label=f"Open {noun} {find.number} →", query_params=address)
            download_button(
                "Download", instance_file(find.document, find.file_name), key=f"{noun} {find.number}"
            )


def _archive(state: Hunt | Census) -> bytes:
    """A hunt's folder, in which the command line can go on with it, or a census with its systems."""
    files = {STATE if isinstance(state, Hunt) else "census.json": json.dumps(state.to_dict(), indent=1)}
    files |= {find.file_name: write_document(find.document) for find in state.finds}
    return zipped(files)
