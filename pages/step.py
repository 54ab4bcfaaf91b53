"""The player."""

import streamlit as st

from decomp.ui.chooser import follow_address, instance_chooser, solved_or_stop
from decomp.ui.components import player
from decomp.ui.navigation import ensure_frame
from decomp.ui.session import current_work
from decomp.ui.text import line
from decomp.views.report import contents_phrase

ensure_frame()
work = current_work()
with st.container():
    follow_address(work)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        instance_chooser(work)
        line(work.document.get("description") or contents_phrase(work.document), clamped=True)
player(work, solved_or_stop(work))
