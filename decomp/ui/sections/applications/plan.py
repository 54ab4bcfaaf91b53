"""An application's lottery on its page: the answer, a draw to hand over, and the rest on request."""

import re
from collections.abc import Callable, Iterable
from functools import partial

import streamlit as st

from decomp.app.files import File
from decomp.app.way import SEEDS, way_to
from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.errors import quoted
from decomp.core.preference import SPREAD
from decomp.core.question import pi_phrase
from decomp.core.result import Result
from decomp.documents.records import Document, without
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.download import download_button
from decomp.ui.controls.text import empty_question, line, note
from decomp.ui.page_paths import STEP
from decomp.ui.sections.applications.page_data import PageData, keep_columns
from decomp.ui.sections.together import together
from decomp.views.choosing import preference_lines
from decomp.views.handover import EXAMPLE_SEED, Draw, Plan, caption, draw_html, printable_page
from decomp.views.report import method_phrase, size_phrase

_SEED = re.compile(r"-?[0-9]{1,40}")
_ABOUT_SHUFFLE = "Another number mixes the lottery anew. The chances stay the same."
_ABOUT_SEATS = "Only “The lottery that you brought” keeps the number of seats. The methods ignore it."


def answer(plan: Plan, tone: str = "good") -> None:
    first, *rest = plan.answer
    if (preference := plan.result.preference) and preference.stopped and not preference.proved:
        rest.append("The choice of lottery is the best so far.")
    with st.container(key="answer-note"):
        note(tone, first, [" ".join(rest)])
    empty_question(plan.instance)


def seeded_draw(page: PageData, plan: Plan, title: str, times: int) -> Draw:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="draw-settings"):
        line(title, strong=True)
        times = page.settings.number(
            f"{plan.occasion.capitalize()}s", "times", range(1, 10_001), times, width=125
        )
        about = "Another seed gives another draw, and the same seed the same."
        text = page.settings.text("Seed", "seed", str(EXAMPLE_SEED), width=135, help=about).strip()
    if not (is_seed := _SEED.fullmatch(text)):
        note(
            "bad", "", [f"The seed {quoted(text)} is no whole number of up to 40 digits, so it is not used."]
        )
    seed = int(text) if is_seed else EXAMPLE_SEED
    draw = Draw(plan, seed, times)
    with st.container(key="draws", gap="xxsmall"):
        st.html(draw_html(draw))
        if sentence := caption(draw):
            st.caption(sentence)
    with st.container(horizontal=True, gap="xsmall"):
        printable = File("draw.html", "text/html", partial(printable_page, draw, page.files))
        download_button("Printable page", printable, type="primary")
        download_button("Download as CSV", File("draws.csv", "text/csv", draw.csv))
        download_button("Download the lottery", File("lottery.json", "application/json", plan.lottery_file))
    return draw


def on_request(title: str, key: str, show: Callable[[], None]) -> None:
    """It is worked out only once it is unfolded."""
    with (section := st.expander(title, key=f"more-{key}", on_change="rerun")):
        if section.open:
            show()


def pairs_section(page: PageData, plan: Plan, tight_member: str) -> None:
    def show() -> None:
        together(plan.instance, {"": plan.result}, plan.noun, tight_member)
        for sentence in preference_lines(plan.result, plan.noun):
            line(sentence)
        if (preference := plan.result.preference) and preference.name == SPREAD:
            page.settings.number("Shuffle", "shuffle", SEEDS, 0, width=180, help=_ABOUT_SHUFFLE)

    on_request(f"Which {plan.noun}s are drawn together", "pairs", show)


def checks_section(page: PageData, draw: Draw, document: Document, remarks: Iterable[str] = ()) -> None:
    plan, result = draw.plan, draw.plan.result

    def show() -> None:
        line(f"The lottery {size_phrase(result)} was found {method_phrase(result)}.")
        for sentence in remarks:
            line(sentence)
        line(f"Checked in exact arithmetic: {result.check}.")
        if plan.instance.system.most_demanding:
            line(f"Requirements: {pi_phrase(plan.instance)}.")
        st.caption(f"Anyone can repeat the draw from the downloaded lottery: `{draw.command}`")

    on_request("What was checked", "checks", show)
    if st.button("Open in the player"):
        _open_in_player(page, document, result)


def _open_in_player(page: PageData, document: Document, result: Result) -> None:
    title = f"{document.get('title', 'untitled').removesuffix(', solved')}, solved"
    solved: Document = without(document, "description") | {"title": title}
    if result.method in COMMITTEE_METHODS:
        solved["description"] = _ABOUT_SEATS
    session = current_session()
    session.open_solved(solved, way_to(result))
    keep_columns(session, page.columns)
    st.switch_page(STEP)
