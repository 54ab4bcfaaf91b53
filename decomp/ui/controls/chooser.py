"""Choosing the instance, and how it is solved."""

import zlib

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.core.errors import InputError
from decomp.formats.samples import sample_titles
from decomp.solving.methods import METHODS
from decomp.ui.controls.text import problems
from decomp.ui.kept_committees import restore_committees
from decomp.ui.page_paths import EDIT
from decomp.views.player.mixture import needs_focus, point_name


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


def choices_on_offer(session: Session, analysis: Analysis) -> object:
    """It changes whenever one of the lists here would look different."""
    runs = len(analysis.result.runs) if needs_focus(analysis.result) else 0
    return (
        session.sample,
        session.way,
        _ways(session, analysis),
        runs,
        runs and session.focus,
        analysis.jobs.has_cancelled,
    )


def _ways(session: Session, analysis: Analysis) -> dict[str, str]:
    """The rules and methods that can at least be tried on the instance."""
    result = analysis.result if session.way == "auto" and analysis.is_solved else None
    taken = METHODS.get(result.rule or result.method) if result and not result.violated else None
    titles = {"auto": f"Automatic: {taken.label}" if taken else "Automatic"} | {
        way: method.label for way, method in METHODS.items() if not method.why_impossible(analysis.survey)
    }
    if analysis.given:
        titles["given"] = "The lottery that you brought"
    if session.picks:
        titles["picks"] = "Your own choices"
    return titles


def way_chooser(session: Session, analysis: Analysis) -> None:
    titles = _ways(session, analysis)
    way = st.selectbox(
        "Method",
        titles,
        index=list(titles).index(session.way),
        format_func=lambda way: titles.get(way, way),
        key=f"way-{session.openings}-{session.way}-{zlib.crc32(repr(titles).encode())}",
        label_visibility="collapsed",
        width=290,
    )
    if way != session.way:
        session.way = way
        st.rerun()


def focus_chooser(session: Session, analysis: Analysis) -> None:
    """Which extreme point to step through, where that is too much for all of them at once."""
    runs = len(analysis.result.runs)
    session.focus = min(session.focus, runs - 1)
    focus = st.selectbox(
        "Run",
        range(runs),
        session.focus,
        format_func=lambda i: f"Step through {point_name(i + 1)}",
        key=f"focus-{session.openings}-{runs}-{session.focus}",
        label_visibility="collapsed",
        width=190,
    )
    if focus != session.focus:
        session.focus, session.history.outcome = focus, ""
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
        st.stop()
    restore_committees(session, analysis)
    return analysis
