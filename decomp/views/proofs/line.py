"""A line of a proof, and the facts that bear it out."""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from decomp.core.exact import ZERO, total
from decomp.views.player.words import Words
from decomp.views.stage import Stage

_RELATIONS = {"=": operator.eq, "≤": operator.le, "≥": operator.ge, "<": operator.lt, ">": operator.gt}


@dataclass(frozen=True)
class Fact:
    words: Words
    holds: bool


@dataclass(frozen=True)
class Line:
    words: Words
    stage: Stage
    facts: Sequence[Fact] = ()
    #: The hypotheses that it uses, as ``Survey`` names them. If it breaks, those that are to blame.
    rests_on: Sequence[str] = ()
    #: Slides leave it out, since a later line sums it up.
    is_detail: bool = False

    @property
    def breaks(self) -> bool:
        return not all(fact.holds for fact in self.facts)


@dataclass(frozen=True)
class Proof:
    lines: Sequence[Line]
    #: What this instance has no case for, and the name of a sample that has one.
    lack: Words = field(default_factory=list)
    sample: str = ""
    #: If so, a step of the argument is missing without that sample.
    needs_sample: bool = False
    #: The names of the members that it can follow. The first is followed now.
    members: Sequence[str] = ()


def compared(claim: str, left: Sequence[Fraction], sign: str, right: Sequence[Fraction]) -> Fact:
    """The numbers and the sign that are shown are those that decide. Each side is a sum.

    >>> half = Fraction(1, 2)
    >>> fact = compared("x ≤ y", [half, -half], "≤", [half])
    >>> "".join(map(str, fact.words)), fact.holds
    ('x ≤ y: 1/2 − 1/2 ≤ 1/2', True)
    """
    words: Words = [f"{claim}: ", *_sum(left), f" {sign} ", *_sum(right)]
    return Fact(words, _RELATIONS[sign](total(left), total(right)))


def _sum(terms: Sequence[Fraction]) -> Words:
    words: Words = [terms[0] if terms else ZERO]
    for term in terms[1:]:
        words += [" − " if term < 0 else " + ", abs(term)]
    return words


def until_broken(lines: Iterable[Line]) -> list[Line]:
    """Nothing after a line that breaks is worked out, so each line may take the earlier ones for granted."""
    taken = []
    for line in lines:
        taken.append(line)
        if line.breaks:
            break
    return taken
