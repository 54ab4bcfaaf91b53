"""The sections of the distribution page."""

from collections.abc import Set
from functools import partial

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.files import File
from decomp.app.session import Session
from decomp.core.check import count
from decomp.core.exact import as_decimal, as_fraction
from decomp.core.result import Result
from decomp.core.system import few
from decomp.library import save
from decomp.ui.bridge.components import component
from decomp.ui.controls.charts import chart
from decomp.ui.controls.download import download_button
from decomp.ui.controls.text import note, question
from decomp.views.figures import short_fraction, strip_figure
from decomp.views.lab import headline
from decomp.views.report import method_phrase

_STYLES = {"fraction": "Fractions", "decimal": "Decimals"}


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


def result_download(analysis: Analysis, result: Result) -> None:
    write = partial(save, analysis.public(result), None, to="json")
    download_button("Download result", File("result.json", "application/json", write))


def summary(analysis: Analysis) -> None:
    instance, result = analysis.instance, analysis.result
    tone, title, sentence = headline(instance, result)
    if tone == "good":
        found = f"A lottery over {count(len(result.lottery), 'set')}, {method_phrase(result)}."
        note(tone, f"{title} {found}" if result.stuck_run else found)
    else:
        note(tone, title, [sentence])
    question(instance)


def answer(session: Session, analysis: Analysis) -> Set[str] | None:
    """The player's last frame. Returns the set that is enlarged there, or else the one drawn last."""
    trace, lottery = analysis.playback().data, list(analysis.result.lottery)
    shown = f"{analysis.id}-{analysis.result.status}"
    data = {"trace": {"id": shown, **trace}, "style": session.style}
    picked = component("answer/distribution")(key="answer", data=data, on_picked_change=lambda: None).get(
        "picked"
    )
    if not picked or picked["id"] != shown or picked["position"] is None:
        return None
    return lottery[int(picked["position"])]


def strip_by_element(session: Session, analysis: Analysis, framed: Set[str] | None) -> None:
    st.subheader("Along [0, 1], by element", anchor=False)
    st.caption(
        "Throw a dart at [0, 1]: the elements whose bars cover that point are drawn. "
        "The set that you enlarge above, or else today's, is framed."
    )
    show = as_decimal if session.style == "decimal" else short_fraction
    chart(strip_figure(analysis.instance.system.elements, analysis.result.strip, framed, show), "strip", 1200)


def exact_table(analysis: Analysis) -> None:
    ordered = analysis.instance.system.ordered
    rows = [
        {"name": f"Set {i}", "probability": as_fraction(p), "set": few(ordered(chosen), 200)}
        for i, (chosen, p) in enumerate(analysis.result.lottery.items(), 1)
    ]
    with st.expander("The exact values as a table"):
        st.dataframe(rows, hide_index=True)
