"""One visitor's work. It outlives page switches, and their browser keeps a copy."""

import json
import threading
import zlib
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cached_property

from decomp.app.analysis import Analysis
from decomp.app.history import History, Version
from decomp.app.jobs import Jobs, Waiter
from decomp.app.workspace import INSTANCE, Record, Revision, Workspace, as_content, new_id
from decomp.core.result import Result
from decomp.documents.records import Document, without
from decomp.formats.samples import FIRST, sample
from decomp.solving.methods import METHODS
from decomp.views.lab import Picks
from decomp.views.picture import with_positions

#: Before a sample's name, where a record belongs to it.
SAMPLE_PREFIX = "sample:"


@dataclass
class Session:
    waiter: Waiter = field(default_factory=Waiter)
    document: Document = field(default_factory=lambda: sample(FIRST))
    #: The sample that the document is, as long as it is unchanged.
    sample: str | None = FIRST
    saved: Workspace = field(default_factory=Workspace)
    #: The id of the document's record, or the id that it gets once a sample is changed.
    slot: str = field(default_factory=new_id)
    #: The title of an instance that could not be opened, until the visitor is told.
    unreadable: str | None = None
    #: The path of the page that is shown.
    page: str = ""
    #: False until the browser has handed over what it keeps.
    restored: bool = True
    #: True from a first visit to a bare ``/`` until another page is opened.
    is_new_visitor: bool = False
    #: How the visitor wants this document solved, and the ASCs that they have picked. See ``Analysis``.
    way: str = "auto"
    picks: Picks = ()
    picks_rule: str = "search"
    history: History = field(default_factory=History)
    #: The frame and the extreme point at which a link opens the player.
    start: int | None = None
    focus: int = 0
    #: The moves of Your turn that a link has brought, until they are replayed.
    moves: str = ""
    #: The address with which the session began, until an application's page has taken its settings.
    linked: dict[str, str] = field(default_factory=dict)
    #: "fraction" or "decimal".
    style: str = "fraction"
    #: What the last upload was read as, until the next change.
    notes: Sequence[str] = ()
    #: The editor takes the document from here only when the epoch changes, and counts its own revisions.
    id: str = field(default_factory=new_id)
    epoch: int = 0
    revision: int = 0
    #: How often another instance has been opened. A change in the player does not count.
    openings: int = 0
    #: A line for the editor to show about its last action.
    notice: str = ""
    #: Streamlit starts a rerun while the one before it is still going.
    lock: AbstractContextManager[object] = field(default_factory=threading.RLock)
    _analysis: Analysis | None = None
    #: The record that the document agrees with, and the id of one to be opened when its content has come.
    _record: Record | None = None
    _awaited: str | None = None

    @cached_property
    def jobs(self) -> Jobs:
        """For work that is not about the open instance."""
        return Jobs(self.waiter)

    @property
    def stamp(self) -> Revision:
        """The revision of the record that the document agrees with."""
        return self._record.revision if self._record and not self.sample else {}

    @property
    def owner(self) -> str:
        """The ids of the records that belong to the open instance begin with this."""
        return SAMPLE_PREFIX + self.sample if self.sample else self.slot

    @property
    def fingerprint(self) -> int:
        """It changes with the open instance, but not with its name or its drawing."""
        essentials = without(self.document, "title", "description", "positions")
        return zlib.crc32(json.dumps(essentials, sort_keys=True).encode())

    def open_sample(self, name: str) -> None:
        self._replace(sample(name))
        self.sample, self.slot = name, new_id()

    def open_own(self, document: Document, notes: Sequence[str] = ()) -> None:
        """What was open before stays in the workspace. An instance that is there is not added again."""
        self._replace(document)
        self.slot = self.saved.slot_of(self.document) or new_id()
        self.sample, self.notes, self._record = None, notes, self.saved.get(self.slot)
        if self._record is None:
            self._save()
        self._offer_to_game()

    def open_kept(self, slot: str) -> None:
        record, self._awaited = self.saved.get(slot), None
        if record is None:
            return
        if not self.saved.is_loaded(record):
            self._awaited = slot
        elif record.document is None:
            self.unreadable = record.title
        else:
            self._replace(record.document)
            self.sample, self.slot, self._record = None, slot, record
            self._offer_to_game()

    def _offer_to_game(self) -> None:
        """With no choice of its own, the game's page uses the open instance."""
        self.saved.shown.pop("game", None)

    def catch_up(self) -> None:
        """Follow what another tab, or the list of the visitor's work, has done to the open instance."""
        if self._awaited:
            self.open_kept(self._awaited)
        if self.sample or (record := self.saved.get(self.slot)) is self._record:
            return
        if record is None:
            self.open_sample(FIRST)
        elif self.saved.is_loaded(record):
            if record.document and record.document != self.document:
                self._replace(record.document)
            self._record = record

    def open_solved(self, document: Document, result: Result) -> None:
        """Show the lottery that an application found, and not a fresh one."""
        shown = dict(self.saved.shown)
        self.open_own(document)
        self.saved.shown = shown
        self.show_own(result)

    def show_own(self, result: Result) -> None:
        """A checked result for the open document that was found elsewhere, such as by hand."""
        self.analysis().given, self.way = result, "given"

    def edit(self, document: Document, revision: int, stamp: Revision) -> None:
        """A change in the editor, which has stored it with the revision ``stamp``."""
        self.document, self.sample, self.revision = document, None, revision
        self.notice, self.way, self.picks, self.start, self.focus = "", "auto", (), None, 0
        self.history, self._record = History(), replace(self._as_record(), revision=stamp)
        self.saved.adopt(self._record)
        self._offer_to_game()

    def revise(self, document: Document) -> None:
        """An edit that the editor has asked for, and has yet to be shown."""
        self._replace(document)
        self.sample = None
        self._save()

    def vary(self, varied: Analysis, subject: str, gesture: int) -> None:
        """Another number, from the player. A method stays chosen, but picked sets go."""
        self._remember(subject, gesture)
        self._switch(varied.document, None)
        self.way, self.picks = self.way if self.way in METHODS else "auto", ()
        self._adopt(varied)

    def pick(self, picks: Picks, rule: str, subject: str, gesture: int) -> None:
        self._remember(subject, gesture)
        self.way, self.picks, self.picks_rule = "picks", picks, rule

    def undo(self) -> None:
        """Take back the last ``vary`` or ``pick``. A sample's copy goes when it is the sample again."""
        if not self.history.versions:
            return
        version = self.history.versions.pop()
        if version.sample and not self.sample:
            self.saved.put(Record(self.slot, INSTANCE, "", "", deleted=True))
            self.slot = new_id()
        if version.document is not self.document:
            self._switch(version.document, version.sample)
        self.way, self.picks, self.picks_rule = version.way, version.picks, version.picks_rule
        self.analysis().given = version.given

    def _remember(self, subject: str, gesture: int) -> None:
        solving = self.way, self.picks, self.picks_rule, self.analysis().given
        self.history.add(Version(self.document, self.sample, *solving, subject, gesture))

    def _switch(self, document: Document, sample: str | None) -> None:
        self.document, self.sample, self.start = document, sample, None
        self.epoch, self.revision, self.notes, self.notice = self.epoch + 1, 0, (), ""
        if sample is None:
            self._save()

    def delete(self) -> None:
        """It stays in the browser, among the deleted work."""
        self.saved.put(replace(self._as_record(), deleted=True))
        self.open_sample(FIRST)

    def _as_record(self) -> Record:
        return Record(self.slot, INSTANCE, self.document.get("title", ""), as_content(self.document))

    def _save(self) -> None:
        self._record = self.saved.put(self._as_record())

    def _replace(self, document: Document) -> None:
        self.document, self.way, self.picks = with_positions(document, []), "auto", ()
        self.epoch, self.revision, self.notes, self.notice = self.epoch + 1, 0, (), ""
        self.start, self.focus, self.history = None, 0, History()
        self.moves, self._awaited = "", None
        self.openings += 1

    def analysis(self) -> Analysis:
        with self.lock:
            analysis = self._analysis
            if analysis is None or analysis.document != self.document:
                self._adopt(None)
                self._adopt(analysis := Analysis(self.document, self.waiter))
            analysis.way, analysis.picks_rule = self.way, self.picks_rule
            analysis.picks = self.picks if self.way == "picks" else ()
            return analysis

    def _adopt(self, analysis: Analysis | None) -> None:
        if self._analysis:
            self._analysis.jobs.cancel()
        self._analysis = analysis
