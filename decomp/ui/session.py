"""One visitor's instance, and what has been worked out for it. It outlives page switches."""

import hashlib
import json
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import streamlit as st

from decomp.formats.document import build
from decomp.formats.samples import FIRST, sample
from decomp.formats.shapes import Json
from decomp.solver import solve
from decomp.views.frames import Film, film
from decomp.views.picture import with_positions

#: The app waits less long than the command line.
SECONDS = 30.0


class Solved:
    """Raises InputError if the document is not a finished instance."""

    def __init__(self, document: Json) -> None:
        self.document = document
        self.id = hashlib.sha256(json.dumps(document).encode()).hexdigest()[:16]
        self.instance = build(document)
        self.result = solve(self.instance, seconds=SECONDS)

    @cached_property
    def film(self) -> Film:
        return film(self.document, self.instance, self.result)


@dataclass
class Work:
    document: Json = field(default_factory=lambda: sample(FIRST))
    #: The sample that the document is, as long as it is unchanged.
    sample: str | None = FIRST
    #: The visitor's own document, kept while they look at samples.
    own: Json | None = None
    #: "fraction" or "decimal".
    style: str = "fraction"
    #: What the last upload was read as, until the next change.
    notes: Sequence[str] = ()
    #: The editor takes the document from here only when the epoch changes, and counts its own revisions.
    session: str = field(default_factory=lambda: uuid.uuid4().hex)
    epoch: int = 0
    revision: int = 0
    #: A line for the editor to show about its last action.
    notice: str = ""
    _solved: Solved | None = None

    def open_sample(self, name: str) -> None:
        self._replace(sample(name))
        self.sample = name

    def open_own(self, document: Json, notes: Sequence[str] = ()) -> None:
        self._replace(document)
        self.sample, self.own, self.notes = None, self.document, notes

    def edit(self, document: Json, revision: int) -> None:
        self.document = self.own = document
        self.sample, self.revision, self.notice = None, revision, ""

    def _replace(self, document: Json) -> None:
        self.document = with_positions(document, [])
        self.epoch, self.revision, self.notes, self.notice = self.epoch + 1, 0, (), ""

    def solved(self) -> Solved:
        if self._solved is None or self._solved.document != self.document:
            with st.spinner("Solving…", show_time=True):
                self._solved = Solved(self.document)
        return self._solved


def current_work() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    work: Work = st.session_state["work"]
    return work
