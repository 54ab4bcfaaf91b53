"""The visitor's own work, and the samples by what they teach."""

import streamlit as st

from decomp.formats.samples import sample_titles
from decomp.teaching.gallery import gallery
from decomp.ui.bridge.components import component
from decomp.ui.bridge.visit import current_session
from decomp.ui.navigation import ensure_frame, heading
from decomp.ui.page_paths import STEP

ensure_frame()
heading()
name = component("gallery")(key="gallery", data={"groups": gallery()}, on_open_change=lambda: None).get(
    "open"
)
if name in sample_titles():
    current_session().open_sample(name)
    st.switch_page(STEP)
