"""The answer to an instance."""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from decomp.core.budget import Budget
from decomp.core.check import Check, count
from decomp.core.exact import Vector, as_short, total
from decomp.core.lottery import Piece, Stretched, merged
from decomp.core.preference import Preference
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.core.trace import Run


@dataclass(frozen=True)
class Certificate:
    """The proof that there is no lottery.

    A set scores the weights of the members that it hits, less those of its elements. No set scores more than
    ``bound``, so no lottery does on average. Yet a feasible one would score more: Σ y·π − Σ w·ρ.

    Attributes:
        sets (tuple[tuple[Member, Fraction], ...]): Members, each with its weight y ≥ 0.
        elements (tuple[tuple[str, Fraction], ...]): Elements, each with its weight w.
        bound (Fraction): The most that a set scores.

    >>> import decomp
    >>> triangle = decomp.sample("triangle")
    >>> proof = decomp.solve(triangle).certificate
    >>> paid = sum(w * triangle.rho[e] for e, w in proof.elements)
    >>> sum(y * p.pi for p, y in proof.sets) - paid > proof.bound
    True
    """

    sets: tuple[tuple[Member, Fraction], ...]
    elements: tuple[tuple[str, Fraction], ...]
    bound: Fraction

    def need(self, rho: Vector) -> Fraction:
        return total(y * p.pi for p, y in self.sets) - total(w * rho[e] for e, w in self.elements)

    def __repr__(self) -> str:
        weighted = f"{count(len(self.sets), 'member')} and {count(len(self.elements), 'element')}"
        return f"<Certificate: weights on {weighted}, with the bound {as_short(self.bound, 20)}>"


@dataclass(frozen=True)
class Bound:
    """A limit on the probability of a set, and the element or member that sets it."""

    value: Fraction
    cause: str | Member


@dataclass(frozen=True)
class Peel:
    """One set taken off, and the three limits on its probability. None stands for no limit."""

    set: tuple[str, ...]
    p: Fraction
    #: An element of the set, or the dummy of a missed member, is used up.
    runs_out: Bound | None
    #: An element or a dummy that was left out has to be in all later sets.
    must_enter: Bound | None
    #: A member that is met more than once becomes tight.
    gets_tight: Bound | None


class Status(StrEnum):
    FEASIBLE = "feasible"
    STAR_VIOLATED = "star_violated"
    INFEASIBLE = "infeasible"
    STUCK = "stuck"
    UNKNOWN = "unknown"
    #: Only with a method or a rule that the caller chose, and whose theorem does not apply.
    METHOD_FAILED = "method_failed"


@dataclass(frozen=True)
class Result:
    """What a method found. The library's ``Result`` adds the instance, and says which fields are public."""

    status: Status
    method: str = "algorithm1"
    #: The rule that chose the sets.
    rule: str | None = None
    #: The numbered result of the paper that applies and was followed.
    theorem: str | None = None
    #: The lottery laid along [0, 1]. One set may take several stretches. A closed form gives a Roster.
    strip: Sequence[Piece] = ()
    runs: tuple[Run, ...] = ()
    #: The steps of a perfect decomposition.
    peels: tuple[Peel, ...] = ()
    violated: Member | None = None
    #: If ``infeasible``: the proof, and the largest fraction of π that a lottery can meet.
    certificate: Certificate | None = None
    fraction: Fraction | None = None
    #: The run in which Algorithm 1 got stuck before the linear program took over.
    stuck_run: Run | None = None
    #: The run so far, if Algorithm 1 was too slow and a closed form took over. It is not checked.
    stopped_run: Run | None = None
    #: Why the status is ``stuck``, ``unknown`` or ``method_failed``, or why a closed form answered.
    reason: str = ""
    check: Check | None = None
    #: True if the lottery is to be written as its roster, and not as a list of sets.
    is_compact: bool = False
    #: How the lottery was chosen among others, if it was.
    preference: Preference | None = None
    #: If the lottery was made by stretching another: that one, which proves that it meets the requirements.
    stretched: Sequence[Stretched] = ()

    @property
    def distribution(self) -> dict[frozenset[str], Fraction]:
        """Each set that is drawn, with its probability. Empty unless the status is ``feasible``."""
        return {frozenset(chosen): p for chosen, p in self.lottery.items()}

    @cached_property
    def lottery(self) -> dict[Set[str], Fraction]:
        """The same, with large sets left as bits."""
        return merged(self.strip)

    @cached_property
    def sizes(self) -> dict[int, Fraction]:
        """For each number of elements that a drawn set can have, in rising order, its probability."""
        with Budget().in_force():
            roster, changes = Roster.of(self.strip), Counter[int]()
        for points in roster.turns.values():
            changes.update(points[::2])
            changes.subtract(points[1::2])
        lengths, size = Counter[int](), 0
        for left, right in pairwise(roster.borders):
            size += changes[left]
            lengths[size] += right - left
        return {size: Fraction(lengths[size], roster.scale) for size in sorted(lengths)}

    def compact_if_long(self) -> Result:
        """Only the list of a closed form can be too long, as any other has been held in memory."""
        is_long = isinstance(self.strip, Roster) and self.strip.is_too_long_to_list
        return replace(self, is_compact=True) if is_long else self
