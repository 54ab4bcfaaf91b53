"""Choosing the instance, and how it is solved."""

import zlib

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.app.way import AUTO, Given, Method, Picks, Preferred, Way
from decomp.core.errors import InputError
from decomp.formats.samples import sample_titles
from decomp.solving.methods import METHODS
from decomp.ui.controls.download import stop_page
from decomp.ui.controls.text import note, problems
from decomp.ui.page_paths import EDIT
from decomp.views.choosing import PREFERENCE_TITLES
from decomp.views.player.mixture import needs_focus, point_name

_OWN_WAYS: dict[type[Way], str] = {Given: "The lottery that you brought", Picks: "Your own choices"}


def instance_chooser(session: Session) -> None:
    """The visitor's own instances, and then the samples. No sample's name begins with a slash."""
    own = {f"/{slot}": f"Yours: {title}" for slot, title in session.saved.titles().items()}
    titles, shown = own | sample_titles(), session.sample or f"/{session.slot}"
    # A new widget for each state, and no callback: a quick second edit arrives with the list's old
    # value, which must not count as a choice of that sample.
    name = st.selectbox(
        "Instance",
        titles,
        index=list(titles).index(shown),
        format_func=lambda name: titles.get(name, name),
        key=f"instance-{session.openings}-{shown}-{zlib.crc32(repr(own).encode())}",
        label_visibility="collapsed",
        width=360,
    )
    if name == shown:
        return
    if name in own:
        session.open_kept(name[1:])
    else:
        session.open_sample(name)
    st.rerun()


def choices_on_offer(session: Session) -> object:
    """It changes whenever one of the lists here would look different."""
    analysis = session.analysis()
    runs = len(analysis.result.runs) if needs_focus(analysis.result) else 0
    chosen = session.owner, analysis.way, analysis.fault, runs and session.history.focus
    return chosen, _ways(session, analysis), runs, analysis.jobs.has_cancelled


def _ways(session: Session, analysis: Analysis) -> dict[str, Way]:
    """By their titles: the methods that can at least be tried, and the visitor's latest sets and lottery."""
    result = analysis.result if analysis.way == AUTO and analysis.is_solved else None
    taken = METHODS.get(result.rule or result.method) if result and not result.violated else None
    ways: dict[str, Way] = {f"Automatic: {taken.label}" if taken else "Automatic": AUTO}
    for name, method in METHODS.items():
        if not method.why_impossible(analysis.survey):
            ways[method.label] = Method(name)
    for way in session.history.ways():
        if title := _OWN_WAYS.get(type(way)):
            ways.setdefault(title, way)
    if isinstance(way := analysis.way, Preferred):
        ways[PREFERENCE_TITLES[way.name]] = way
    return ways


def way_chooser(session: Session, analysis: Analysis) -> None:
    ways = _ways(session, analysis)
    shown = list(ways.values()).index(analysis.way)
    whose = "auto" if analysis.way == AUTO else "own"
    title = st.selectbox(
        "Method",
        ways,
        shown,
        key=f"way-{whose}-{session.openings}-{shown}-{zlib.crc32(repr(list(ways)).encode())}",
        label_visibility="collapsed",
        width=290,
    )
    if ways[title] != analysis.way:
        session.choose(ways[title])
        st.rerun()


def focus_chooser(session: Session, analysis: Analysis) -> None:
    """Which extreme point to step through, where that is too much for all of them at once."""
    runs = len(analysis.result.runs)
    session.focus_on(shown := min(session.history.focus, runs - 1))
    focus = st.selectbox(
        "Run",
        range(runs),
        shown,
        format_func=lambda i: f"Step through {point_name(i + 1)}",
        key=f"focus-{session.openings}-{runs}-{shown}",
        label_visibility="collapsed",
        width=190,
    )
    if focus != shown:
        session.focus_on(focus)
        st.rerun()


def retry_button(analysis: Analysis) -> None:
    if analysis.jobs.has_cancelled and st.button("Try again"):
        analysis.jobs.forget_cancelled()
        st.rerun()


def analysis_or_stop(session: Session) -> Analysis:
    try:
        analysis = session.analysis()
    except InputError as error:
        problems("This instance is not ready to run.", error)
        st.page_link(EDIT, label="Finish it in the editor →")
        stop_page()
    with st.container(key="unfit-way", horizontal=True, vertical_alignment="center"):
        if fault := analysis.fault:
            what = _OWN_WAYS.get(type(analysis.asked), "The method that you chose")
            note(
                "open",
                f"{what} cannot be used here, so this is the automatic result.",
                [f"The reason: {fault}."],
            )
            st.button("Keep it automatic", on_click=session.choose, args=[AUTO])
    return analysis
