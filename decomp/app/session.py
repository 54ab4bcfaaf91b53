"""What one visitor has open. It outlives page switches, and their browser keeps a copy."""

import json
import threading
import zlib
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from decomp.app.analysis import Analysis
from decomp.app.history import History, Version, read_committees, read_history
from decomp.app.jobs import Jobs, Waiter
from decomp.app.way import AUTO, Method, Preferred, Way
from decomp.app.workspace import INSTANCE, Record, Revision, Workspace, as_content, merged, new_id
from decomp.documents.changes import Change, changes, undone
from decomp.documents.records import Document, without
from decomp.formats.samples import FIRST, sample, sample_titles
from decomp.teaching.tour import Tour
from decomp.teaching.turn import Turn
from decomp.views.picture import with_positions

#: Before a sample's name, where a record belongs to it.
SAMPLE_PREFIX = "sample:"
#: The record of the settings that hold for all instances.
_DISPLAY = "display/settings"


class Destination(NamedTuple):
    """A page that a request has asked for, by its address, with the values that its inputs are to have."""

    page: str
    inputs: Mapping[str, str] = {}


@dataclass
class Attempt:
    """Your turn on one instance."""

    turn: Turn
    #: The owner, the document's digest and the kept moves that it began with or last wrote.
    basis: tuple[str, str, str]
    #: The moves that it began with, or last wrote. Those of an address are kept only once they are continued.
    moves: str


@dataclass
class Session:
    waiter: Waiter = field(default_factory=Waiter)
    id: str = field(default_factory=new_id)
    saved: Workspace = field(default_factory=Workspace)
    #: A page may start to run again while its last run is still going.
    lock: AbstractContextManager[object] = field(default_factory=threading.RLock)

    document: Document = field(default_factory=lambda: sample(FIRST))
    #: The sample that the document is, as long as it is unchanged.
    sample: str | None = FIRST
    #: The id of the document's record, or the id that it gets once a sample is changed.
    slot: str = field(default_factory=new_id)
    #: The title of an instance that could not be opened, until the visitor is told.
    unreadable: str | None = None
    #: What the last upload was read as, until the next change.
    notes: Sequence[str] = ()
    #: How often another instance has been opened. Each gets an entry in the browser's history.
    openings: int = 0

    #: The address of the page that is shown.
    page: str = ""
    destination: Destination | None = None
    #: False until the browser has handed over what it keeps.
    restored: bool = True
    #: True from a first visit to a bare ``/`` until another page is opened.
    is_new_visitor: bool = False

    #: False until the address with which the session began has been followed.
    has_arrived: bool = False
    #: What that address has brought: a frame, moves for Your turn, and the settings of an application.
    start: int | None = None
    moves: str = ""
    linked: dict[str, str] = field(default_factory=dict)
    #: The instances and the lesson that were put into the address from here, and so are no links to follow.
    addressed: set[str] = field(default_factory=set)
    addressed_lesson: str = ""

    #: The editor takes the document from here only when the epoch changes.
    epoch: int = 0
    #: What the editor's buttons have changed, until an edit shows that the editor has seen it.
    unseen: tuple[Change, ...] = ()
    #: A line for the editor to show about its last action.
    notice: str = ""

    #: It changes with the document, unless the player has made the change. A request names the one it is for.
    series: int = 0
    #: Whether the run is the outcome of a change in the player, and so opens at the same moment.
    is_variation: bool = False

    tour: Tour = field(default_factory=Tour)
    attempt: Attempt | None = None
    #: A board takes its clicks and dials from here only when this changes.
    board_epoch: int = 0
    moves_played: int = 0

    _analysis: Analysis | None = None
    #: The record that the document agrees with, and the id of one to be opened when its content has come.
    _record: Record | None = None
    _awaited: str | None = None
    #: The history, with the record and the document that it was read for.
    _history: tuple[Record | None, Document, History] | None = None
    #: A way that is to be chosen once the history has come from the browser.
    _wished: Way | None = None
    #: The browser's name for the drag that made the last change, if one did.
    _gesture: str | None = None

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
    def place(self) -> dict[str, str]:
        """What a reload is to open."""
        if self.sample and not self._awaited:
            return {"sample": self.sample}
        return {"slot": self._awaited or self.slot}

    @property
    def fingerprint(self) -> int:
        """It changes with the open instance, but not with its name or its drawing."""
        essentials = without(self.document, "title", "description", "positions")
        return zlib.crc32(json.dumps(essentials, sort_keys=True).encode())

    @property
    def style(self) -> str:
        chosen = self.saved.settings(_DISPLAY).get("numbers")
        return chosen if chosen in ("decimal", "fraction") else "typed"

    def choose_style(self, style: str) -> None:
        self.saved.keep_settings(_DISPLAY, {"numbers": style})

    # Opening

    def open_sample(self, name: str) -> None:
        self._open(sample(name))
        self.sample, self.slot = name, new_id()

    def open_own(self, document: Document, notes: Sequence[str] = ()) -> None:
        """What was open before stays in the workspace. An instance that is there is not added again."""
        self._open(document)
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
            self._open(record.document)
            self.sample, self.slot, self._record = None, slot, record
            self._offer_to_game()

    def open_owner(self, owner: str) -> None:
        if (name := owner.removeprefix(SAMPLE_PREFIX)) in sample_titles():
            self.open_sample(name)
        else:
            self.open_kept(owner)

    def open_solved(self, document: Document, way: Way) -> None:
        """Show the lottery that an application found, and not a fresh one."""
        shown = dict(self.saved.shown)
        self.open_own(document)
        self.saved.shown = shown
        self.choose(way)

    def delete(self) -> None:
        """It stays in the browser, among the deleted work."""
        self.saved.put(replace(self._as_record(), deleted=True))
        self.open_sample(FIRST)

    def catch_up(self) -> None:
        """Follow what another tab, or the list of the visitor's work, has done to the open instance."""
        if self._awaited:
            self.open_kept(self._awaited)
        record = self.saved.get(self.slot)
        if not self.sample and record is not self._record:
            if record is None:
                self.open_sample(FIRST)
            elif self.saved.is_loaded(record):
                if record.document and record.document != self.document:
                    self._replace(record.document)
                self._record = record
        if self._has_history() and self._wished:
            self.choose(self._wished)

    def stop_fetching(self) -> None:
        """Go on without the records that are still in the browser."""
        self.saved.shown = {
            page: name for page, name in self.saved.shown.items() if name not in self.saved.wanted
        }
        self.open_sample(FIRST)

    def _open(self, document: Document) -> None:
        self._replace(document)
        self.moves, self._awaited, self._wished = "", None, None
        self.saved.wanted.clear()
        self.openings += 1

    def _replace(self, document: Document) -> None:
        self._switch(with_positions(document, []))
        self.series, self.is_variation = self.series + 1, False

    def _switch(self, document: Document) -> None:
        self.document, self.epoch, self.unseen = document, self.epoch + 1, ()
        self.notes, self.notice, self.start = (), "", None

    def _offer_to_game(self) -> None:
        """With no choice of its own, the game's page uses the open instance."""
        self.saved.shown.pop("game", None)

    def _as_record(self) -> Record:
        return Record(self.slot, INSTANCE, self.document.get("title", ""), as_content(self.document))

    def _save(self) -> None:
        self._record = self.saved.put(self._as_record())

    # Editing

    def edit(self, document: Document, stamp: Revision) -> None:
        """A change in the editor, which has stored it with the revision ``stamp``."""
        revision = merged(self.stamp, stamp)
        self.document, self.sample, self.notice, self.start = document, None, "", None
        self.series, self.is_variation, self.unseen = self.series + 1, False, ()
        self._record = replace(self._as_record(), revision=revision)
        self.saved.adopt(self._record)
        self._offer_to_game()

    def revise(self, document: Document) -> None:
        """An edit that the editor has asked for, and has yet to be shown."""
        self._replace(document)
        self._save()

    # The way, and what-if

    def _history_record(self) -> Record | None:
        return self.saved.get(f"{self.owner}/way") or self.saved.get(f"{self.owner}/committees")

    def _has_history(self) -> bool:
        """If it is still in the browser, that is asked for it."""
        record = self._history_record()
        return record is None or self.saved.is_loaded(record)

    @property
    def history(self) -> History:
        """Its record is the only place where the way is held."""
        record, known = self._history_record(), self._history
        if known is None or known[0] is not record or known[1] is not self.document:
            if record is None or not self.saved.is_loaded(record):
                return History()
            read = read_history if record.kind == "way" else read_committees
            known = self._history = record, self.document, read(record.data, self.fingerprint)
        return known[2]

    def _keep(self, history: History) -> None:
        content = as_content(history.as_json(self.fingerprint))
        record = self.saved.put(Record(f"{self.owner}/way", "way", "", content))
        self._history, self._gesture = (record, self.document, history), None

    def choose(self, way: Way, subject: str = "the method") -> None:
        """Like any change in the player, it can be undone."""
        self._wished = None if self._has_history() else way
        if self._wished is None and way != (history := self.history).way:
            self._keep(history.then(way, Version(subject, history.way)))
            self.is_variation = False

    def focus_on(self, run: int) -> None:
        if self._has_history() and run != self.history.focus:
            self._keep(replace(self.history, focus=run))
            self.is_variation = False

    def vary(self, varied: Analysis, subject: str, gesture: str | None) -> None:
        """Another number, from the player. A method stays chosen, but picked sets go.

        A sample or an exercise stays as it is, and a copy takes the change. A whole drag is one change.
        """
        history, before, document = self.history, self.document, varied.document
        version = Version(subject, history.way)
        if self.sample or self.saved.get(f"{self.owner}/turn"):
            version, history = replace(version, origin=self.owner), replace(history, versions=())
            if not self.sample:
                document = document | {"title": f"{document.get('title') or 'untitled'} (what if)"}
            self.sample, self.slot = None, new_id()
        elif gesture and gesture == self._gesture and history.versions:
            version, history = history.versions[-1], replace(history, versions=history.versions[:-1])
            before = undone(before, version.changes)
        self._switch(document)
        self._save()
        way = history.way if isinstance(history.way, Method | Preferred) else AUTO
        self._keep(history.then(way, replace(version, changes=changes(before, document))))
        self._gesture = gesture
        self._adopt(varied)

    def undo(self) -> None:
        """Take back the last ``vary`` or ``choose``."""
        history = self.history
        if not history.versions:
            return
        version = history.versions[-1]
        document = undone(self.document, version.changes)
        if version.origin and self._return_to(version.origin, document):
            return
        if version.changes:
            self._switch(document)
            self._save()
        self._keep(replace(history, way=version.way, versions=history.versions[:-1]))

    def _return_to(self, origin: str, copy: Document) -> bool:
        """A copy goes when it is its original again, unless something else has been done with it."""
        name, record = origin.removeprefix(SAMPLE_PREFIX), self.saved.get(origin)
        if name in sample_titles():
            original: Document | None = with_positions(sample(name), [])
        else:
            original = record.document if record else None
        own = self.saved.belonging_to(self.slot)
        if original is None or original != copy or any(part.kind != "way" for part in own):
            return False
        for part in (*own, self._as_record()):
            self.saved.put(Record(part.id, part.kind, "", "", deleted=True))
        self._switch(original)
        self.sample, self.slot, self._record = (None, origin, record) if record else (name, new_id(), None)
        return True

    def analysis(self) -> Analysis:
        """Raises InputError if the document is not a finished instance."""
        with self.lock:
            analysis = self._analysis
            if analysis is None or analysis.document != self.document:
                self._adopt(None)
                analysis = Analysis(self.document, self.waiter)
            self._analysis = analysis.under(self.history.way)
            return self._analysis

    def _adopt(self, analysis: Analysis | None) -> None:
        if self._analysis:
            self._analysis.jobs.cancel()
        self._analysis = analysis
