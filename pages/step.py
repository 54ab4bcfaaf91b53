"""The player."""

import streamlit as st

from decomp.ui.controls.chooser import (
    analysis_or_stop,
    instance_chooser,
)
from decomp.ui.controls.text import line
from decomp.ui.links import show_address
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.opening import opening_above_player
from decomp.ui.sections.player import player
from decomp.ui.sections.sharing import share_dialog
from decomp.ui.session import current_work
from decomp.views.report import contents_phrase

ensure_frame()
work = current_work()
show_address(work)
opening_above_player(work)
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    instance_chooser(work)
    line(work.document.get("description") or contents_phrase(work.document), clamped=True)
analysis = analysis_or_stop(work)
if (step := player(work, analysis, bar)) is not None:
    share_dialog(work, analysis, step, work.focus)
