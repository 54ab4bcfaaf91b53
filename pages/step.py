"""The player."""

import streamlit as st

from decomp.ui.chooser import focus_chooser, follow_address, instance_chooser, solved_or_stop, way_chooser
from decomp.ui.components import player
from decomp.ui.navigation import ensure_frame
from decomp.ui.session import current_work
from decomp.ui.text import line
from decomp.views.report import contents_phrase

ensure_frame()
work = current_work()
with st.container():
    follow_address(work)
    bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    instance_chooser(work)
    line(work.document.get("description") or contents_phrase(work.document), clamped=True)
solved = solved_or_stop(work)
with bar:
    focus = focus_chooser(solved)
    way_chooser(work, solved)
player(work, solved, focus)
