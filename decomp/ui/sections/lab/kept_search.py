"""A hunt or a census as a record of the workspace, from which it goes on after a reload."""

import time
from dataclasses import dataclass, field, replace

import streamlit as st

from decomp.app.search import Search
from decomp.app.session import Session
from decomp.app.workspace import Record, as_content, new_id
from decomp.core.check import count
from decomp.core.errors import InputError
from decomp.lab.hunting.census import Census
from decomp.lab.hunting.spec import HUNTED_GOALS
from decomp.lab.hunting.state import Hunt
from decomp.ui.bridge.carrier import loaded
from decomp.ui.bridge.waiting import presence
from decomp.ui.controls.text import problems

_STATES: dict[str, type[Hunt | Census]] = {"hunt": Hunt, "census": Census}
#: Between finds, the position of a running search is kept this often, in seconds.
_INTERVAL = 3.0


@dataclass
class _Held:
    search: Search
    #: The record, and the state that it has.
    record: Record
    kept: Hunt | Census
    kept_at: float = field(default_factory=time.monotonic)


def open_search(session: Session, kind: str) -> Search | None:
    """The one that was started or opened last. It stops here when another tab goes on with it."""
    held: _Held | None = st.session_state.get(f"held-{kind}")
    record = session.saved.get(session.saved.shown.get(kind, ""))
    if (
        record
        and held
        and (loaded(session, record).id, record.content) == (held.record.id, held.record.content)
    ):
        return held.search
    _let_go(session, kind)
    if record is None:
        return None
    try:
        state = _STATES[kind].from_dict(loaded(session, record).data)
    except InputError as error:
        problems(f"This {kind} could not be read. It stays in your browser.", error)
        return None
    st.session_state[f"held-{kind}"] = _Held(search := Search(state), record, state)
    st.session_state[f"taken-up-{kind}"] = record.id, state
    return search


def taken_up(kind: str) -> tuple[str, Hunt | Census | None]:
    """The last search that came from the workspace and not from the form, with the id of its record."""
    taken: tuple[str, Hunt | Census | None] = st.session_state.get(f"taken-up-{kind}", ("", None))
    return taken


def start_search(session: Session, kind: str, fresh: Hunt | Census) -> Search:
    """The one before it stays in the workspace. Raises InputError if the server has no room for it."""
    if held := st.session_state.get(f"held-{kind}"):
        held.search.cancel()
    search = Search(fresh)
    search.resume(presence())
    _let_go(session, kind)
    record = session.saved.put(_with_state(Record(new_id(), kind, _title(fresh), ""), fresh))
    st.session_state[f"held-{kind}"] = _Held(search, record, fresh)
    session.saved.show(kind, record.id)
    return search


def keep_searches(session: Session) -> None:
    """Every run of a page calls this. A search stops when the lab is left, and its last state is kept."""
    for kind in _STATES:
        if held := st.session_state.get(f"held-{kind}"):
            if session.page != "lab":
                held.search.leave()
            _keep(session, held)


def _keep(session: Session, held: _Held) -> None:
    running, state, record = held.search.running, held.search.state, session.saved.get(held.record.id)
    if record is None or record.content != held.record.content:
        held.search.cancel()
        return
    is_due = not running or state.finds != held.kept.finds or time.monotonic() - held.kept_at > _INTERVAL
    if is_due and state is not held.kept:
        held.record, held.kept = session.saved.put(_with_state(record, state)), state
        held.kept_at = time.monotonic()


def _let_go(session: Session, kind: str) -> None:
    if held := st.session_state.pop(f"held-{kind}", None):
        held.search.cancel()
        _keep(session, held)


def _with_state(record: Record, state: Hunt | Census) -> Record:
    about = f"{count(len(state.finds), 'find')}, {'complete' if state.complete else 'not finished'}"
    return replace(record, content=as_content(state.to_dict()), about=about)


def _title(state: Hunt | Census) -> str:
    if isinstance(state, Census):
        return f"The class {state.name} at size {state.elements}"
    return f"Where {HUNTED_GOALS.get(state.spec.goal, state.spec.goal)}"
