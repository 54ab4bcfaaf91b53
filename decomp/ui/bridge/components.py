"""Our components, and the messages that pass between them and the session."""

import zlib
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from typing import TypedDict
from urllib.parse import quote

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from decomp.app.jobs import obeying, refusing
from decomp.app.session import Session
from decomp.app.what_if import take_requests
from decomp.core.errors import InputError
from decomp.documents.records import Document, without
from decomp.views.diagnosis import diagnose
from decomp.views.draft import forms, from_draft, to_draft
from decomp.views.editor_actions import apply_action
from decomp.views.export.svg import thumbnail_svg
from decomp.views.still_pictures import Still
from decomp.web import script, sheets


class EditorAction(TypedDict):
    name: str
    seed: str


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


def editor(session: Session) -> None:
    data = {
        "session": session.id,
        "epoch": session.epoch,
        "revision": session.revision,
        "slot": session.slot,
        "stamp": session.stamp,
        # What a sample says about itself need not be true once it is changed.
        "draft": to_draft(without(session.document, "description") if session.sample else session.document),
        "forms": forms(),
        "status": asdict(diagnose(session.document)) | {"notice": session.notice},
    }
    component("editor")(key="editor", data=data)


def courier(session: Session) -> EditorAction | None:
    """Take in what the player and the editor have sent. Returns the editor's button that was pressed.

    The editor's message holds the whole draft, so earlier ones may be skipped.
    """
    said = component("courier")(
        key="courier",
        on_message_change=lambda: None,
        on_player_change=lambda: None,
    )
    take_requests(session, said["player"]["requests"] if said.get("player") else [])
    message = said.get("message")
    if not message or (message["session"], message["epoch"]) != (session.id, session.epoch):
        return None
    if message["revision"] <= session.revision:
        return None
    session.edit(from_draft(message["draft"]), message["revision"], message["stamp"])
    action: EditorAction | None = message["action"]
    return action


def carry_out(session: Session, action: EditorAction) -> None:
    """A further edit in the meantime reruns the page, and so takes the action's place."""
    before = session.document

    def changed() -> tuple[Document, list[str]]:
        notes: list[str] = []
        return apply_action(before, action["name"], action["seed"], notes), notes

    try:
        outcome = session.jobs.start(
            "action", (before, action), obeying(changed), undecided=refusing("")
        ).value("Working")
    except InputError as error:
        session.notice = str(error.problems[0])
    else:
        session.revise(outcome[0])
        session.notice = " ".join(outcome[1])
