"""The session's copy of the workspace. The browser has the original: see ``web/workspace/records.js``."""

import json
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from decomp.app.outbox import Outbox
from decomp.core.errors import InputError
from decomp.documents.names import Names
from decomp.documents.records import Document, without
from decomp.formats.instance_file import read_document, write_document
from decomp.views.draft import from_draft

INSTANCE = "instance"
#: For each author who has changed a record, when they last did.
Revision = Mapping[str, int]


def new_id() -> str:
    return uuid.uuid4().hex[:16]


def covers(revision: Revision, other: Revision) -> bool:
    return all(revision.get(author, 0) >= when for author, when in other.items())


def merged(revision: Revision, other: Revision) -> Revision:
    return {**revision, **{author: max(when, revision.get(author, 0)) for author, when in other.items()}}


def as_content(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


@dataclass(frozen=True)
class Record:
    id: str
    kind: str
    title: str
    #: JSON. None for a large record that the browser has not been asked for.
    content: str | None
    about: str = ""
    #: The editor's form of an instance, as JSON. It comes before the content.
    draft: str = ""
    deleted: bool = False
    revision: Revision = field(default_factory=dict)

    @cached_property
    def document(self) -> Document | None:
        """The instance under the record's title, or None if it cannot be read."""
        document = None
        with suppress(InputError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            document = read_document(write_document(from_draft(json.loads(self.draft))), [])
        with suppress(InputError):
            document = document or read_document(self.content or "", [])
        if document is None or document.get("title", "") == self.title:
            return document
        return document | {"title": self.title} if self.title else without(document, "title")

    @cached_property
    def data(self) -> dict[str, Any]:
        """The content of any other kind. It is empty if it cannot be read, and may hold anything."""
        with suppress(ValueError, RecursionError):
            if isinstance(data := json.loads(self.content or ""), dict):
                return data
        return {}


@dataclass
class Workspace:
    #: This session, as the author of changes.
    author: str = field(default_factory=new_id)
    #: By id, with the latest last.
    records: dict[str, Record] = field(default_factory=dict)
    #: What is open on each page that has data of its own.
    shown: dict[str, str] = field(default_factory=dict)
    #: It has the records that the browser is not known to have.
    outbox: Outbox = field(default_factory=Outbox)
    #: The records whose content is needed before a page can be drawn.
    wanted: set[str] = field(default_factory=set)

    def get(self, record_id: str) -> Record | None:
        """None if it is deleted."""
        record = self.records.get(record_id)
        return None if record is None or record.deleted else record

    def of_kind(self, kind: str) -> list[Record]:
        return [
            record for record in list(self.records.values()) if record.kind == kind and not record.deleted
        ]

    def belonging_to(self, owner: str) -> list[Record]:
        records = list(self.records.values())
        return [record for record in records if record.id.startswith(f"{owner}/") and not record.deleted]

    def titles(self, kind: str = INSTANCE) -> dict[str, str]:
        """By id, with the latest first. Among equal titles, the older one keeps the plain title."""
        names = Names()
        titles = {record.id: names.fresh(record.title or "untitled") for record in self.of_kind(kind)}
        return dict(reversed(titles.items()))

    def slot_of(self, document: Document) -> str | None:
        namesakes = (record for record in self.of_kind(INSTANCE) if record.title == document.get("title", ""))
        return next((record.id for record in namesakes if record.document == document), None)

    def put(self, record: Record) -> Record:
        """Store it as the next revision of what the session knows under its id."""
        before = self.records[record.id].revision if record.id in self.records else {}
        when = max(round(1000 * time.time()), before.get(self.author, 0) + 1)
        record = replace(record, revision={**before, self.author: when})
        self.adopt(record)
        self.outbox.send(record.id, {"record": asdict(record)})
        return record

    def settings(self, record_id: str) -> dict[str, str]:
        record = self.get(record_id)
        return {name: text for name, text in (record.data if record else {}).items() if isinstance(text, str)}

    def keep_settings(self, record_id: str, values: Mapping[str, str]) -> None:
        if values != self.settings(record_id):
            self.put(Record(record_id, "settings", "", as_content(values)))

    def show(self, page: str, name: str) -> None:
        self.shown[page] = name

    def adopt(self, record: Record) -> None:
        """A record that the browser has already."""
        self.outbox.withdraw(record.id)
        self.records.pop(record.id, None)
        self.records[record.id] = record

    def hear(self, records: list[Record], asked_for: list[str]) -> None:
        """The browser's news. It has looked for the content of ``asked_for``.

        A record that lacks one of our changes is passed over. The browser settles that and tells us again.
        """
        for record in records:
            known = self.records.get(record.id)
            if known is None or (
                covers(record.revision, known.revision) and record.revision != known.revision
            ):
                self.adopt(record)
            elif known.content is None:
                self.records[record.id] = record
        for record_id in self.wanted.intersection(asked_for):
            self.wanted.remove(record_id)
            if record_id in self.records and self.records[record_id].content is None:
                del self.records[record_id]

    def is_loaded(self, record: Record) -> bool:
        """If it is not, the browser is asked for it."""
        if record.content is None:
            self.wanted.add(record.id)
        return record.content is not None
