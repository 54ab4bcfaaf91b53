"""What the library has to say beside an answer."""

import logging
import sys
import warnings
from collections.abc import Iterable


class Note(UserWarning):
    """The warning for what a reader had to assume, and for a question that asks nothing.

    >>> import decomp, warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     _ = decomp.from_sets([], {"a": 1})
    >>> print(isinstance(caught[0].message, decomp.Note), caught[0].message)
    True There is no set. With no set to hit, every lottery passes.
    """


class EmptyQuestion(Note):
    """The text of every answer repeats it, so the command line does not print it as a note."""


#: It says in a line what was read from a file. The command line shows that.
LOG = logging.getLogger("decomp.reading")


def tell(summary: str, notes: Iterable[str]) -> None:
    if summary:
        LOG.info("%s", summary)
    warn(notes)


def warn(notes: Iterable[object], category: type[Note] = Note) -> None:
    """The warnings point to the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("decomp.library."):
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(str(note), category, stacklevel=level)
