"""What a visitor has tried in the player since the instance was opened, so that it can be undone."""

import uuid
from dataclasses import dataclass, field

from decomp.core.result import Result
from decomp.documents.records import Document
from decomp.views.lab import Picks


@dataclass(frozen=True)
class Version:
    """The fields of ``Session`` before a change."""

    document: Document
    sample: str | None
    way: str
    picks: Picks
    picks_rule: str
    given: Result | None
    #: What the change was about, and the browser's number for it. A whole drag has one number.
    subject: str
    gesture: int


@dataclass
class History:
    versions: list[Version] = field(default_factory=list)
    #: A request that names another epoch was meant for another instance.
    epoch: str = field(default_factory=lambda: uuid.uuid4().hex)
    #: The number of the last request that was dealt with, and by number why some were refused.
    answered: int = 0
    refused: dict[int, str] = field(default_factory=dict)
    #: The id of the analysis that the last change or undo led to.
    outcome: str = ""

    @property
    def sample(self) -> str | None:
        """The sample of which the open instance is a changed copy."""
        return self.versions[0].sample if self.versions else None

    def add(self, version: Version) -> None:
        if not self.versions or self.versions[-1].gesture != version.gesture:
            self.versions.append(version)
