"""The editor's drafts and buttons. The browser owns the draft, and has stored it before it is sent."""

from dataclasses import asdict
from functools import partial

from decomp.app.jobs import obeying, refusing
from decomp.app.requests import Edit, EditorAction, Reply
from decomp.app.session import Session
from decomp.app.workspace import Record, as_content, covers
from decomp.core.errors import InputError
from decomp.documents.changes import applied, changes
from decomp.documents.records import Document, without
from decomp.views.diagnosis import diagnose
from decomp.views.draft import forms, from_draft, to_draft
from decomp.views.editor_actions import apply_action
from decomp.views.path_table import Aside, to_table, to_tolls


def editor_view(session: Session) -> dict[str, object]:
    return {
        "session": session.id,
        "epoch": session.epoch,
        "slot": session.slot,
        "stamp": session.stamp,
        # What a sample says about itself need not be true once it is changed.
        "draft": to_draft(without(session.document, "description") if session.sample else session.document),
        "forms": forms(),
        "status": asdict(diagnose(session.document)) | {"notice": session.notice},
    }


def edit(session: Session, request: Edit) -> Reply:
    """An edit that was made before a button's outcome was shown is merged with that, so that both hold."""
    drafted = document = from_draft(request["draft"])
    notice, aside = "", None
    is_late = not covers(request["stamp"], session.stamp)
    if request["slot"] != session.slot or (is_late and not session.unseen):
        # It was made on something else than the session has. The browser's store settles that, and tells us.
        return Reply(redraws=True)
    if is_late:
        # The round trip drops the numbers of what has been deleted meanwhile.
        document, notice = from_draft(to_draft(applied(drafted, session.unseen))), session.notice
    if action := request["action"]:
        document, notice, aside = _outcome(session, document, action)
    session.edit(drafted, request["stamp"])
    if document != drafted or is_late:
        session.revise(document)
        session.unseen = changes(drafted, document)
    if aside is not None:
        session.saved.put(Record(_aside_id(session), "settings", "", as_content(aside)))
    session.notice = notice
    return Reply(redraws=True)


def act(session: Session, action: EditorAction) -> None:
    """A button for an instance of which the browser has no draft."""
    document, notice, _ = _outcome(session, session.document, action)
    if document != session.document and session.sample:
        session.open_own(without(document, "description"))
    elif document != session.document:
        session.revise(document)
    session.notice = notice


def _aside_id(session: Session) -> str:
    """The record of what the instance has no room for: μ while it has a table of π, and the reverse."""
    return f"{session.owner}/aside"


def _outcome(
    session: Session, document: Document, action: EditorAction
) -> tuple[Document, str, Aside | None]:
    """The changed document, a line on it, and what is set aside from now on if that changes."""
    record = session.saved.get(_aside_id(session))
    inputs = document, action, record.data if record else {}
    work = obeying(partial(_carried_out, *inputs))
    try:
        return session.jobs.start("action", inputs, work, undecided=refusing("")).value("Working")
    except InputError as error:
        session.jobs.forget_cancelled()
        return document, str(error.problems[0]), None


def _carried_out(
    document: Document, action: EditorAction, aside: Aside
) -> tuple[Document, str, Aside | None]:
    notes: list[str] = []
    if action["name"] in ("table", "affine"):
        switch = to_table if action["name"] == "table" else to_tolls
        changed, aside = switch(document, aside, notes)
        return changed, " ".join(notes), aside
    return apply_action(document, action["name"], action["seed"], notes), " ".join(notes), None
