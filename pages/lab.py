"""The counterexample lab."""

import streamlit as st

from decomp.app.keeping import LAB_SECTION
from decomp.ui.bridge.carrier import send_now
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import analysis_or_stop, instance_chooser, retry_button
from decomp.ui.controls.text import question
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.sections.lab.choices import choices_section
from decomp.ui.sections.lab.hunt import hunt_section
from decomp.ui.sections.lab.questions import orders_section, support_section, verdict_section
from decomp.ui.sections.lab.shrink import shrink_section
from decomp.ui.sections.lab.sufficiency import sufficiency_section

SECTIONS = {
    "Verdict": verdict_section,
    "All the ASCs": choices_section,
    "Is (⋆) sufficient?": sufficiency_section,
    "Fewest sets": support_section,
    "Other orders": orders_section,
    "Shrink": shrink_section,
}

ensure_frame()
session = current_session()
names, last = [*SECTIONS, "Hunt"], session.saved.shown.get(LAB_SECTION)
bar = st.container(horizontal=True, vertical_alignment="center")
with bar:
    heading()
    chooser = st.container(width="content")
    section = st.segmented_control(
        "Section",
        names,
        default=last if last in names else "Verdict",
        required=True,
        key="section",
        wrap=True,
        persist_state="session",
        label_visibility="collapsed",
    )
session.saved.show(LAB_SECTION, section)
send_now("section")
# Choosing an instance reruns the page, which would drop a click on a section that has not been read yet.
with chooser:
    instance_chooser(session)
if section in SECTIONS:
    analysis = analysis_or_stop(session)
    question(analysis.instance)
    SECTIONS[section](session, analysis)
    with bar:
        retry_button(analysis)
else:
    hunt_section(session)
