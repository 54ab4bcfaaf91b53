"""The way of an instance, and the changes that led to it, so that they can be undone. It is one record."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from decomp.app.way import AUTO, Way, read_way, way_json
from decomp.core.errors import InputError
from decomp.documents.changes import Change

MOST_VERSIONS = 100
_DAMAGE = (InputError, LookupError, TypeError, ValueError, AttributeError)


@dataclass(frozen=True)
class Version:
    """What it takes to go back by one change."""

    #: What the change was about.
    subject: str
    way: Way
    changes: tuple[Change, ...] = ()
    #: The sample or exercise of which this change made a copy, as the owner of records.
    origin: str | None = None


@dataclass(frozen=True)
class History:
    way: Way = AUTO
    #: The extreme point to step through, where a mixture has too many iterations for all.
    focus: int = 0
    versions: tuple[Version, ...] = ()

    def then(self, way: Way, version: Version) -> History:
        return replace(self, way=way, versions=(*self.versions, version)[-MOST_VERSIONS:])

    def ways(self) -> Iterator[Way]:
        """Those that the instance has had with its present numbers, the latest first."""
        yield self.way
        for version in reversed(self.versions):
            if version.changes:
                return
            yield version.way

    def as_json(self, fingerprint: int) -> dict[str, object]:
        versions = [vars(version) | {"way": way_json(version.way)} for version in self.versions]
        return {"way": way_json(self.way), "focus": self.focus, "instance": fingerprint, "undo": versions}


def read_history(data: dict[str, Any], fingerprint: int) -> History:
    """A part that is damaged is left out. So are the versions, if the instance was changed elsewhere."""
    history = History()
    with suppress(*_DAMAGE):
        history = History(read_way(data["way"]), max(0, int(data["focus"])))
        if data["instance"] == fingerprint:
            history = replace(history, versions=tuple(map(_version, data["undo"])))
    return history


def _version(data: dict[str, Any]) -> Version:
    changes = tuple(Change(tuple(path), old, new) for path, old, new in data["changes"])
    return Version(
        str(data["subject"]), read_way(data["way"]), changes, data["origin"] and str(data["origin"])
    )


def read_committees(data: dict[str, Any], fingerprint: int) -> History:
    """Release 5e183c6 kept no way but a committee's lottery, in a record of its own."""
    with suppress(*_DAMAGE):
        if data["instance"] == fingerprint:
            return History(read_way(data))
    return History()
