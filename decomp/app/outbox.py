"""What the session sends to the browser unasked, until the browser says that it has it."""

from dataclasses import dataclass, field
from typing import Any

#: A ``record`` to be stored, or a ``file`` to be saved.
Parcel = dict[str, Any]


@dataclass
class Outbox:
    #: By subject, each with its number. A later one replaces an earlier one on its subject.
    _waiting: dict[str, tuple[int, Parcel]] = field(default_factory=dict)
    _sent: int = 0

    def send(self, subject: str, parcel: Parcel) -> None:
        self.withdraw(subject)
        self._sent += 1
        self._waiting[subject] = self._sent, parcel

    def withdraw(self, subject: str) -> None:
        self._waiting.pop(subject, None)

    def confirm(self, taken: int) -> None:
        """The browser has all up to this number."""
        self._waiting = {subject: entry for subject, entry in self._waiting.items() if entry[0] > taken}

    @property
    def waiting(self) -> list[tuple[int, Parcel]]:
        return list(self._waiting.values())
