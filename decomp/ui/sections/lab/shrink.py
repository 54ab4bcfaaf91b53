"""The lab's section that shrinks a counterexample."""

from dataclasses import replace

import streamlit as st

from decomp.app.analysis import Analysis
from decomp.app.session import Session
from decomp.core.check import count
from decomp.lab.properties import GOALS, HYPOTHESES, NEED_ORDER
from decomp.lab.small_instance import SmallInstance
from decomp.library import shrink
from decomp.library.budgets import within
from decomp.ui.bridge.components import still
from decomp.ui.controls.text import line, note
from decomp.ui.page_paths import STEP
from decomp.ui.sections.lab.questions import listed_or_stop
from decomp.views.lab import listing_phrase
from decomp.views.picture import MATRIX
from decomp.views.still_pictures import set_still

_MOST_ROWS = 40


def shrink_section(session: Session, analysis: Analysis) -> None:
    listed = listed_or_stop(analysis)
    start = SmallInstance.of(listed, analysis.instance.rho)
    names = [name for name in HYPOTHESES if name not in NEED_ORDER or listed.has_order]
    line("Shrinking drops elements and members, and simplifies the numbers, while it stays a counterexample.")
    kept = st.multiselect(
        "Hypotheses that must go on holding, or failing, as they do now", names, placeholder="none", width=520
    )

    found = analysis.jobs.start(
        "shrink", kept, lambda budget: within(budget, shrink, analysis.instance, keep=kept).internal
    ).value("Shrinking")
    if found.goal is None:
        advice = "Try a sample whose title begins with “Counterexample”, or a find of the hunt."
        note(
            "open",
            "Not decided:" if found.reason else "This instance is no counterexample.",
            [found.reason or advice],
        )
        return
    if found.reason:
        note("open", f"It stopped early, as {found.reason}.", [f"Still, {GOALS[found.goal]}."])
    elif found.specimen == start:
        note("good", "No single step makes it simpler.", [f"Here {GOALS[found.goal]}."])
    else:
        note("good", "It has shrunk, until no single step made it simpler.", [f"Still, {GOALS[found.goal]}."])
    for column, title, x in zip(
        st.columns(2, gap="medium"), ("Before", "After"), (start, found.specimen), strict=True
    ):
        with column:
            document, system = replace(found, specimen=x).document, x.system()
            st.subheader(
                f"{title}: {count(len(x.elements), 'element')}, {count(len(x.sets), 'set')}", anchor=False
            )
            still(
                title,
                set_still(MATRIX, system, {p.name: p for p in system.sets[:_MOST_ROWS]}),
                20,
            )
            line(listing_phrase(document), clamped=True)
            if title == "After" and st.button("Open it in the player", type="primary"):
                session.open_own(document)
                st.switch_page(STEP)
