"""What the three application pages share on the way to a lottery: a reader's questions, and long work."""

from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from decomp.app.jobs import Job
from decomp.app.way import SEEDS
from decomp.core.check import count
from decomp.core.errors import InputError
from decomp.core.preference import EVEN, FEWEST, SPREAD
from decomp.formats.offers import Offer, without_flags
from decomp.ui.controls.download import stop_page
from decomp.ui.controls.offers import accepted, ask, is_question, refuse
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import note
from decomp.ui.sections.applications.page_data import PageData

#: The choices among the lotteries. The last is no preference.
LOTTERIES = {
    EVEN: "Even in size",
    SPREAD: "Mixed at random",
    FEWEST: "Few different sets",
    "first": "As found",
}
ABOUT_LOTTERIES = "Many lotteries give the same chances. They differ in what is drawn together."


def settings_row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="settings")


def lottery_choice(
    settings: Settings, titles: Mapping[str, str], default: str, width: int = 190
) -> tuple[str, int]:
    """A key of the titles, and the seed of a spread."""
    chosen = settings.choice("Lottery", "prefer", titles, default, help=ABOUT_LOTTERIES, width=width)
    return chosen, settings.kept_number("shuffle", SEEDS)


def lottery_in_words(title: str, seed: int) -> str:
    return f"{title}, shuffle {seed}" if seed else title


def file_notes(data: PageData, notes: Sequence[str], *, matter: bool = False) -> None:
    """The reader's questions with their buttons. Its other notes are folded away, unless they ``matter``."""
    if any(map(is_question, notes)):
        with st.container(border=True):
            _answer(data, ask(notes, "file-question"))
    if others := [without_flags(text) for text in notes if not is_question(text)]:
        with st.expander(f"{count(len(others), 'note')} on the data", expanded=matter, type="compact"):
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


def stop_undecided(reason: str) -> NoReturn:
    note("open", "Not decided:", [f"{reason}."])
    stop_page()


def outcome[Value](data: PageData, job: Job[Value], label: str) -> Value:
    """Its value, with a button to try again if it was cancelled."""
    if job.cancelled and st.button("Try again", key=f"retry-{label}"):
        job.restart()
    return attempt(data, lambda: job.value(label))
