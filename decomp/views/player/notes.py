"""What a frame explains besides its sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from decomp.core.exact import ZERO
from decomp.core.system import Member
from decomp.views.player.words import Words


class Shown(NamedTuple):
    """A member that the picture draws as itself. The role sets its colour, and the note follows its name."""

    member: Member
    role: str
    note: Words


@dataclass(frozen=True)
class Condition:
    name: str
    #: None if it is not decided.
    holds: bool | None
    claim: Words
    lines: list[Words]


@dataclass(frozen=True)
class Reasons:
    """Why a rule takes its set. The strings are keys of ``PHRASES``."""

    rule: Words
    inside: str
    outside: str
    #: What more there is to say about some of the elements.
    elements: Mapping[str, Words] = field(default_factory=dict)


@dataclass(frozen=True)
class Limit:
    """One of the terms whose minimum is ε."""

    name: str
    #: None if it is infinite, or not known.
    value: Fraction | None
    cause: str | Member | None
    #: What happens at this ε, and what would go wrong with more.
    note: Words
    beyond: Words = field(default_factory=list)
    #: What stands in the row of its cause when ε has reached it.
    tag: str = ""


class Segment(NamedTuple):
    length: Fraction
    role: str
    label: Words


@dataclass(frozen=True)
class Bar:
    """Labelled with its member if it has one. ``words`` is what a click on its element or member tells."""

    element: str | None
    member: Member | None
    segments: Sequence[Segment]
    summary: Words
    words: Words
    start: Fraction = ZERO
    #: The length that it has to reach.
    mark: Fraction | None = None


@dataclass(frozen=True)
class Chart:
    title: str
    lead: Words
    bars: Sequence[Bar]
    #: How many bars there would be if none were left out.
    total: int
