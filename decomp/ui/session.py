"""One visitor's work. It outlives page switches."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field

import streamlit as st

from decomp.formats.samples import FIRST, sample
from decomp.formats.shapes import Json
from decomp.result import Result
from decomp.ui.solved import Solved
from decomp.views.lab import Picks
from decomp.views.picture import with_positions


@dataclass
class Work:
    document: Json = field(default_factory=lambda: sample(FIRST))
    #: The sample that the document is, as long as it is unchanged.
    sample: str | None = FIRST
    #: The visitor's own document, kept while they look at samples.
    own: Json | None = None
    #: How the visitor wants this document solved, and the ASCs that they have picked. See ``Solved``.
    way: str = "auto"
    picks: Picks = ()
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

    def open_solved(self, document: Json, result: Result) -> None:
        """Show the lottery that an application found, and not a fresh one."""
        self.open_own(document)
        self.solved().given, self.way = result, "given"

    def edit(self, document: Json, revision: int) -> None:
        self.document = self.own = document
        self.sample, self.revision, self.notice, self.way = None, revision, "", "auto"
        self.picks = ()

    def _replace(self, document: Json) -> None:
        self.document, self.way, self.picks = with_positions(document, []), "auto", ()
        self.epoch, self.revision, self.notes, self.notice = self.epoch + 1, 0, (), ""

    def solved(self) -> Solved:
        if self._solved is None or self._solved.document != self.document:
            if self._solved:
                self._solved.cancel()
            self._solved = None
            self._solved = Solved(self.document)
        self._solved.way, self._solved.picks = self.way, self.picks if self.way == "picks" else ()
        return self._solved


def current_work() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    work: Work = st.session_state["work"]
    return work
