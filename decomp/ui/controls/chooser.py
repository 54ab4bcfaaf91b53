"""Choosing the instance, and how it is solved."""

import zlib

import streamlit as st

from decomp.core.errors import InputError
from decomp.formats.samples import sample_titles
from decomp.solving.methods import METHODS
from decomp.ui.analysis import Analysis
from decomp.ui.controls.text import problems
from decomp.ui.kept_committees import restore_committees
from decomp.ui.page_paths import EDIT
from decomp.ui.session import Work
from decomp.views.player.mixture import needs_focus, point_name


def instance_chooser(work: Work) -> None:
    """The visitor's own instances, and then the samples. No sample's name begins with a slash."""
    own = {f"/{slot}": f"Yours: {title}" for slot, title in work.saved.titles().items()}
    titles, shown = own | sample_titles(), work.sample or f"/{work.slot}"
    # A new widget for each state, and no callback: a quick second edit arrives with the list's old
    # value, which must not count as a choice of that sample.
    name = st.selectbox(
        "Instance",
        titles,
        index=list(titles).index(shown),
        format_func=lambda name: titles.get(name, name),
        key=f"instance-{work.openings}-{shown}-{zlib.crc32(repr(own).encode())}",
        label_visibility="collapsed",
        width=360,
    )
    if name == shown:
        return
    if name in own:
        work.open_kept(name[1:])
    else:
        work.open_sample(name)
    st.rerun()


def choices_on_offer(work: Work, analysis: Analysis) -> object:
    """It changes whenever one of the lists here would look different."""
    runs = len(analysis.result.runs) if needs_focus(analysis.result) else 0
    return work.sample, work.way, _ways(work, analysis), runs, runs and work.focus, analysis.has_cancelled


def _ways(work: Work, analysis: Analysis) -> dict[str, str]:
    """The rules and methods that can at least be tried on the instance."""
    result = analysis.result if work.way == "auto" and analysis.is_solved else None
    taken = METHODS.get(result.rule or result.method) if result and not result.violated else None
    titles = {"auto": f"Automatic: {taken.label}" if taken else "Automatic"} | {
        way: method.label for way, method in METHODS.items() if not method.why_impossible(analysis.survey)
    }
    if analysis.given:
        titles["given"] = "The lottery that you brought"
    if work.picks:
        titles["picks"] = "Your own choices"
    return titles


def way_chooser(work: Work, analysis: Analysis) -> None:
    titles = _ways(work, analysis)
    way = st.selectbox(
        "Method",
        titles,
        index=list(titles).index(work.way),
        format_func=lambda way: titles.get(way, way),
        key=f"way-{work.openings}-{work.way}-{zlib.crc32(repr(titles).encode())}",
        label_visibility="collapsed",
        width=290,
    )
    if way != work.way:
        work.way = way
        st.rerun()


def focus_chooser(work: Work, analysis: Analysis) -> None:
    """Which extreme point to step through, where that is too much for all of them at once."""
    runs = len(analysis.result.runs)
    work.focus = min(work.focus, runs - 1)
    focus = st.selectbox(
        "Run",
        range(runs),
        work.focus,
        format_func=lambda i: f"Step through {point_name(i + 1)}",
        key=f"focus-{work.openings}-{runs}-{work.focus}",
        label_visibility="collapsed",
        width=190,
    )
    if focus != work.focus:
        work.focus, work.history.outcome = focus, ""
        st.rerun()


def retry_button(analysis: Analysis) -> None:
    if analysis.has_cancelled and st.button("Try again"):
        analysis.forget_cancelled()
        st.rerun()


def analysis_or_stop(work: Work) -> Analysis:
    try:
        analysis = work.analysis()
    except InputError as error:
        problems("This instance is not ready to run.", error)
        st.page_link(EDIT, label="Finish it in the editor →")
        st.stop()
    restore_committees(work, analysis)
    return analysis
