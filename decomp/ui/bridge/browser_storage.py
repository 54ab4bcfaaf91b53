"""The messages to and from ``web/workspace/keeper.js``, which keeps the visitor's work in their browser."""

from dataclasses import fields
from typing import Any, TypedDict

import streamlit as st

from decomp.formats.samples import sample_titles
from decomp.ui.bridge.components import component
from decomp.ui.controls.text import note
from decomp.ui.page_paths import APPLICATIONS, EDIT, TURN
from decomp.ui.session import SAMPLE_PREFIX, Work
from decomp.ui.workspace import INSTANCE, Record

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


def hear_browser(work: Work) -> str | None:
    """Take in what the browser has said. Returns the page that the visitor has asked for, if any."""
    message: _Message | None = st.session_state.get("keeper", {}).get("told")
    saved, page = work.saved, None
    with work.lock:
        if message and message["session"] == work.session and message["number"] > saved.heard:
            given = ({key: entry[key] for key in _FIELDS if key in entry} for entry in message["records"])
            saved.hear([Record(**entry) for entry in given], message["taken"], message["wanted"])
            if not work.restored:
                _restore(work, message["shown"] if isinstance(message["shown"], dict) else {})
            if wish := message["wish"]:
                page = _open_record(work, wish["record"]) if "record" in wish else None
                _open_instance(work, wish)
            saved.heard = message["number"]
        work.catch_up()
    return page


def _restore(work: Work, shown: dict[str, object]) -> None:
    work.restored = True
    work.is_new_visitor = not (shown or work.saved.records or st.query_params)
    _open_instance(work, {key: str(value) for key, value in shown.items()})
    work.saved.shown = {
        key: str(shown[key]) for key in (*APPLICATIONS, *_SEARCHES, LAB_SECTION) if key in shown
    }


def _open_instance(work: Work, place: dict[str, str]) -> None:
    if work.saved.get(slot := place.get("slot", "")) and slot != work.slot:
        work.open_kept(slot)
    elif (name := place.get("sample", "")) in sample_titles() and name != work.sample:
        work.open_sample(name)


def _open_record(work: Work, record_id: str) -> str | None:
    """Returns the page that shows it."""
    if (record := work.saved.get(record_id)) is None:
        return None
    if record.kind in APPLICATIONS:
        work.saved.show(record.kind, record.id)
        return f"pages/{record.kind}.py"
    if record.kind in _SEARCHES:
        work.saved.show(record.kind, record.id)
        st.session_state.update({"section": "Hunt", "hunt-kind": record.kind})
        return "pages/lab.py"
    owner = record.id.partition("/")[0]
    _open_instance(work, {"slot": owner, "sample": owner.removeprefix(SAMPLE_PREFIX)})
    return EDIT if record.kind == INSTANCE else TURN


def unreadable_note(work: Work) -> None:
    if (title := work.unreadable) is not None:
        why = "A newer release may have saved it. It stays in your browser."
        note("open", f"Your instance “{title or 'untitled'}” could not be read.", [why])
        work.unreadable = None


def keeper_data(work: Work) -> dict[str, object]:
    saved = work.saved
    with work.lock:
        return {
            **{key: getattr(work, key) for key in ("session", "restored", "epoch", "openings", "page")},
            "heard": saved.heard,
            "changes": saved.changes,
            "shown": saved.shown | ({"sample": work.sample} if work.sample else {"slot": work.slot}),
            "revision": work.stamp,
            "wanted": sorted(saved.wanted),
            "writes": [
                {"number": number, "record": {key: getattr(record, key) for key in _FIELDS}}
                for number, record in saved.outbox.values()
            ],
        }


def keeper(work: Work) -> None:
    component("workspace/keeper")(key="keeper", data=keeper_data(work), on_told_change=lambda: None)


def keep_now(work: Work, key: str) -> None:
    """The keeper is drawn before the page. So a page or fragment calls this after changing a record."""
    component("workspace/relay")(key=f"keeper-{key}", data=keeper_data(work))


def loaded(work: Work, record: Record) -> Record:
    """The same with its content. If that is still in the browser, the page starts again once it has come."""
    if not work.saved.is_loaded(record):
        st.rerun()
    return record
