"""The talk with ``web/workspace/keeper.js``, which keeps the visitor's work in their browser."""

from typing import Any

from decomp.app.requests import Reply, Sync
from decomp.app.session import SAMPLE_PREFIX, Destination, Session
from decomp.app.workspace import INSTANCE, Record
from decomp.formats.samples import sample_titles

#: The addresses of the pages that have data of their own. Their records are of these kinds.
APPLICATIONS = ("game", "coverage", "committee")
#: The key of the lab's section among what a tab shows.
LAB_SECTION = "lab"
_SEARCHES = ("hunt", "census")


def what_is_open(session: Session) -> dict[str, object]:
    return {
        "restored": session.restored,
        "epoch": session.epoch,
        "openings": session.openings,
        "page": session.page,
        "shown": session.saved.shown | session.place,
        "revision": session.stamp if session.place.get("slot") == session.slot else {},
        "wanted": sorted(session.saved.wanted),
    }


def sync(session: Session, request: Sync) -> Reply:
    is_first, session.restored = not session.restored, True
    session.saved.hear(list(map(read_record, request["records"])), request["wanted"])
    if is_first:
        _restore(session, request["shown"] if isinstance(request["shown"], dict) else {})
    if wish := request["wish"]:
        if "record" in wish:
            _open_record(session, wish["record"])
        _open_instance(session, wish)
    session.catch_up()
    return Reply(True, redraws=True)


def read_record(entry: dict[str, Any]) -> Record:
    """A title with half a character in it could not be sent to any page."""
    title = entry["title"].encode("utf-8", "replace").decode()
    return Record(
        entry["id"],
        entry["kind"],
        title,
        entry["content"],
        about=entry.get("about") or "",
        draft=entry.get("draft") or "",
        deleted=bool(entry.get("deleted")),
        revision=entry["revision"],
    )


def _restore(session: Session, shown: dict[str, object]) -> None:
    session.is_new_visitor = not (shown or session.saved.records)
    _open_instance(session, {key: str(value) for key, value in shown.items()})
    session.saved.shown = {
        key: str(shown[key]) for key in (*APPLICATIONS, *_SEARCHES, LAB_SECTION) if key in shown
    }


def _open_instance(session: Session, place: dict[str, str]) -> None:
    if session.saved.get(slot := place.get("slot", "")) and slot != session.slot:
        session.open_kept(slot)
    elif (name := place.get("sample", "")) in sample_titles() and session.place != {"sample": name}:
        session.open_sample(name)


def _open_record(session: Session, record_id: str) -> None:
    """And go to the page that shows it."""
    if (record := session.saved.get(record_id)) is None:
        return
    if record.kind in APPLICATIONS:
        session.saved.show(record.kind, record.id)
        session.destination = Destination(record.kind)
    elif record.kind in _SEARCHES:
        session.saved.show(record.kind, record.id)
        session.destination = Destination("lab", {"section": "Hunt", "hunt-kind": record.kind})
    else:
        owner = record.id.partition("/")[0]
        _open_instance(session, {"slot": owner, "sample": owner.removeprefix(SAMPLE_PREFIX)})
        session.destination = Destination("edit" if record.kind == INSTANCE else "turn")
