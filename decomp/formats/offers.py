"""A reader's doubts, each with the options that settle it: flags on the command line, buttons in the app."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from decomp.core.errors import InputError, Problem


@dataclass(frozen=True)
class Offer:
    #: As it is typed on the command line.
    flag: str
    #: Of its button. An offer without one only names an option, whose value is the user's to choose.
    label: str = ""
    #: The fields of ``Options`` that it sets.
    options: Mapping[str, object] = field(default_factory=dict)


class Doubt(str):
    """A note, or the cause of a problem, that an option settles. As text it names the flags.

    >>> doubt = Doubt("These look rounded.", SNAP)
    >>> doubt, doubt.words
    ('These look rounded (--snap).', 'These look rounded.')
    """

    #: The text without the flags.
    words: str
    offers: tuple[Offer, ...]

    def __new__(cls, words: str, *offers: Offer, then: str = "") -> Self:
        """The flags stand before ``then``, or else at the end of the sentence."""
        if not then and words.endswith("."):
            words, then = words[:-1], "."
        flags = f" ({' or '.join(offer.flag for offer in offers)})" if offers else ""
        doubt = super().__new__(cls, words + flags + then)
        doubt.words, doubt.offers = words + then, offers
        return doubt


def question(words: str, *offers: Offer, place: str = "file") -> InputError:
    """For a doubt that has to be settled before reading can go on."""
    return InputError(Problem(place, Doubt(words, *offers)))


def without_flags(message: str) -> str:
    return message.words if isinstance(message, Doubt) else message


def offers_in(messages: Iterable[str]) -> list[Offer]:
    """Each once, in the order of the messages."""
    doubts = (message for message in messages if isinstance(message, Doubt))
    return list({offer.flag: offer for doubt in doubts for offer in doubt.offers}.values())


def _read_as(form: str, what: str) -> Offer:
    return Offer(f"--format {form}", f"Read as {what}", {"format": form})


AS_EDGES = _read_as("edges", "an edge list")
AS_SETS = _read_as("sets", "a set list")
AS_PAIRS = _read_as("pairs", "element-set pairs")
AS_MATRIX = _read_as("matrix", "a row for each set")
AS_TRANSPOSED = _read_as("transposed", "a row for each element")
AS_ADJACENCY = _read_as("adjacency", "an adjacency matrix")
AS_ASSIGNMENT = _read_as("assignment", "an assignment matrix")
DIRECTED = Offer("--directed", "The edges are directed", {"directed": True})
UNDIRECTED = Offer("--undirected", "The edges are undirected", {"directed": False})
HEADER = Offer("--header", "The first row is a header", {"header": True})
NO_HEADER = Offer("--no-header", "There is no header or title", {"header": False})
DECIMAL_POINT = Offer("--decimal point", "The decimal mark is a point", {"decimal": "point"})
DECIMAL_COMMA = Offer("--decimal comma", "The decimal mark is a comma", {"decimal": "comma"})
SKIP_TOTALS = Offer("--totals skip", "Skip the totals", {"totals": "skip"})
KEEP_TOTALS = Offer("--totals keep", "Keep them as data", {"totals": "keep"})
MERGE = Offer("--merge-names", "Merge these names", {"merge_names": True})
SNAP = Offer("--snap", "Snap the numbers", {"snap": True})
ENCODING = Offer("--encoding NAME")
SHEET = Offer("--sheet")
