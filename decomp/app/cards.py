"""The picture and the size of an item in the list of the visitor's work."""

import json
from contextlib import suppress
from functools import partial
from typing import TypedDict

from decomp.app.jobs import obeying
from decomp.app.session import Session
from decomp.app.workspace import INSTANCE, Record
from decomp.core.errors import InputError
from decomp.documents.records import Document
from decomp.formats.instance_file import read_document
from decomp.views.export.svg import thumbnail_svg
from decomp.views.report import contents_phrase

_SECONDS = 5.0


class Card(TypedDict):
    svg: str
    size: str


def card(session: Session, record: Record) -> Card | None:
    """None if it has no instance to show."""
    work = obeying(partial(_card, record))
    inputs = record.kind, record.content, record.draft
    return session.jobs.start("card", inputs, work, undecided=lambda _: None, seconds=_SECONDS).value()


def _card(record: Record) -> Card | None:
    document = record.document if record.kind == INSTANCE else _found_in(record)
    return document and Card(svg=thumbnail_svg(document), size=contents_phrase(document))


def _found_in(search: Record) -> Document | None:
    """A hunt shows its first find, and a census its worst system."""
    with suppress(LookupError, TypeError, InputError):
        find = (search.data.get("found") or [search.data["worst"]])[0]
        return read_document(json.dumps(find["instance"]), [])
    return None
