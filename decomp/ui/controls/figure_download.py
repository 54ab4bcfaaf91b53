"""The buttons that save one of the lab's pictures."""

from collections.abc import Callable

import streamlit as st

from decomp.views.export.lab_figures import Figure


def figure_download(name: str, figure: Callable[[], Figure]) -> None:
    """The figure is only made at a click."""
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="right"):
        st.caption("Save this picture as", width="content")
        for label, extension, media, write in (
            ("SVG", "svg", "image/svg+xml", lambda: figure().svg()),
            ("TikZ", "tikz", "text/plain", lambda: figure().tikz()),
        ):
            file = f"{name}.{extension}"
            st.download_button(label, write, file, media, key=f"save-{file}", on_click="ignore")
