"""One visitor's instance, and what has been worked out for it. It outlives page switches."""

import hashlib
import json
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field

import streamlit as st

from decomp.budget import Budget
from decomp.formats.document import build
from decomp.formats.samples import FIRST, sample
from decomp.formats.shapes import Json
from decomp.plan import RULES
from decomp.result import Result
from decomp.solver import HYPOTHESIS_SECONDS, solve
from decomp.structure.survey import Survey
from decomp.views.picture import with_positions
from decomp.views.player.film import Film, film

#: The app waits less long than the command line.
SECONDS = 30.0


class Solved:
    """Raises InputError if the document is not a finished instance. The rest is worked out on demand."""

    def __init__(self, document: Json, way: str) -> None:
        self.document, self.way = document, way
        self.id = hashlib.sha256(json.dumps([document, way]).encode()).hexdigest()[:16]
        self.instance = build(document)
        self.survey = Survey(self.instance.system, Budget(), HYPOTHESIS_SECONDS)
        self._result: Result | None = None
        self._film: tuple[int, Film] | None = None

    # Not cached_property: before Python 3.12 it has one lock for all visitors.
    @property
    def result(self) -> Result:
        if self._result is None:
            rule = self.way if self.way in RULES else None
            with st.spinner("Solving…", show_time=True):
                self._result = solve(
                    self.instance, method="auto" if rule else self.way, rule=rule, seconds=SECONDS
                )
        return self._result

    def film(self, focus: int | None = None) -> Film:
        """With no ``focus``, any will do."""
        if self._film is None or focus not in (None, self._film[0]):
            result = self.result
            with st.spinner("Preparing the steps…", show_time=True):
                self._film = focus or 0, film(self.document, self.instance, result, focus or 0)
        return self._film[1]


@dataclass
class Work:
    document: Json = field(default_factory=lambda: sample(FIRST))
    #: The sample that the document is, as long as it is unchanged.
    sample: str | None = FIRST
    #: The visitor's own document, kept while they look at samples.
    own: Json | None = None
    #: "auto", or the rule or method that the visitor chose for this document.
    way: str = "auto"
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
        self.sample, self.revision, self.notice, self.way = None, revision, "", "auto"

    def _replace(self, document: Json) -> None:
        self.document, self.way = with_positions(document, []), "auto"
        self.epoch, self.revision, self.notes, self.notice = self.epoch + 1, 0, (), ""

    def solved(self) -> Solved:
        if self._solved is None or (self._solved.document, self._solved.way) != (self.document, self.way):
            self._solved = Solved(self.document, self.way)
        return self._solved


def current_work() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    work: Work = st.session_state["work"]
    return work
