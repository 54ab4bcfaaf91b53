"""The player."""

import streamlit as st

from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import (
    analysis_or_stop,
    instance_chooser,
)
from decomp.ui.controls.text import line
from decomp.ui.navigation import ensure_frame
from decomp.ui.sections.opening import opening_above_player
from decomp.ui.sections.player import player
from decomp.ui.sections.sharing import share_dialog
from decomp.views.report import contents_phrase

ensure_frame()
session = current_session()
opening_above_player(session)
bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
with bar:
    instance_chooser(session)
    line(session.document.get("description") or contents_phrase(session.document), clamped=True)
analysis = analysis_or_stop(session)
if (step := player(session, analysis, bar)) is not None:
    share_dialog(session, analysis, step)
