"""Our components, as Streamlit mounts them."""

import zlib
from collections.abc import Mapping
from functools import cache
from typing import Any
from urllib.parse import quote

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from decomp.documents.records import Document
from decomp.ui.bridge.visit import current_visit
from decomp.views.export.svg import thumbnail_svg
from decomp.views.still_pictures import Still
from decomp.web import script, sheets


@cache
def component(name: str, *borrowed: str) -> ComponentRenderer:
    """The module ``web/NAME.js``. ``borrowed`` are style sheets that none of its modules brings."""
    entry = f"{name}.js"
    # No shadow root, so that a plain querySelector finds [data-player].
    return st.components.v2.component(
        f"decomp_{name.replace('/', '_')}",
        js=script(entry),
        css=sheets(entry, *borrowed),
        isolate_styles=False,
    )


def connected(name: str, key: str, view: Mapping[str, object], *borrowed: str, **events: Any) -> Any:
    """A component that can ask through the channel. See ``web/bridge/connected.js``."""
    channel = current_visit().channel
    data = {"session": channel.session.id, "stamp": channel.changed_at, "view": view}
    return component(name, *borrowed)(key=key, data=data, **events)


def still(key: str, shown: Still, height: int = 25) -> None:
    """``height`` is in lines of text."""
    data = vars(shown) | {
        "id": zlib.crc32(repr((shown.picture, shown.elements, shown.members, shown.values)).encode())
    }
    component("still")(key=key, data=data | {"height": height})


def small_picture(document: Document) -> None:
    source = f"data:image/svg+xml,{quote(thumbnail_svg(document))}"
    st.html(f'<img class="dc-small-picture" alt="" src="{source}">', width="content")


def region_picker(data: Mapping[str, object]) -> dict[str, list[str]] | None:
    """The point that was just clicked, if any."""
    point: dict[str, list[str]] | None = component("region")(
        key="region", data=data, on_point_change=lambda: None
    ).get("point")
    return point
