"""Drawing, uploading and downloading an instance."""

import streamlit as st

from decomp.app.editing import editor_view
from decomp.app.files import instance_file
from decomp.ui.bridge.components import connected
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.chooser import instance_chooser
from decomp.ui.controls.download import download_button
from decomp.ui.controls.instance_files import more_menu
from decomp.ui.controls.text import note
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.page_paths import STEP
from decomp.ui.sections.large_instance import marginal_buttons
from decomp.ui.sections.upload.editor import new_menu, reading_notes, upload_button
from decomp.views.draft import why_not_editable

ensure_frame()
session = current_session()
with st.container(horizontal=True, vertical_alignment="center"):
    heading()
    instance_chooser(session)
    new_menu(session)
    upload_button(session)
    download_button("Download", instance_file(session.document))
    more_menu(session)
    reading_notes(session)
    st.space("stretch")
    if st.button("Step through →", type="primary"):
        st.switch_page(STEP)
if reason := why_not_editable(session.document):
    note("open", reason)
    marginal_buttons(session)
else:
    connected("bridge/editor", "editor", editor_view(session))
