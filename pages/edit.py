"""Drawing, uploading and downloading an instance."""

import streamlit as st

from decomp.ui.bridge.components import editor
from decomp.ui.controls.chooser import instance_chooser
from decomp.ui.controls.download import download_button, more_menu
from decomp.ui.controls.text import note
from decomp.ui.navigation import ensure_frame
from decomp.ui.page_paths import STEP
from decomp.ui.sections.upload import new_menu, reading_notes, upload_button
from decomp.ui.session import current_work
from decomp.views.draft import why_not_editable

ensure_frame()
work = current_work()
with st.container(horizontal=True, vertical_alignment="center"):
    instance_chooser(work)
    new_menu(work)
    upload_button(work)
    download_button(work)
    more_menu(work)
    reading_notes(work)
    st.space("stretch")
    if st.button("Step through →", type="primary"):
        st.switch_page(STEP)
if reason := why_not_editable(work.document):
    note("open", reason)
else:
    editor(work)
