"""What every family can be asked."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from decomp.core.bits import bits
from decomp.core.budget import Budget
from decomp.core.console import printable
from decomp.core.exact import ZERO, Vector, as_short, total
from decomp.core.ground_set import Ground
from decomp.core.lottery import Piece
from decomp.core.roster import Roster
from decomp.core.scaled_vector import sum_on

if TYPE_CHECKING:
    from decomp.core.finding import Finding
    from decomp.core.intervals import Intervals
    from decomp.core.listed import Listed
    from decomp.core.residual import Residual
    from decomp.core.trace import Choice, ExtremePoint, Run


@dataclass(frozen=True)
class Member:
    """A set P of 𝒫 with its requirement.

    Attributes:
        elements (tuple[str, ...]): For a path, they are in the order of travel.
        pi (Fraction): π_P, as the instance has it.
        name (str): It may be empty.

    >>> import decomp
    >>> p = decomp.sample("triangle").members[0]
    >>> p.name, p.elements, p.pi
    ('P1', ('a', 'b'), Fraction(1, 1))
    """

    elements: tuple[str, ...]
    pi: Fraction
    name: str = field(default="", compare=False)
    #: For a cut, the nodes that it parts from the root.
    nodes: tuple[str, ...] = field(default=(), compare=False)

    def load(self, rho: Vector) -> Fraction:
        """ρ(P)."""
        return sum_on(rho, self.elements)

    def violation(self, rho: Vector) -> Fraction:
        """π_P − ρ(P), which (⋆) wants to be at most zero."""
        return self.pi - self.load(rho)

    def overlap(self, chosen: Collection[str]) -> int:
        """|P ∩ S|."""
        return sum(map(chosen.__contains__, self.elements))

    def __str__(self) -> str:
        return f"{self.name} = {braces(self.elements)}" if self.name else braces(self.elements)

    def __repr__(self) -> str:
        name = f"{self.name} = " if self.name else ""
        return printable(f"<Member: {name}{few(self.elements)}, π = {as_short(self.pi, 20)}>")


def braces(elements: Iterable[str]) -> str:
    inside = ", ".join(elements)
    return f"{{{inside}}}" if inside else "∅"


def few(elements: Sequence[str], most: int = 8) -> str:
    """Like ``braces``, but cut off."""
    return braces(
        elements
        if len(elements) <= most
        else [*elements[: most - 2], f"and {len(elements) - most + 2:,} more"]
    )


def union(members: Iterable[Member]) -> frozenset[str]:
    return frozenset(e for p in members for e in p.elements)


#: Members, each with a number y_P > 0.
Weights = tuple[tuple[Member, Fraction], ...]


def loads(weights: Weights) -> dict[str, Fraction]:
    """For each element of a weighted member, the weight of all that hold it."""
    found: dict[str, list[Fraction]] = {}
    for p, weight in weights:
        for e in p.elements:
            found.setdefault(e, []).append(weight)
    return {e: total(parts) for e, parts in found.items()}


class SomeTight(NamedTuple):
    members: Sequence[Member]
    #: Those of all members that are known to be tight.
    elements: Collection[str]
    #: True if other members may be tight too.
    more: bool


class System(ABC):
    """A triple (E, 𝒫, π), where 𝒫 may be far too large to list.

    A family has to answer the three abstract questions. The others are shortcuts: where it has none, the
    caller lists the members within its budget, or says "not decided".
    """

    #: The ground set E, in the order in which it is shown.
    elements: tuple[str, ...]
    #: What the family calls a member of 𝒫.
    noun = "set"
    #: What the author of an oracle has promised, and results therefore rest on.
    promise = ""
    #: The rule of Algorithm 1 whose theorem holds by construction or by that promise, so that (⋆) suffices.
    own_rule: str | None = None
    #: Whether ``highest`` may be asked.
    has_order = False
    #: True if ``random_sets`` draws straight from the ``intervals``.
    draws_from_intervals = False
    #: True if every draw has to give each member its load ρ(P), rounded down or up, as in an assignment.
    has_loads = False
    #: For each hypothesis of Theorem 4.1 that holds by construction, why it does.
    order_reasons: ClassVar[Mapping[str, str]] = {}
    #: True if the player should show one tight member at a time, and look for no dominators.
    is_large = False

    @abstractmethod
    def members(self) -> Iterator[Member]:
        """All of 𝒫, lazily."""

    @abstractmethod
    def most_violated(self, rho: Vector) -> Member | None:
        """A member that maximises π_P − ρ(P) for ρ ≥ 0, violated or not. None if 𝒫 is empty."""

    @abstractmethod
    def member(self, elements: Collection[str]) -> Member | None:
        """The member with exactly these elements, if there is one."""

    @cached_property
    def most_demanding(self) -> Member | None:
        """A member with the largest requirement."""
        return self.most_violated(dict.fromkeys(self.elements, ZERO))

    @cached_property
    def largest_requirement(self) -> Fraction:
        return self.most_demanding.pi if self.most_demanding else ZERO

    def listing(self, limit: int) -> tuple[Member, ...] | None:
        """All of 𝒫 if it has at most ``limit`` members."""
        found = tuple(islice(self.members(), limit + 1))
        return found if len(found) <= limit else None

    @property
    def listed(self) -> Listed | None:
        """The system itself, if its members are written out."""
        return None

    @property
    def closed_form(self) -> str | None:
        """The method that finds a lottery without iterations wherever (⋆) holds, if there is one."""
        return None

    def name_for(self, p: Member) -> str:
        """What to call a member that has no name. With nothing, it is numbered."""
        return ""

    def unused(self) -> tuple[str, ...]:
        """Elements that lie in no member. There may be more."""
        return ()

    def known(self, hypothesis: str) -> Finding | None:
        """What is known about a hypothesis of another theorem than 4.1 without a test."""
        return None

    def own_choice(self, state: Residual) -> Choice | None:
        """The set that ``own_rule`` takes in any state, found without listing 𝒫."""
        return None

    def some_tight(self, state: Residual, most: int) -> SomeTight:
        """Up to ``most`` tight members, to be shown where 𝒫 is too large for that."""
        tight = [p for p in [self.most_violated(state.rho)] if p and state.slack(p) == 0]
        return SomeTight(tight, union(tight), bool(union(tight)))

    def highest(self, without: Collection[str]) -> Member | None:
        """The lattice oracle: the highest member that has none of these elements, if there is one."""
        raise NotImplementedError

    def extreme_points(self, rho: Vector, budget: Budget) -> Iterable[ExtremePoint] | None:
        """The mixture of Theorem 4.1, by a quicker way than through ``highest``."""
        return None

    def intervals(self, rho: Vector) -> Intervals:
        """If the closed form is ``intervals``, for marginals that fulfil (⋆). They are not checked."""
        raise NotImplementedError

    def roster(self, rho: Vector, budget: Budget) -> Roster:
        """The family's closed form, for marginals that fulfil (⋆). Lemma 1 and the check must follow."""
        raise NotImplementedError

    def cheapest_marginals(self, cost: Vector, budget: Budget) -> tuple[Vector, Weights] | None:
        """The cheapest ρ that fulfils (⋆), and the dual weights, without a linear program."""
        return None

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str | None:
        """Check a lottery without listing 𝒫: raise Refuted, say what was covered, or give up with None.

        ``runs`` made the lottery. They may guide the check, but prove nothing.
        """
        return None

    def vector(self, rho: Vector) -> Vector:
        """The same numbers, in the form in which this family works on them fastest."""
        return rho

    def violated(self, rho: Vector, spent: Fraction) -> Member | None:
        """A most violated member under π − ``spent``, or None if (⋆) holds."""
        worst = self.most_violated(rho)
        return worst if worst and worst.violation(rho) > spent else None

    def ordered(self, chosen: Iterable[str]) -> tuple[str, ...]:
        """Elements in the order of the ground set."""
        return tuple(chosen if self.ground.holds(chosen) else sorted(chosen, key=self.index.__getitem__))

    @cached_property
    def ground(self) -> Ground:
        return Ground(self.elements)

    @cached_property
    def index(self) -> dict[str, int]:
        return self.ground.index

    def mask(self, chosen: Iterable[str]) -> int:
        """A set of elements as bits, numbered by ``index``."""
        return self.ground.mask(chosen)

    def unmask(self, mask: int) -> tuple[str, ...]:
        return tuple(self.elements[i] for i in bits(mask))
