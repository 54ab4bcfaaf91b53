"""What the three application pages share: a reader's questions, their work in progress, and their output."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from decomp.app.files import File
from decomp.app.jobs import Job
from decomp.app.way import way_to
from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.errors import InputError
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.core.system import braces
from decomp.documents.records import Document, without
from decomp.formats.offers import Offer, without_flags
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.download import download_button, stop_page
from decomp.ui.controls.offers import accepted, ask, is_question, refuse
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import STEP
from decomp.ui.sections.applications.page_data import PageData, keep_columns
from decomp.views.applications import drawn_sets, schedule_csv

KEEP: dict[str, Any] = {"persist_state": "session"}
_ABOUT_SEATS = "Only “The lottery that you brought” keeps the number of seats. The methods ignore it."


def file_notes(data: PageData, notes: Sequence[str]) -> None:
    """The reader's questions with their buttons, and then its other notes."""
    if any(map(is_question, notes)):
        with st.container(border=True):
            _answer(data, ask(notes, "file-question"))
    if others := [without_flags(text) for text in notes if not is_question(text)]:
        note("open", "", others)


def _answer(data: PageData, offer: Offer | None) -> None:
    if offer:
        data.answer(accepted(data.options, offer))


def attempt[Value](data: PageData, step: Callable[[], Value]) -> Value:
    try:
        return step()
    except InputError as error:
        _answer(data, refuse("This cannot be used.", error, "file-problem"))
        stop_page()


def outcome[Value](data: PageData, job: Job[Value], label: str) -> Value:
    """Its value, with a button to try again if it was cancelled."""
    if job.cancelled and st.button("Try again", key=f"retry-{label}"):
        job.restart()
    return attempt(data, lambda: job.value(label))


def answer(tone: str, lines: Iterable[str], result: Result | None) -> None:
    first, *rest = lines
    note(tone, first, ["", *rest])
    if result:
        with st.expander("What was checked"):
            line(f"In exact arithmetic: {result.check}.")


def outputs(page: PageData, document: Document, result: Result, data: Mapping[str, object]) -> None:
    with st.container(horizontal=True):
        if st.button("Open in the player", type="primary"):
            _open_in_player(page, document, result)
        write = partial(json.dumps, data, ensure_ascii=False)
        download_button("Download the lottery", File("lottery.json", "application/json", write))


def _open_in_player(page: PageData, document: Document, result: Result) -> None:
    session, title = (
        current_session(),
        f"{document.get('title', 'untitled').removesuffix(', solved')}, solved",
    )
    solved: Document = without(document, "description") | {"title": title}
    if result.method in COMMITTEE_METHODS:
        solved["description"] = _ABOUT_SEATS
    session.open_solved(solved, way_to(result))
    keep_columns(session, page.columns)
    st.switch_page(STEP)


def seeded_draws(settings: Settings, instance: Instance, result: Result, unit: str, times: int) -> None:
    """``unit`` is what one draw is for, such as "day"."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seed = settings.number("Seed", "seed", range(10**12 + 1), 42, width=150)
        times = settings.number(f"{unit.capitalize()}s", "times", range(1, 10_001), times, width=150)
        sets = drawn_sets(
            [(instance.system.ordered(chosen), p) for chosen, p in result.lottery.items()], seed, times
        )
        download_button(
            "Download as CSV", File("draws.csv", "text/csv", lambda: schedule_csv(sets).encode("utf-8-sig"))
        )
    with st.container(height=230 if times > 7 else "content", border=times > 7, gap="xxsmall", key="draws"):
        for number, chosen in enumerate(sets[:60], 1):
            line(f"{unit.capitalize()} {number}: {braces(chosen)}")
    st.caption(
        f"Anyone can repeat this from the downloaded lottery: `decomp draw lottery.json --seed {seed} "
        f"--times {times}`"
    )
