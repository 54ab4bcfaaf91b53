"""The messages to and from ``web/workspace/keeper.js``, which keeps the visitor's work in their browser."""

from dataclasses import fields
from typing import Any, TypedDict

import streamlit as st

from decomp.app.session import SAMPLE_PREFIX, Session
from decomp.app.workspace import INSTANCE, Record
from decomp.formats.samples import sample_titles
from decomp.ui.bridge.components import component
from decomp.ui.controls.text import note
from decomp.ui.page_paths import APPLICATIONS, EDIT, TURN

_FIELDS = [field.name for field in fields(Record)]
#: The key of the lab's section among what a tab shows.
LAB_SECTION = "lab"
_SEARCHES = ("hunt", "census")


class _Message(TypedDict):
    session: str
    number: int
    #: The records that the session does not know yet. See ``Workspace.hear`` for the next two.
    records: list[dict[str, Any]]
    taken: int
    wanted: list[str]
    #: What the tab showed last, and what the visitor asks to open by Back or in the list of their work.
    shown: object
    wish: dict[str, str] | None


def hear_browser(session: Session) -> str | None:
    """Take in what the browser has said. Returns the page that the visitor has asked for, if any."""
    message: _Message | None = st.session_state.get("keeper", {}).get("told")
    saved, page = session.saved, None
    with session.lock:
        if message and message["session"] == session.id and message["number"] > saved.heard:
            given = ({key: entry[key] for key in _FIELDS if key in entry} for entry in message["records"])
            saved.hear([Record(**entry) for entry in given], message["taken"], message["wanted"])
            if not session.restored:
                _restore(session, message["shown"] if isinstance(message["shown"], dict) else {})
            if wish := message["wish"]:
                page = _open_record(session, wish["record"]) if "record" in wish else None
                _open_instance(session, wish)
            saved.heard = message["number"]
        session.catch_up()
    return page


def _restore(session: Session, shown: dict[str, object]) -> None:
    session.restored = True
    session.is_new_visitor = not (shown or session.saved.records or st.query_params)
    _open_instance(session, {key: str(value) for key, value in shown.items()})
    session.saved.shown = {
        key: str(shown[key]) for key in (*APPLICATIONS, *_SEARCHES, LAB_SECTION) if key in shown
    }


def _open_instance(session: Session, place: dict[str, str]) -> None:
    if session.saved.get(slot := place.get("slot", "")) and slot != session.slot:
        session.open_kept(slot)
    elif (name := place.get("sample", "")) in sample_titles() and name != session.sample:
        session.open_sample(name)


def _open_record(session: Session, record_id: str) -> str | None:
    """Returns the page that shows it."""
    if (record := session.saved.get(record_id)) is None:
        return None
    if record.kind in APPLICATIONS:
        session.saved.show(record.kind, record.id)
        return f"pages/{record.kind}.py"
    if record.kind in _SEARCHES:
        session.saved.show(record.kind, record.id)
        st.session_state.update({"section": "Hunt", "hunt-kind": record.kind})
        return "pages/lab.py"
    owner = record.id.partition("/")[0]
    _open_instance(session, {"slot": owner, "sample": owner.removeprefix(SAMPLE_PREFIX)})
    return EDIT if record.kind == INSTANCE else TURN


def unreadable_note(session: Session) -> None:
    if (title := session.unreadable) is not None:
        why = "A newer release may have saved it. It stays in your browser."
        note("open", f"Your instance “{title or 'untitled'}” could not be read.", [why])
        session.unreadable = None


def keeper_data(session: Session) -> dict[str, object]:
    saved = session.saved
    with session.lock:
        return {
            "session": session.id,
            **{key: getattr(session, key) for key in ("restored", "epoch", "openings", "page")},
            "heard": saved.heard,
            "changes": saved.changes,
            "shown": saved.shown | ({"sample": session.sample} if session.sample else {"slot": session.slot}),
            "revision": session.stamp,
            "wanted": sorted(saved.wanted),
            "writes": [
                {"number": number, "record": {key: getattr(record, key) for key in _FIELDS}}
                for number, record in saved.outbox.values()
            ],
        }


def keeper(session: Session) -> None:
    component("workspace/keeper")(key="keeper", data=keeper_data(session), on_told_change=lambda: None)


def keep_now(session: Session, key: str) -> None:
    """The keeper is drawn before the page. So a page or fragment calls this after changing a record."""
    component("workspace/relay")(key=f"keeper-{key}", data=keeper_data(session))


def loaded(session: Session, record: Record) -> Record:
    """The same with its content. If that is still in the browser, the page starts again once it has come."""
    if not session.saved.is_loaded(record):
        st.rerun()
    return record
