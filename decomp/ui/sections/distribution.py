"""The sections of the distribution page."""

from functools import partial
from itertools import islice

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.files import File
from decomp.app.session import Session
from decomp.app.way import AUTO, SEEDS, Preferred
from decomp.core.exact import as_fraction
from decomp.core.preference import SPREAD
from decomp.core.result import Result
from decomp.core.system import few
from decomp.library import save
from decomp.ui.bridge.components import component
from decomp.ui.controls.download import download_button
from decomp.ui.controls.text import line, note, question
from decomp.ui.sections.together import together
from decomp.views.choosing import PREFERENCE_TITLES, preference_lines
from decomp.views.lab import headline
from decomp.views.report import method_phrase, size_phrase

_MOST_ROWS = 1000
_STYLES = {"typed": "As typed", "fraction": "Fractions", "decimal": "Decimals"}


def style_switch(session: Session) -> None:
    def choose() -> None:
        session.choose_style(st.session_state["style"])

    st.session_state["style"] = session.style
    st.segmented_control(
        "Numbers",
        list(_STYLES),
        format_func=_STYLES.__getitem__,
        key="style",
        on_change=choose,
        required=True,
        label_visibility="collapsed",
    )


def preference_switch(session: Session, analysis: Analysis) -> None:
    """A new widget for each way, so that an old value does not count as a choice."""
    way = analysis.way
    shown = way.name if isinstance(way, Preferred) else ""
    if isinstance(way, Preferred) and shown == SPREAD and st.button("Shuffle again"):
        session.choose(Preferred(SPREAD, (way.seed + 1) % len(SEEDS)))
        st.rerun()
    titles = {"": "As found", **PREFERENCE_TITLES}
    name = st.segmented_control(
        "Lottery",
        list(titles),
        default=shown,
        format_func=titles.__getitem__,
        key=f"prefer-{session.openings}-{shown}",
        required=True,
        label_visibility="collapsed",
    )
    if name != shown:
        session.choose(Preferred(name) if name else AUTO)
        st.rerun()


def comparison(analysis: Analysis) -> None:
    """What a preference has changed."""
    instance, result = analysis.instance, analysis.result
    if result.preference is None:
        return
    line(" ".join(["Both lotteries give each element the same chance.", *preference_lines(result)]))
    lotteries = {"As found": analysis.automatic_result, PREFERENCE_TITLES[result.preference.name]: result}
    titled = {
        f"{title}: a lottery {size_phrase(found)}": found for title, found in lotteries.items() if found.strip
    }
    with st.container(border=True, key="comparison"):
        together(instance, titled, "element", f"a tight {instance.system.noun}")


def result_download(analysis: Analysis, result: Result) -> None:
    write = partial(save, analysis.public(result), None, to="json")
    download_button("Download result", File("result.json", "application/json", write))


def summary(session: Session, analysis: Analysis) -> None:
    instance, result = analysis.instance, analysis.result
    tone, title, sentence = headline(instance, result)
    if tone == "good":
        found = f"A lottery {size_phrase(result)}, {method_phrase(result)}."
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="preferences"):
            note(tone, f"{title} {found}" if result.stuck_run else found)
            preference_switch(session, analysis)
    else:
        note(tone, title, [sentence])
    question(instance)


def answer(session: Session, analysis: Analysis) -> None:
    """The player's last frame."""
    trace = {"id": f"{analysis.id}-{analysis.result.status}", **analysis.playback().data}
    component("answer/distribution", "player/marks.css")(
        key="answer", data={"trace": trace, "style": session.style}
    )


def exact_table(analysis: Analysis) -> None:
    ordered, result = analysis.instance.system.ordered, analysis.result
    sets = ((piece.set, piece.p) for piece in result.strip) if result.is_compact else result.lottery.items()
    rows = [
        {"name": f"Set {i}", "probability": as_fraction(p), "set": few(ordered(chosen), 200)}
        for i, (chosen, p) in enumerate(islice(sets, _MOST_ROWS + 1), 1)
    ]
    with st.expander("The exact values as a table"):
        st.dataframe(rows[:_MOST_ROWS], hide_index=True)
        if len(rows) > _MOST_ROWS:
            st.caption(f"These are the first {_MOST_ROWS:,} sets. The download has all.")
