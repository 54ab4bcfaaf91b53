"""The one button for downloads.

Streamlit's own has its file from the run before the click, which lacks what was typed just then, and which a
restart loses. This one is a plain button: the run that hears the click writes the file from what it shows.
"""

import zlib
from collections.abc import Callable
from typing import Any, NoReturn

import streamlit as st

from decomp.app.files import File, send_file
from decomp.app.workspace import new_id
from decomp.core.errors import InputError
from decomp.ui.bridge.carrier import send_now
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.text import problems
from decomp.views.export.lab_figures import Figure

#: The key of the button that was clicked, and a name for that click. It outlives a run that is cut short.
_ORDER = "file-order"


def download_button(
    label: str, file: File, why_not: str | None = None, *, key: str = "", **look: Any
) -> None:
    """A ``key`` tells it from others with the same label."""
    key = f"download-{zlib.crc32(f'{label} {key}'.encode())}"
    st.button(label, key=key, help=why_not, disabled=bool(why_not), on_click=_order, args=[key], **look)
    ordered, order = st.session_state.get(_ORDER, (None, ""))
    # The place is always there, so that what follows it is not built anew.
    with st.container(key=f"writing-{key}"):
        if ordered != key:
            return
        try:
            if not why_not:
                send_file(current_session(), file, order)
        except InputError as error:
            problems("This file was not written.", error)
        forget_ordered_file()
        send_now(key)


def _order(key: str) -> None:
    st.session_state[_ORDER] = key, new_id()


def forget_ordered_file() -> None:
    st.session_state.pop(_ORDER, None)


def stop_page() -> NoReturn:
    """The rest of the page is not drawn, so a click on a download there comes to nothing."""
    forget_ordered_file()
    st.stop()


def figure_download(name: str, figure: Callable[[], Figure]) -> None:
    """The buttons that save one of the lab's pictures."""
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="right"):
        st.caption("Save this picture as", width="content")
        download_button("SVG", File(f"{name}.svg", "image/svg+xml", lambda: figure().svg()), key=name)
        download_button("TikZ", File(f"{name}.tikz", "text/plain", lambda: figure().tikz()), key=name)
