"""The player's dialog for taking things away: a link, and files."""

import streamlit as st

from decomp.formats.link import LONGEST_LINK
from decomp.ui.address import link_to
from decomp.ui.saving import download_button
from decomp.ui.session import Work
from decomp.ui.solved import Solved
from decomp.ui.text import line, note


@st.dialog("Share and export", width="medium")
def share_dialog(work: Work, solved: Solved, step: int, focus: int) -> None:
    st.markdown("**A link to this step**")
    link = link_to(work, step, focus)
    if link is None or len(link) > LONGEST_LINK:
        note("open", "This instance is too large for a link.", ["Send its file instead."])
        download_button(work, "Download the instance")
    else:
        st.code(link, language=None)
        if work.way == "given":
            line(
                "The link holds the instance, which is then solved afresh, and not the application's lottery."
            )
