"""The record of a run of Algorithm 1. The player, the command line and the checks all read it."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from fractions import Fraction
from typing import ClassVar, NamedTuple

from decomp.core.exact import ONE, Vector
from decomp.core.residual import Residual
from decomp.core.system import Member, System


@dataclass(frozen=True)
class StepSize:
    """The three terms whose minimum is ε."""

    #: The least ρ̄ on S, and an element that has it.
    marginal: Fraction
    element: str
    #: The largest π̄.
    requirement: Fraction
    #: δ(S) and a member that attains it. None unless δ(S) is below both other terms.
    delta: Fraction | None = None
    member: Member | None = None
    #: ε itself.
    value: Fraction = field(init=False, repr=False)

    def __post_init__(self) -> None:
        least = min(self.marginal, self.requirement) if self.delta is None else self.delta
        object.__setattr__(self, "value", least)

    @property
    def binding(self) -> str:
        """The term that sets ε. In a tie it is the one that ends the loop, if that is among them."""
        if self.delta is not None:
            return "slack"
        return "requirement" if self.requirement <= self.marginal else "marginal"


class Link(NamedTuple):
    """P_i and e_i of a greedy support. A whole support lists P₁ ≻ … ≻ Pₘ in this order."""

    member: Member
    element: str


@dataclass(frozen=True)
class ExtremePoint:
    weight: Fraction
    support: tuple[Link, ...]
    point: Vector


@dataclass(frozen=True)
class Choice:
    """A set S. Each rule has a subclass that also holds the rule's reasons."""

    #: In the order of the ground set.
    set: Collection[str]
    #: False where a theorem says that δ(S) is not the smallest term of ε.
    delta_may_bind: bool = field(default=True, kw_only=True)
    #: True for a rule whose set only shrinks, and whose iterations are quick once it has one element.
    is_what_is_left: ClassVar[bool] = False

    def without_hints(self) -> Choice:
        """The same choice without what only makes the check of the lottery quick."""
        return self


@dataclass(frozen=True)
class NoChoice:
    """A rule's word that it has no ASC to offer. The plain class means that none exists."""


Rule = Callable[[Residual], Choice | NoChoice]


@dataclass(frozen=True)
class Step:
    """One iteration."""

    choice: Choice
    size: StepSize

    @property
    def set(self) -> Collection[str]:
        return self.choice.set

    @property
    def epsilon(self) -> Fraction:
        return self.size.value

    @property
    def uses(self) -> tuple[str, ...]:
        """What Lemma 5 charges it to: an element that runs out, or else two that now share a tight member.

        Only the last iteration can use neither.
        """
        if self.size.marginal == self.epsilon:
            return (self.size.element,)
        if self.size.member is None:
            return ()
        inside = set(self.size.member.elements)
        return tuple(e for e in self.set if e in inside)[:2]


class Ending(Enum):
    FINISHED = "finished"
    STUCK = "stuck"
    OUT_OF_BUDGET = "out of budget"


@dataclass(frozen=True)
class Run:
    """The iterations from the marginals ``start`` on. ``weight`` is the run's share of the result."""

    start: tuple[tuple[str, Fraction], ...]
    steps: tuple[Step, ...]
    ending: Ending
    refusal: NoChoice | None = None
    weight: Fraction = ONE
    #: If ``start`` is an extreme point of a lattice polyhedron: its greedy support.
    support: tuple[Link, ...] = ()
    #: Which budget ran out, if one did.
    reason: str = ""

    @property
    def rho(self) -> dict[str, Fraction]:
        return dict(self.start)

    def without_hints(self) -> Run:
        """After the check they serve nothing, and of a large network they take most of the memory."""
        return replace(self, steps=tuple(Step(step.choice.without_hints(), step.size) for step in self.steps))

    def states(self, system: System) -> Iterator[Residual]:
        """The state before each iteration, and the one after the last."""
        state = Residual(system, system.vector(self.rho))
        yield state
        for step in self.steps:
            state = state.after(step.set, step.epsilon)
            yield state
